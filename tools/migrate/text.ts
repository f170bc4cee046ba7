import type { Root } from 'mdast';
import { byPlace, type Diagnostic } from '../diagnostics/index.ts';
import { normalizeText } from '../io/decode.ts';
import { defaultExtensions } from '../myst/index.ts';
import { assetsInPlace, noFiles, type SourceFiles } from '../neutral/files.ts';
import { type ConfValues, toSettings } from '../sphinx/settings.ts';
import { type Conversion, Migration, type Project } from './driver.ts';
import type { ConvertOptions } from './options.ts';
import { builtInSyntax } from './read/myst/syntax/index.ts';

export interface TextOptions extends ConvertOptions {
  /** Settings by their names in `conf.py`. With none, the usual extensions are on. */
  conf?: ConfValues | undefined;
  /** `mdx` reads text that is half converted, and leaves its JSX alone. */
  from?: 'myst' | 'mdx' | undefined;
  /** The name of the text in diagnostics, and the place from which its paths start. */
  path?: string | undefined;
  /** Where includes are read from. With none, they are reported as missing. */
  files?: SourceFiles | undefined;
}

export interface ConvertedText {
  mdx: string;
  diagnostics: Diagnostic[];
}

export function textProject(options: TextOptions): Project {
  return {
    mode: 'text',
    settings: toSettings(options.conf && { myst_enable_extensions: defaultExtensions, ...options.conf }),
    options,
    files: options.files ?? noFiles,
    assets: assetsInPlace,
    outputOf: (name) => `${name}.mdx`,
  };
}

/** Starts on one text with no other pages around it. `diagnostics` has them all once the conversion has finished. */
export function openText(
  written: string,
  project: Project,
  { path = 'page.md', from = 'myst' }: Pick<TextOptions, 'path' | 'from'> = {},
  parsed?: Root,
): { conversion: Conversion; diagnostics(): Diagnostic[] } {
  const name = path.replace(/\.mdx?$/, '');
  const migration = new Migration([{ path, name, text: written, format: from }], project, parsed);
  const conversion = migration.take(name);
  // A toctree's pages are unknown here, and its marker says so.
  const ofIndex = migration.index.diagnostics.filter(({ ruleId }) => ruleId !== 'broken-reference');
  return { conversion, diagnostics: () => [...conversion.page.log.diagnostics, ...ofIndex].sort(byPlace) };
}

/** Converts one text with no other pages around it. It uses nothing of Node, so it also runs in a browser. */
export function convertText(myst: string, options: TextOptions = {}): ConvertedText {
  return convertTextIn(textProject(options), myst, options);
}

export function convertTextIn(project: Project, myst: string, options: TextOptions): ConvertedText {
  const { conversion, diagnostics } = openText(normalizeText(myst), project, options);
  return { mdx: conversion.print(), diagnostics: diagnostics() };
}

export const builtInDirectives = builtInSyntax.flatMap(({ directives = [] }) => directives);
export const builtInRoles = builtInSyntax.flatMap(({ roles = [] }) => roles);
