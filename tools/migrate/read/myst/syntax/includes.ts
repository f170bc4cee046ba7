import type { Heading, RootContent } from 'mdast';
import { findFrontMatter } from '../../../../io/front-matter.ts';
import { hasScheme, relativePath, resolvePath } from '../../../../sphinx/paths.ts';
import { expandTabs } from '../../../../sphinx/select-lines.ts';
import { defineDirective } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { codeBlock } from './code-block.ts';
import { showRestructuredText } from './restructured-text.ts';

interface Range {
  'start-line'?: number;
  'end-line'?: number;
  'start-after'?: string;
  'end-before'?: string;
}

/** Docutils cuts by lines first, counted from 0, and then by text. */
function cut(source: string, range: Range): { text: string; line: number } {
  const lines = source.replace(/\n$/, '').split('\n');
  let text = lines.slice(range['start-line'], range['end-line']).join('\n');
  let line = 1 + lines.slice(0, range['start-line'] ?? 0).length;
  const find = (marker: string): number => {
    if (!text.includes(marker)) throw new Error(`the file does not hold "${marker}".`);
    return text.indexOf(marker);
  };
  if (range['start-after']) {
    const start = find(range['start-after']) + range['start-after'].length;
    line += text.slice(0, start).split('\n').length - 1;
    text = text.slice(start);
  }
  return { text: range['end-before'] ? text.slice(0, find(range['end-before'])) : text, line };
}

const include = defineDirective({
  names: ['include'],
  description: "The file's text, converted as part of the page.",
  argument: 'required',
  body: 'none',
  options: {
    'start-line': 'number',
    'end-line': 'number',
    'start-after': 'text',
    'end-before': 'text',
    'relative-docs': 'text',
    'relative-images': 'flag',
    'heading-offset': 'number',
    literal: 'flag',
    code: 'text',
    'number-lines': 'text',
    'tab-width': 'number',
    parser: 'text',
    encoding: 'text',
  },
  run({ argument, options }, context: Expansion): RootContent[] {
    const { files } = context.shared;
    const file = context.findFile(argument);
    const { text, line } = cut(files.readText(file, options.encoding), options);
    const key = [file, line, text.length].join(':');
    const inside = context.into(key, files.show(file), text.length);
    if (options.literal || options.code !== undefined) {
      const width = options['tab-width'];
      const value = width && width > 0 ? text.replace(/^.*\t.*$/gm, (each) => expandTabs(each, width)) : text;
      const firstLine =
        options['number-lines'] === undefined ? undefined : Number(options['number-lines']) || 1;
      return codeBlock({ value, language: options.code, firstLine }, context);
    }
    if (/^(?:rst|restructuredtext)$/i.test(options.parser ?? '')) return showRestructuredText(text, context);
    const { scope } = context;
    const prefix = options['relative-docs'];
    const tree = inside
      .with({
        file,
        isMdx: file.endsWith('.mdx'),
        bodyStart: { file: files.show(file), line, column: 1 },
        headingOffset: (scope.headingOffset ?? 0) + (options['heading-offset'] ?? 0),
        picturesFrom: options['relative-images'] ? file : scope.picturesFrom,
        linksFrom: prefix === undefined ? scope.linksFrom : { file, prefix },
      })
      .parseTree(text, { frontMatter: /^[\w-]+:/.test(findFrontMatter(text)?.yaml ?? '') });
    return tree.children.filter(({ type }) => type !== 'yaml');
  },
});

/** Applies an include's options to one of the nodes that it brings in. */
function adjust(node: RootContent, { scope, shared }: Expansion): undefined {
  const { headingOffset, picturesFrom, linksFrom } = scope;
  if (node.type === 'heading' && headingOffset) {
    node.depth = Math.min(6, Math.max(1, node.depth + Math.trunc(headingOffset))) as Heading['depth'];
  }
  if (!('url' in node) || hasScheme(node.url) || /^(?:[#/]|$)/.test(node.url)) return;
  const isPicture =
    node.type === 'image' || (node.type === 'definition' && /\.(?:png|jpe?g|gif|svg|webp)$/i.test(node.url));
  const from = isPicture
    ? picturesFrom
    : linksFrom && node.url.startsWith(linksFrom.prefix) && linksFrom.file;
  if (from) node.url = relativePath(shared.source.path, resolvePath(from, node.url));
}

export const includes: Syntax = {
  codemod: 'includes',
  directives: [include],
  expand: adjust,
};
