import { byPlace, type Diagnostic } from '../diagnostics/index.ts';
import { normalizeText } from '../io/decode.ts';
import { defaultExtensions } from '../myst/index.ts';
import { type ConfValues, toSettings } from '../sphinx/settings.ts';
import type { Codemod } from './codemod.ts';
import { allCodemods } from './codemods/index.ts';
import { indexPages, printPage, readPage, rewritePage } from './engine.ts';
import type { ConvertOptions } from './options.ts';
import { Page } from './page.ts';
import { assetsInPlace, noFiles, type Project, type SourceFiles } from './project.ts';
import { Registry } from './registry.ts';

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

export function textProject(options: TextOptions, codemods: readonly Codemod[] = allCodemods): Project {
  return {
    mode: 'text',
    settings: toSettings(options.conf && { myst_enable_extensions: defaultExtensions, ...options.conf }),
    options,
    registry: new Registry(codemods, options),
    files: options.files ?? noFiles,
    assets: assetsInPlace,
    outputOf: (name) => `${name}.mdx`,
  };
}

export function textPage(
  project: Project,
  text: string,
  { path = 'page.md', from = 'myst' }: TextOptions = {},
): Page {
  return new Page(project, { path, name: path.replace(/\.mdx?$/, ''), text, format: from });
}

/** Converts one text with no other pages around it. It uses nothing of Node, so it also runs in a browser. */
export function convertText(myst: string, options: TextOptions = {}): ConvertedText {
  const project = textProject(options);
  const page = textPage(project, normalizeText(myst), options);
  readPage(page);
  const index = indexPages([page], project);
  rewritePage(page, index);
  // A toctree's pages are unknown here, and its marker says so.
  const ofIndex = index.diagnostics.filter(({ ruleId }) => ruleId !== 'broken-reference');
  return { mdx: printPage(page), diagnostics: [...page.diagnostics, ...ofIndex].sort(byPlace) };
}

/** The codemods that `--only` and `--skip` can name. */
export const namedCodemods: Codemod[] = allCodemods.filter(({ isRequired }) => !isRequired);
export const builtInDirectives = allCodemods.flatMap(({ directives = [] }) => directives);
export const builtInRoles = allCodemods.flatMap(({ roles = [] }) => roles);
