import type { Parents, Root, RootContent } from 'mdast';
import type { Diagnostic } from '../diagnostics/index.ts';
import { inlineCode, text } from '../mdx/build.ts';
import { holdsInlines, originOf, replaceNodes, sourceText, toBlocks } from '../mdx/index.ts';
import { isComment } from '../neutral/build.ts';
import type { Project } from './driver.ts';
import { builtInSyntax } from './read/myst/syntax/index.ts';
import type { Syntax } from './read/myst/vocabulary.ts';
import { openText, textProject } from './text.ts';

const kept = new Set([
  'version-notes',
  'admonitions',
  'code',
  'math',
  'tables',
  'roles',
  'unknown',
  'references',
]);

/** A description defines no anchor, and its HTML and whatever else needs a page are only words. */
const asWords: Syntax = {
  codemod: 'unknown',
  // There is no summary to report an unknown role in, and it may be no role at all.
  roles: [{ names: [], matches: () => true, run: (role) => [text(`{${role.name}}`), inlineCode(role.text)] }],
  expand(node) {
    if (!/^(?:html|myst)/.test(node.type)) return undefined;
    const words = [text(sourceText(node))];
    const parent = originOf(node)?.parent?.snapshot as Parents | undefined;
    return parent && holdsInlines(parent) ? words : toBlocks(words);
  },
};

const ofDescriptions: Project = {
  ...textProject({
    definitions: 'list',
    conf: { myst_enable_extensions: ['colon_fence', 'deflist', 'strikethrough'] },
  }),
  mode: 'fragment',
  syntax: [...builtInSyntax.filter(({ codemod }) => kept.has(codemod)), asWords],
};

/** Converts Markdown that may hold MyST, such as a description in a schema, into blocks for `printMdx`. */
export function convertFragment(markdown: string): RootContent[] {
  // The line end keeps dashes at the start from opening front matter.
  const { conversion } = openText(markdown.replace(/\r\n?/g, '\n').replace(/^---/, '\n$&'), ofDescriptions);
  replaceNodes(conversion.page.tree, (node) =>
    node.type === 'mystTarget' || isComment(node) ? [] : undefined,
  );
  return conversion.finish().children;
}

/** Converts a file of MyST for another page. Its labels stay, for the caller to make anchors of. */
export function convertOverlay(myst: string, path: string): { tree: Root; diagnostics: Diagnostic[] } {
  const project: Project = { ...textProject({ definitions: 'list' }), mode: 'fragment' };
  const { conversion } = openText(myst, project, { path });
  return { tree: conversion.finish(), diagnostics: conversion.page.log.diagnostics };
}
