import type { Root } from 'mdast';
import type { Options } from 'mdast-util-to-markdown';
import { printMdx as printWith } from '../../mdx/index.ts';
import { mystToMarkdown } from '../../myst/index.ts';

/** Prints MDX. Nodes that no codemod changed keep their bytes where they can, and MyST that is left stays MyST. */
export function printMdx(tree: Root, extensions: Options[] = []): string {
  return printWith(tree, [mystToMarkdown, ...extensions]);
}
