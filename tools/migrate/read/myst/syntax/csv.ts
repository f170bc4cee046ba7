export interface Dialect {
  delimiter: string;
  quote: string;
  /** With none, a doubled quote stands for a quote. */
  escape: string | undefined;
}

/** Reads CSV as docutils does: spaces before a cell are skipped, and a quoted cell can span lines. */
export function parseCsv(source: string, { delimiter, quote, escape: escapeMark }: Dialect): string[][] {
  const rows: string[][] = [];
  let row: string[] = [];
  let cell: string | undefined;
  let isQuoted = false;
  for (let at = 0; at <= source.length; at++) {
    const character = source[at];
    if (character === undefined && isQuoted) throw new Error('a quoted cell is never closed.');
    if (character !== undefined && character === escapeMark) cell = (cell ?? '') + source.charAt(++at);
    else if (isQuoted && character === quote) {
      if (source[at + 1] === quote) cell += source.charAt(++at);
      else isQuoted = false;
    } else if (isQuoted) cell += character ?? '';
    else if (cell === undefined && character === quote) [cell, isQuoted] = ['', true];
    else if (cell === undefined && character === ' ') continue;
    else if (character === delimiter || character === '\n' || character === undefined) {
      if (character === delimiter || cell !== undefined || row.length > 0) row.push(cell ?? '');
      cell = undefined;
      if (character === delimiter || row.length === 0) continue;
      rows.push(row);
      row = [];
    } else cell = (cell ?? '') + character;
  }
  return rows;
}
