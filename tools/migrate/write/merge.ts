import { findHunks, type Hunk, hasWords } from './hunks.ts';

export interface Merge {
  text: string;
  /** The line of each conflict's first marker. */
  conflicts: number[];
}

type Span = [start: number, end: number];

interface Change extends Hunk {
  side: 'site' | 'source' | 'both';
  /** The lines of the base among which its place is in doubt. */
  doubt: Span;
}

const markers = { site: '<<<<<<< site', divider: '=======', source: '>>>>>>> source' };

// Both sides adding one line within this many lines is one change, such as a fix made twice, or an import.
const reach = 12;

/**
 * A three-way merge by lines. Unlike git's, it combines changes to neighbouring lines, since
 * the rows of a table or the items of a sidebar seldom depend on each other.
 */
export function mergeText(base: string, site: string, source: string): Merge {
  const baseLines = base.split('\n');
  const changes = findChanges(baseLines, site, source);

  const revived = revivals(changes, baseLines);

  const lines: string[] = [];
  const conflicts: number[] = [];
  const append = (more: string[]): void => {
    for (const line of more) lines.push(line);
  };
  let done = 0;
  for (const group of groupClashes(changes, baseLines)) {
    const start = Math.min(...group.map((hunk) => hunk.start));
    const end = Math.max(...group.map((hunk) => hunk.end));
    const versionOf = (side: Change['side']): string[] =>
      applyHunks(
        baseLines,
        start,
        end,
        group.filter((hunk) => hunk.side === side || hunk.side === 'both'),
      );
    const [ours, theirs] = [versionOf('site'), versionOf('source')];
    append(baseLines.slice(done, start));
    done = end;
    const isAlone =
      !group.some((hunk) => revived.has(hunk)) && new Set(group.map(({ side }) => side)).size === 1;
    if (isAlone) append(group[0]?.side === 'site' ? ours : theirs);
    else if (ours.join('\n') === theirs.join('\n')) append(ours);
    else {
      conflicts.push(lines.length + 1);
      append([markers.site, ...ours, markers.divider, ...theirs, markers.source]);
    }
  }
  append(baseLines.slice(done));
  return { text: lines.join('\n'), conflicts };
}

/** The lines at which conflicts that `mergeText` marked still begin. */
export function findConflicts(text: string): number[] {
  if (!text.includes(markers.site)) return [];
  return text.split('\n').flatMap((line, index) => (line === markers.site ? [index + 1] : []));
}

function findChanges(base: string[], site: string, source: string): Change[] {
  const changes = new Map<string, Change>();
  for (const [side, text] of [
    ['site', site],
    ['source', source],
  ] as const) {
    for (const hunk of findHunks(base, text.split('\n'))) {
      const key = JSON.stringify(hunk);
      changes.set(key, { ...hunk, side: changes.has(key) ? 'both' : side, doubt: doubtOf(hunk, base) });
    }
  }
  return [...changes.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}

/**
 * A diff cannot tell which of two equal blocks was added or deleted. Nor can it tell on which side of a blank
 * line rewritten text belongs. A line that was only edited has no such doubt.
 */
function doubtOf({ start, end, lines }: Hunk, base: string[]): Span {
  const old = base.slice(start, end);
  let [first, last] = [start, end];
  if (old.length > 0 && lines.length > 0) {
    if (old.length === lines.length && old.every((line, at) => resembles(line, lines[at] ?? '')))
      return [start, end];
    while (base[first - 1] === '') first--;
    while (base[last] === '') last++;
    return [first, last];
  }
  const block = old.length > 0 ? old : lines;
  while (first > 0 && base[first - 1] === block.at(-1 - ((start - first) % block.length))) first--;
  while (last < base.length && base[last] === block[(last - end) % block.length]) last++;
  // Sliding past blank lines alone changes nothing.
  const passesWords = [...base.slice(first, start), ...base.slice(end, last)].some((line) => line !== '');
  return passesWords ? [first, last] : [start, end];
}

function resembles(a: string, b: string): boolean {
  const [ours, theirs] = [new Set(a.match(/[\p{L}\p{N}]+/gu)), new Set(b.match(/[\p{L}\p{N}]+/gu))];
  return 2 * [...ours].filter((word) => theirs.has(word)).length >= Math.min(ours.size, theirs.size);
}

/** Whether the result depends on where in its span of doubt a change was made. */
function isInDoubt({ start, end, doubt: [first, last] }: Change, other: Change): boolean {
  if (first === start && last === end) return false;
  if (other.start < other.end) return other.start < last && first < other.end;
  // A new row beside a rewritten one is in its place, but a new block may belong on either side.
  const isRowBeside = !other.lines.includes('') && start <= other.start && other.start <= end;
  return first <= other.start && other.start <= last && !isRowBeside;
}

/** The changes that move a line which the other side has deleted, or has moved elsewhere. */
function revivals(changes: Change[], base: string[]): Set<Change> {
  const removedByBoth = new Set(
    changes.flatMap(({ side, start, end }) =>
      side === 'both' ? base.slice(start, end).filter(hasWords) : [],
    ),
  );
  return new Set(
    changes.filter(({ side, lines }) => side !== 'both' && lines.some((line) => removedByBoth.has(line))),
  );
}

function groupClashes(changes: Change[], base: string[]): Change[][] {
  const known = new Set(base);
  const groups: Change[][] = [];
  for (const change of changes) {
    // A change may clash with one that lies some groups back, and then takes in those between.
    const group = [change];
    for (let at = groups.length - 1; at >= 0; at--) {
      const earlier = groups[at] ?? [];
      if (earlier.some((other) => clash(other, change, known))) group.unshift(...groups.splice(at).flat());
      else if (earlier.every(({ doubt }) => doubt[1] + reach < change.doubt[0])) break;
    }
    groups.push(group);
  }
  return groups;
}

function clash(earlier: Change, later: Change, known: Set<string>): boolean {
  if (earlier.side === later.side || earlier.side === 'both' || later.side === 'both') return false;
  if (later.start < earlier.end) return true;
  const isNewInBoth = (line: string): boolean =>
    hasWords(line) && !known.has(line) && later.lines.includes(line);
  if (later.start <= earlier.end + reach && earlier.lines.some(isNewInBoth)) return true;
  if (isInDoubt(earlier, later) || isInDoubt(later, earlier)) return true;
  if (later.start > earlier.end) return false;
  const bothInsert = earlier.start === earlier.end && later.start === later.end;
  // A line beside a deletion may belong to what was deleted, and a line in both would be doubled.
  const oneDeletes = earlier.lines.length === 0 || later.lines.length === 0;
  return bothInsert || oneDeletes || earlier.lines.some((line) => line.trim() && later.lines.includes(line));
}

export function applyHunks(base: string[], start: number, end: number, hunks: Hunk[]): string[] {
  const parts: string[][] = [];
  let at = start;
  for (const hunk of hunks) {
    parts.push(base.slice(at, hunk.start), hunk.lines);
    at = hunk.end;
  }
  return [...parts, base.slice(at, end)].flat();
}
