import type { AlignType, PhrasingContent, RootContent, Table } from 'mdast';
import { element } from '../../mdx/build.ts';
import { isBlock, toBlocks } from '../../mdx/index.ts';

/** Rows of cells, each of which holds blocks or inlines. */
export interface Grid {
  rows: RootContent[][][];
  headerRows: number;
  stubColumns?: number | undefined;
  align?: AlignType[] | null | undefined;
}

function inlinesOf(cell: RootContent[]): PhrasingContent[] | undefined {
  const nodes = cell.length === 1 && cell[0]?.type === 'paragraph' ? cell[0].children : cell;
  // HTML may turn out to be a block.
  const mayBeBlock = (node: RootContent): boolean =>
    isBlock(node) || (node.type === 'html' && nodes === cell);
  return nodes.some(mayBeBlock) ? undefined : (nodes as PhrasingContent[]);
}

/** A Markdown table where one can hold the cells, and a JSX table otherwise. */
export function buildTable({ rows, headerRows, stubColumns = 0, align }: Grid): RootContent {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const filled = rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? []));
  if (headerRows === 1 && stubColumns === 0 && width > 0 && filled.every((row) => row.every(inlinesOf))) {
    const children = filled.map((row) => ({
      type: 'tableRow',
      children: row.map((cell) => ({ type: 'tableCell', children: inlinesOf(cell) })),
    }));
    return { type: 'table', align, children } as Table;
  }
  const trs = filled.map((row, rowAt) => {
    const cells = row.map((cell, at) => {
      const style = align?.[at] ? { textAlign: align[at] } : undefined;
      return element(
        rowAt < headerRows || at < stubColumns ? 'th' : 'td',
        { style },
        inlinesOf(cell) ?? toBlocks(cell),
      );
    });
    return element('tr', {}, cells);
  });
  const groups = [
    element('thead', {}, trs.slice(0, headerRows)),
    element('tbody', {}, trs.slice(headerRows)),
  ];
  return element(
    'table',
    {},
    groups.filter((group) => group.children.length > 0),
  );
}
