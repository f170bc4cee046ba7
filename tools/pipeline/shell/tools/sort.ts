import { Flags } from './flags.ts';
import {
  joinLines,
  Lacking,
  printedBytes,
  readLines,
  type Tool,
  ToolError,
  toByteString,
  writeOutput,
} from './tool.ts';

const declared =
  'b|ignore-leading-blanks c|check C d|dictionary-order f|ignore-case g|general-numeric-sort h|human-numeric-sort ' +
  'k|key= m|merge M|month-sort n|numeric-sort o|output= r|reverse R|random-sort s|stable S|buffer-size= ' +
  't|field-separator= T|temporary-directory= u|unique V|version-sort parallel=';

/** Compared item by item. */
type Rank = (string | number)[];

interface Key {
  isReversed: boolean;
  rankOf(line: string): Rank;
}

const months = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

const leadingNumber = (text: string): number => Number(/^[ \t]*(-?\d*\.?\d*)/.exec(text)?.[1]) || 0;

/** Runs of digits count as numbers, letters go before other characters, and a suffix only breaks ties. */
function versionRank(text: string): Rank {
  const parts = (name: string): Rank =>
    name
      .split(/(\d+)/)
      .map((part, index) =>
        index % 2
          ? Number(part)
          : part.replace(/[^a-z]/gi, (other) => String.fromCharCode(256 + other.charCodeAt(0))),
      );
  return [...parts(text.replace(/(?<=.)(?:\.[a-z][a-z\d]*){1,4}$/i, '')), -1, ...parts(text)];
}

const orderings: Record<string, (text: string) => Rank> = {
  g: (text) => [Number.isNaN(Number.parseFloat(text)) ? -Infinity : Number.parseFloat(text)],
  h: (text) => {
    const [number, unit] = [leadingNumber(text), /^[ \t]*-?[\d.]+([kKMGTPE])/.exec(text)?.[1] ?? '-'];
    return [Math.sign(number) * ('KMGTPE'.indexOf(unit.toUpperCase()) + 1), number];
  },
  M: (text) => [months.indexOf(text.trimStart().slice(0, 3).toUpperCase())],
  n: (text) => [leadingNumber(text)],
  V: versionRank,
};

function compareRanks(left: Rank, right: Rank): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    const [a, b] = [left[at] ?? 0, right[at] ?? 0];
    if (a !== b) return a < b ? -1 : 1;
  }
  return left.length - right.length;
}

/** `2.3b,2n` and the like. A key with no letters of its own takes the command's. */
function parseKey(
  text: string,
  separator: string | undefined,
  shared: string,
  lotOf: (text: string) => number,
): Key {
  const [, from, fromByte = '1', fromLetters = '', to, toByte = '0', toLetters = ''] =
    /^([1-9]\d*)(?:\.(\d+))?([a-z]*)(?:,(\d+)(?:\.(\d+))?([a-z]*))?$/i.exec(text) ?? [];
  if (from === undefined) throw new ToolError(`invalid field specification '${text}'`);
  const letters = fromLetters + toLetters || shared;
  const unknown = /[^bdfghMnrRV]/.exec(letters);
  if (unknown) throw new Lacking(`The ordering "${unknown[0]}"`);
  const skipsBlanks = (own: string): boolean => (fromLetters + toLetters ? own : shared).includes('b');
  const ordering = Object.entries(orderings).find(([letter]) => letters.includes(letter))?.[1];

  const cut = (line: string): string => {
    // With no separator, a field includes the blanks before it.
    const fields = separator ? line.split(separator) : (line.match(/[ \t]*[^ \t]*/g) ?? []);
    const startOf = (field: number, own = ''): number =>
      fields.slice(0, field - 1).reduce((at, { length }) => at + length + (separator ? 1 : 0), 0) +
      (skipsBlanks(own) ? (/^[ \t]*/.exec(fields[field - 1] ?? '')?.[0].length ?? 0) : 0);
    const end =
      to === undefined
        ? line.length
        : Number(toByte) > 0
          ? startOf(Number(to), toLetters) + Number(toByte)
          : fields.slice(0, Number(to)).join(separator ?? '').length;
    return line.slice(startOf(Number(from), fromLetters) + Number(fromByte) - 1, end);
  };
  return {
    isReversed: letters.includes('r'),
    rankOf(line) {
      let key = text === '1' && !letters.includes('b') ? line : cut(line);
      if (letters.includes('d')) key = key.replace(/[^a-z\d \t]/gi, '');
      if (letters.includes('f')) key = key.replace(/[a-z]+/g, (word) => word.toUpperCase());
      return ordering?.(key) ?? [letters.includes('R') ? lotOf(key) : key];
    },
  };
}

export const sort: Tool = async (call) => {
  const flags = new Flags(call.args, declared);
  const shared = [...'bdfghMnrRV'].filter((letter) => flags.has(letter)).join('');
  const separator = flags.has('t') ? toByteString(flags.get('t') ?? '') : undefined;
  if (separator !== undefined && separator.length !== 1)
    throw new ToolError(`multi-character tab '${flags.get('t')}'`);
  const lots = new Map<string, number>();
  const lotOf = (text: string): number =>
    lots.get(text) ?? lots.set(text, call.random.nextDouble()).get(text) ?? 0;
  const keys = (flags.has('k') ? flags.all('k') : ['1']).map((key) =>
    parseKey(key, separator, shared, lotOf),
  );
  const rows = (await readLines(call, flags.operands)).map((line) => {
    call.checkTime();
    return { line, ranks: keys.map((key) => key.rankOf(line)) };
  });

  const tieBreak = flags.has('s') || flags.has('u') ? 0 : flags.has('r') ? -1 : 1;
  const compare = (left: (typeof rows)[number], right: (typeof rows)[number]): number => {
    call.checkTime();
    for (const [at, { isReversed }] of keys.entries()) {
      const order = compareRanks(left.ranks[at] ?? [], right.ranks[at] ?? []);
      if (order !== 0) return isReversed ? -order : order;
    }
    return tieBreak * (left.line < right.line ? -1 : Number(left.line > right.line));
  };
  const all = rows.toSorted(compare);
  const sorted = flags.has('u')
    ? all.filter((row, at) => at === 0 || compare(all[at - 1] ?? row, row) !== 0)
    : all;
  if (flags.has('c') || flags.has('C'))
    return printedBytes('', Number(rows.some((row, at) => row !== sorted[at])));
  return writeOutput(call, flags.get('o'), joinLines(sorted.map(({ line }) => line)));
};
