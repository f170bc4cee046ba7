import type { AlignType, Parents, Table, TableCell, TableRow } from 'mdast';
import type { Info, State } from 'mdast-util-to-markdown';
import { type Origin, originOf, sourceOf, unchangedOrigin } from '../origin.ts';
import { canReuse } from '../reuse.ts';
import { printPhrasing } from './phrasing.ts';

// Wider than this, padding hides the cells instead of aligning them.
const widestAlignedTable = 120;

export function table(node: Table, _parent: Parents | undefined, state: State, info: Info): string {
  const printCell = (cell: TableCell): string => printPhrasing(cell, state, info, 'cell');
  const origin = unchangedOrigin(node);
  if (!origin || !node.children.every(unchangedOrigin)) return freshTable(node, printCell);
  const [head, ...body] = node.children.map((row) => spliceRow(row, printCell));
  return [head, sourceOf(origin).split('\n')[1]?.trimStart(), ...body].join('\n');
}

/** The row as it was, pipes and padding too, with the changed cells printed afresh. */
function spliceRow(row: TableRow, printCell: (cell: TableCell) => string): string {
  const cells = row.children.map((cell, at) => {
    const origin = originOf(cell) as Origin;
    const first = originOf(origin.children[0]);
    const last = originOf(origin.children.at(-1));
    if (!first || !last || canReuse(cell)) return sourceOf(origin);
    const { text } = origin.source;
    // With no pipe before it, a tag or an empty cell would change what the line is.
    const lead = text.slice(origin.start, first.start) || (at === 0 ? '| ' : '');
    return lead + printCell(cell) + text.slice(last.end, origin.end);
  });
  return cells.join('');
}

function freshTable(node: Table, printCell: (cell: TableCell) => string): string {
  const rows = node.children.map((row) => row.children.map(printCell));
  const natural: number[] = [];
  for (const row of rows) {
    for (const [at, cell] of row.entries()) natural[at] = Math.max(natural[at] ?? 3, cell.length);
  }
  const isAligned = natural.reduce((sum, width) => sum + width + 3, 1) <= widestAlignedTable;
  const widths = natural.map((width) => (isAligned ? width : 0));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, at) => (cells[at] ?? '').padEnd(width)).join(' | ')} |`;
  const [head = [], ...body] = rows;
  return [head, widths.map((width, at) => rule(node.align?.[at], width)), ...body].map(line).join('\n');
}

function rule(align: AlignType | undefined, width: number): string {
  const left = align === 'left' || align === 'center' ? ':' : '-';
  const right = align === 'right' || align === 'center' ? ':' : '-';
  return left + '-'.repeat(Math.max(1, width - 2)) + right;
}
