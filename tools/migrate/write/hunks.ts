import { diffArrays } from 'diff';

/** A replacement for the base's lines from `start` up to `end`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

// Diffing takes time in the square of this. A stretch that differs by more counts as rewritten.
const maxEditLength = 4000;

/**
 * What turns `base` into `changed`. Lines that occur once in each are paired first, as in a patience diff:
 * the shortest diff would rather pair blank lines and fences, and so mistake one paragraph for another.
 */
export function findHunks(base: string[], changed: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [inBase, inChanged] = [0, 0];
  for (const [baseAt, changedAt] of [
    ...pairUniqueLines(base, changed),
    [base.length, changed.length] as const,
  ]) {
    for (const hunk of shortestHunks(base.slice(inBase, baseAt), changed.slice(inChanged, changedAt), inBase))
      hunks.push(hunk);
    [inBase, inChanged] = [baseAt + 1, changedAt + 1];
  }
  return hunks;
}

function pairUniqueLines(base: string[], changed: string[]): (readonly [number, number])[] {
  const [inBase, inChanged] = [placesOfUniqueLines(base), placesOfUniqueLines(changed)];
  const changes = diffArrays(
    [...inBase.keys()].filter((line) => inChanged.has(line)),
    [...inChanged.keys()].filter((line) => inBase.has(line)),
    { maxEditLength },
  );
  return (changes ?? [])
    .flatMap(({ added, removed, value }) => (added || removed ? [] : value))
    .map((line) => [inBase.get(line) ?? 0, inChanged.get(line) ?? 0] as const);
}

function placesOfUniqueLines(lines: string[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const [at, line] of lines.entries()) places.set(line, places.has(line) ? -1 : at);
  return new Map([...places].filter(([line, at]) => at !== -1 && hasWords(line)));
}

/** As opposed to a line that only gives structure: a blank, a fence, a bracket or a bare tag. */
export function hasWords(line: string): boolean {
  return /[\p{L}\p{N}]/u.test(line) && !/^\s*([`~:]{3,}\w*|<\/?\w+>)\s*$/.test(line);
}

function shortestHunks(base: string[], changed: string[], offset: number): Hunk[] {
  const changes = diffArrays(base, changed, { maxEditLength });
  if (!changes) return [{ start: offset, end: offset + base.length, lines: changed }];
  const hunks: Hunk[] = [];
  let at = offset;
  for (const { added, removed, value } of changes) {
    if (added || removed) {
      let hunk = hunks.at(-1);
      if (hunk?.end !== at) {
        hunk = { start: at, end: at, lines: [] };
        hunks.push(hunk);
      }
      if (added) hunk.lines = hunk.lines.concat(value);
      else hunk.end += value.length;
    }
    if (!added) at += value.length;
  }
  return hunks;
}
