import type { PhrasingContent, RootContent, Table } from 'mdast';
import { element } from '../../mdx/build.ts';
import { isBlock, toBlocks } from '../../mdx/index.ts';
import type { GridCell, GridTable } from '../../neutral/nodes.ts';
import { belowCaption } from './captions.ts';
import type { Codemod } from './codemod.ts';

function inlinesOf({ children }: GridCell): PhrasingContent[] | undefined {
  const nodes = children.length === 1 && children[0]?.type === 'paragraph' ? children[0].children : children;
  return nodes.some(isBlock) ? undefined : (nodes as PhrasingContent[]);
}

const spans = ({ colSpan, rowSpan }: GridCell): boolean => Boolean(colSpan || rowSpan);

/** Rows of one width. Where cells span, only the author knows which are missing. */
function filledRows({ children }: GridTable): GridCell[][] {
  const rows = children.map((row) => row.children);
  if (rows.some((row) => row.some(spans))) return rows;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.map((row) =>
    Array.from({ length: width }, (_, at) => row[at] ?? { type: 'gridCell', children: [] }),
  );
}

/** A Markdown table where one can hold the cells, and a JSX table otherwise. */
function lowerTable(node: GridTable): RootContent {
  const { headerRows, stubColumns = 0, align } = node;
  const rows = filledRows(node);
  const isPlain = rows.every((row) => row.length > 0 && row.every((cell) => !spans(cell) && inlinesOf(cell)));
  if (headerRows === 1 && stubColumns === 0 && rows.length > 0 && isPlain) {
    const children = rows.map((row) => ({
      type: 'tableRow',
      children: row.map((cell) => ({ type: 'tableCell', children: inlinesOf(cell) })),
    }));
    return { type: 'table', align, children } as Table;
  }
  const trs = rows.map((row, rowAt) => {
    const cells = row.map((cell, at) => {
      const { colSpan, rowSpan, children } = cell;
      const style = align?.[at] ? { textAlign: align[at] } : undefined;
      const tag = rowAt < headerRows || at < stubColumns ? 'th' : 'td';
      return element(tag, { colSpan, rowSpan, style }, inlinesOf(cell) ?? toBlocks(children));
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

export const tables: Codemod = {
  name: 'tables',
  description: 'Table directives become Markdown tables, or JSX tables when they must.',
  lower: {
    container: (node, context) => (node.kind === 'table' ? belowCaption(node, context) : undefined),
    gridTable: lowerTable,
  },
};
