import type { Point, Position } from 'unist';

/** A line, less the margin of the containers around it. */
export interface Line {
  text: string;
  /** Counted from 1. */
  number: number;
  /** The width of the margin. */
  margin: number;
  /** Where `text` starts in the document. */
  offset: number;
}

export function linesOf(source: string): Line[] {
  let next = 0;
  return source.split('\n').map((text, at) => {
    const offset = next;
    next += text.length + 1;
    return { text, number: at + 1, margin: 0, offset };
  });
}

export function withoutMargin({ text, number, margin, offset }: Line, width: number): Line {
  const cut = Math.min(width, text.length);
  return { text: text.slice(cut), number, margin: margin + cut, offset: offset + cut };
}

export const isBlank = ({ text }: Line): boolean => /^[ \t]*$/.test(text);

/** The first line from `at` on that is not blank, or the end. */
export function nextFilled(lines: Line[], at: number): number {
  let index = at;
  while (index < lines.length && isBlank(lines[index] as Line)) index++;
  return index;
}

export function pointIn({ number, margin, offset }: Line, at: number): Point {
  return { line: number, column: margin + at + 1, offset: offset + at };
}

/** Before the margin. Negating a margin of 0 would give -0, and V8 would then box the numbers of every point. */
export function startOf({ number, margin, offset }: Line): Point {
  return { line: number, column: 1, offset: offset - margin };
}

/** From the start of one line to the end of another. */
export function spanOf(first: Line, last: Line): Position {
  return { start: pointIn(first, 0), end: pointIn(last, last.text.length) };
}
