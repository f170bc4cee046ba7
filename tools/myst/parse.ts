import type { Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { mystFromMarkdown } from './mdast/index.ts';
import type { MystOptions } from './options.ts';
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
  return fromMarkdown(text, { extensions: mystSyntax(options), mdastExtensions: mystFromMarkdown(options) });
}

/** Reads text such as a title, in which `1.` and `#` start no block. The root holds only paragraphs. */
export function parseMystInline(text: string, options: MystOptions = {}): Root {
  const extensions = [
    ...mystSyntax({ ...options, frontMatter: false }),
    { disable: { null: blockConstructs } },
  ];
  return fromMarkdown(text, { extensions, mdastExtensions: mystFromMarkdown(options) });
}
