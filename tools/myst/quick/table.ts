import type { AlignType, Table, TableCell, TableRow } from 'mdast';
import { readInlines } from './inlines.ts';
import type { Reading } from './leaves.ts';
import { isBlank, type Line, pointIn, spanOf } from './lines.ts';

const ruleLine = /^\|(?: *:?-+:? *\|)+$/;
/** Between outer pipes, with no escape that could hide one, and no cell of no width. */
const rowLine = /^(?:\|[^|\\\t]+)+\|$/;

/** A table whose every line is between pipes, down to a blank line. */
export function readTable(lines: Line[], at: number): Reading<Table> {
  const rule = lines[at + 1];
  if (!rule || !ruleLine.test(rule.text)) return undefined;
  const align = rule.text.split('|').slice(1, -1).map(alignOf);
  const children: TableRow[] = [];
  let next = at;
  for (; next < lines.length && !isBlank(lines[next] as Line); next++) {
    if (next === at + 1) continue;
    const row = readRow(lines[next] as Line);
    if (!row) return undefined;
    children.push(row);
  }
  if (children[0]?.children.length !== align.length) return undefined;
  const position = spanOf(lines[at] as Line, lines[next - 1] as Line);
  return { node: { type: 'table', align, children, position }, next };
}

function alignOf(cell: string): AlignType {
  const [left, right] = [/^ *:/.test(cell), /: *$/.test(cell)];
  return left ? (right ? 'center' : 'left') : right ? 'right' : null;
}

function readRow(line: Line): TableRow | undefined {
  if (!rowLine.test(line.text)) return undefined;
  const children: TableCell[] = [];
  for (let pipe = 0; pipe < line.text.length - 1; ) {
    const next = line.text.indexOf('|', pipe + 1);
    const padded = line.text.slice(pipe + 1, next);
    const from = pipe + 1 + (padded.length - padded.replace(/^ +/, '').length);
    const text = line.text.slice(from, next).replace(/ +$/, '');
    const inlines = readInlines([
      { text, number: line.number, margin: line.margin + from, offset: line.offset + from },
    ]);
    if (!inlines) return undefined;
    // A cell starts at its pipe, and the last one also takes the pipe that ends the row.
    const end = next === line.text.length - 1 ? next + 1 : next;
    children.push({
      type: 'tableCell',
      children: inlines,
      position: { start: pointIn(line, pipe), end: pointIn(line, end) },
    });
    pipe = next;
  }
  return { type: 'tableRow', children, position: spanOf(line, line) };
}
