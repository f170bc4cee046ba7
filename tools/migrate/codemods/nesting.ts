import type { Parents, RootContent } from 'mdast';
import { element } from '../../mdx/build.ts';
import {
  childrenOf,
  holdsInlines,
  isBlock,
  plainText,
  replaceNodes,
  setChildren,
  toBlocks,
  toInlines,
} from '../../mdx/index.ts';
import type { Codemod } from '../codemod.ts';
import { assertShallow } from '../expand/parse.ts';
import { buildTable } from './table-grid.ts';

function untangle(node: RootContent): RootContent | RootContent[] | undefined {
  if (node.type === 'table') {
    const rows = node.children.map((row) => row.children.map((cell) => cell.children));
    return rows.some((row) => row.some((cell) => cell.some(isBlock)))
      ? buildTable({ rows, headerRows: 1, align: node.align })
      : undefined;
  }
  const children = childrenOf(node);
  if (node.type === 'tableCell' || !children.some(isBlock) || !holdsInlines(node as Parents))
    return undefined;
  if (node.type === 'paragraph' && !node.data?.directiveLabel) return toBlocks(children);
  setChildren(node as Parents, node.type === 'mdxJsxFlowElement' ? toBlocks(children) : toInlines(children));
  return undefined;
}

/** MDX drops a paragraph that holds only elements, and its words would run into the next such one. */
function keepParagraph(node: RootContent, parent: Parents): RootContent | undefined {
  if (node.type !== 'paragraph' || node.data?.directiveLabel) return undefined;
  if (!node.children.every(isElementOrSpace) || !plainText(node)) return undefined;
  const isAlone =
    parent.type !== 'root' && parent.children.every((child) => child === node || child.type === 'list');
  const followsBox =
    parent.type === 'listItem' && typeof parent.checked === 'boolean' && parent.children[0] === node;
  return isAlone || followsBox ? undefined : element('p', {}, node.children);
}

function isElementOrSpace(node: RootContent): boolean {
  return node.type === 'text'
    ? !node.value.trim()
    : node.type === 'mdxJsxTextElement' || node.type === 'mdxTextExpression';
}

export const nesting: Codemod = {
  name: 'nesting',
  description: 'A block that HTML or a substitution puts in a line of text moves out of it.',
  isRequired: true,
  prepare({ tree }) {
    replaceNodes(tree, untangle);
    assertShallow(tree);
  },
  rewrite: ({ tree }) => replaceNodes(tree, keepParagraph),
};
