import type { Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { mystFromMarkdown } from './mdast/index.ts';
import type { MystOptions } from './options.ts';
import { parseQuickly } from './quick/index.ts';
import { readInlines } from './quick/inlines.ts';
import { spanOf } from './quick/lines.ts';
import { mystSyntax } from './syntax/index.ts';

const blockConstructs = [
  'blockQuote',
  'codeFenced',
  'codeIndented',
  'definition',
  'gfmFootnoteDefinition',
  'headingAtx',
  'htmlFlow',
  'list',
  'mystAmsMath',
  'mystAttributes',
  'mystBlockMath',
  'mystBreak',
  'mystColonFence',
  'mystComment',
  'mystDescription',
  'mystField',
  'mystHtmlComment',
  'mystMdxSource',
  'mystSubstitution',
  'mystTarget',
  'setextUnderline',
  'table',
  'thematicBreak',
];

export function parseMyst(text: string, options: MystOptions = {}): Root {
  return parseQuickly(text, options, parseFully) ?? parseFully(text, options);
}

/** With micromark alone, as `remarkMyst` does. */
export function parseFully(text: string, options: MystOptions): Root {
  return fromMarkdown(text, { extensions: mystSyntax(options), mdastExtensions: mystFromMarkdown(options) });
}

/** Reads text such as a title, in which `1.` and `#` start no block. The root holds only paragraphs. */
export function parseMystInline(text: string, options: MystOptions = {}): Root {
  const line = { text, number: 1, margin: 0, offset: 0 };
  const children = options.mdx || /^\s|^$|[\0\n\r]/.test(text) ? undefined : readInlines([line]);
  if (children) {
    const position = spanOf(line, line);
    return { type: 'root', children: [{ type: 'paragraph', children, position }], position };
  }
  const extensions = [
    ...mystSyntax({ ...options, frontMatter: false }),
    { disable: { null: blockConstructs } },
  ];
  return fromMarkdown(text, { extensions, mdastExtensions: mystFromMarkdown(options) });
}
