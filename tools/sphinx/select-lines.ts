// Migrated sites get a copy of this file, so it imports nothing.

/** The part of a file that Sphinx's `literalinclude` shows. */
export interface LineSelection {
  /** Such as `1,3,5-10,20-`, counted after the markers have cut the file. */
  lines?: string | undefined;
  startAfter?: string | undefined;
  startAt?: string | undefined;
  endBefore?: string | undefined;
  endAt?: string | undefined;
  /** Characters to strip from each line, or `true` for the indentation that all share. */
  dedent?: number | true | undefined;
  tabWidth?: number | undefined;
  prepend?: string | undefined;
  append?: string | undefined;
}

export interface SelectedLines {
  text: string;
  /** The number, in the file, of the first line shown. */
  firstLine: number;
}

/** Throws when a marker is missing or a range is malformed. */
export function selectLines(source: string, selection: LineSelection): SelectedLines {
  const { startAfter, startAt, endBefore, endAt, tabWidth, prepend, append } = selection;
  let lines = source
    .replace(/^\uFEFF/, '')
    .replace(/\r?\n$/, '')
    .split(/\r?\n/);
  let firstLine = 1;
  if (tabWidth) lines = lines.map((line) => expandTabs(line, tabWidth));

  const start = startAt ?? startAfter;
  if (start) {
    const skipped = findMarker(lines, start, 0) + (startAt ? 0 : 1);
    lines = lines.slice(skipped);
    firstLine += skipped;
  }
  if (endAt) lines = lines.slice(0, findMarker(lines, endAt, 0) + 1);
  else if (endBefore) lines = lines.slice(0, findMarker(lines, endBefore, 1));

  if (selection.lines) {
    const all = lines;
    const numbers = parseLineNumbers(selection.lines, all.length);
    if (numbers.length === 0) throw new Error(`The file has no lines "${selection.lines}".`);
    lines = numbers.map((number) => all[number - 1] ?? '');
    firstLine += (numbers[0] ?? 1) - 1;
  }
  if (selection.dedent) lines = dedent(lines, selection.dedent);
  return { text: [prepend ?? [], lines, append ?? []].flat().join('\n'), firstLine };
}

/** The numbers that a range such as `1,3-5,9-` names, up to `total`. */
export function parseLineNumbers(ranges: string, total: number): number[] {
  return ranges.split(',').flatMap((range) => {
    const [, from, dash, to] = /^\s*(\d*)\s*(-?)\s*(\d*)\s*$/.exec(range) ?? [];
    const first = Number(from || 1);
    const last = dash ? Number(to || Math.max(total, first)) : first;
    if (!(from || to) || (to && !dash) || first < 1 || last < first) {
      throw new Error(`"${ranges}" is not a list of lines such as "1,3-5".`);
    }
    return Array.from(
      { length: Math.max(0, Math.min(last, total) - first + 1) },
      (_, index) => first + index,
    );
  });
}

export function dedent(lines: string[], amount: number | true): string[] {
  const width =
    amount === true
      ? lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
      : amount;
  return lines.map((line) => line.slice(width));
}

export function expandTabs(line: string, width: number): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(width - (done.length % width)) + part);
}

function findMarker(lines: string[], marker: string, from: number): number {
  const index = lines.findIndex((line, at) => at >= from && line.includes(marker));
  if (index < 0) throw new Error(`No line of the file holds "${marker}".`);
  return index;
}
