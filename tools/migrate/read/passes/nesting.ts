import type { Parents, RootContent } from 'mdast';
import {
  childrenOf,
  holdsInlines,
  isBlock,
  replaceNodes,
  setChildren,
  toBlocks,
  toInlines,
} from '../../../mdx/index.ts';
import { gridTable } from '../../../neutral/build.ts';
import type { Page } from '../../../neutral/page.ts';
import { assertShallow } from '../myst/parse.ts';

function untangle(node: RootContent): RootContent | RootContent[] | undefined {
  if (node.type === 'table') {
    const rows = node.children.map((row) => row.children.map((cell) => cell.children));
    return rows.some((row) => row.some((cell) => cell.some(isBlock)))
      ? gridTable(
          rows.map((row) => row.map((cell) => toBlocks(cell))),
          { headerRows: 1, align: node.align },
        )
      : undefined;
  }
  const children = childrenOf(node);
  if (node.type === 'tableCell' || !children.some(isBlock) || !holdsInlines(node as Parents))
    return undefined;
  if (node.type === 'paragraph' && !node.data?.directiveLabel) return toBlocks(children);
  setChildren(node as Parents, node.type === 'mdxJsxFlowElement' ? toBlocks(children) : toInlines(children));
  return undefined;
}

/** A block that HTML or a substitution puts in a line of text moves out of it. */
export function liftBlocks({ tree }: Page): void {
  replaceNodes(tree, untangle);
  assertShallow(tree);
}
