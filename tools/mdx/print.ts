import type { Root } from 'mdast';
import { gfmFootnoteToMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough';
import { type Handle, type Options, toMarkdown } from 'mdast-util-to-markdown';
import { blockquote, containerDirective, footnoteDefinition, list, listItem } from './handle/containers.ts';
import { root } from './handle/flow.ts';
import {
  definition,
  emphasis,
  image,
  imageReference,
  inlineMath,
  link,
  linkReference,
  strong,
} from './handle/inlines.ts';
import { flowElement, textElement } from './handle/jsx.ts';
import { code, heading, math, paragraph, thematicBreak, yaml } from './handle/leaves.ts';
import { table } from './handle/table.ts';

const literal: Handle = ({ value }) => value;
const expression: Handle = ({ value }) => `{${value}}`;

const handlers: Record<string, Handle> = {
  blockquote,
  code,
  containerDirective,
  definition,
  emphasis,
  footnoteDefinition,
  heading,
  image,
  imageReference,
  inlineMath,
  link,
  linkReference,
  list,
  listItem,
  math,
  mdxFlowExpression: expression,
  mdxjsEsm: literal,
  mdxJsxFlowElement: flowElement,
  mdxJsxTextElement: textElement,
  mdxTextExpression: expression,
  paragraph,
  root,
  strong,
  table,
  // `printPhrasing` has escaped it.
  text: literal,
  thematicBreak,
  yaml,
};

/** Options for `remark-stringify` and `mdast-util-to-markdown` that make them write Docusaurus's MDX. */
export const mdxToMarkdown: Options = {
  extensions: [gfmFootnoteToMarkdown(), gfmStrikethroughToMarkdown()],
  handlers,
};

/** Prints strict MDX in which all text stays text. Nodes that `rememberSource` saw keep their bytes if they can. */
export function printMdx(tree: Root, extensions: Options[] = []): string {
  return toMarkdown(tree, { extensions: [...extensions, mdxToMarkdown] });
}
