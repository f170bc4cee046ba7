import { findHunks, type Hunk, hasWords } from './hunks.ts';

export interface Merge {
  text: string;
  /** The line of each conflict's first marker. */
  conflicts: number[];
}

interface Change extends Hunk {
  side: 'site' | 'source' | 'both';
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
    if (group.every((hunk) => hunk.side === 'source')) append(theirs);
    else if (group.length === 1 || ours.join('\n') === theirs.join('\n')) append(ours);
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
      changes.set(key, { ...hunk, side: changes.has(key) ? 'both' : side });
    }
  }
  return [...changes.values()].sort((a, b) => a.start - b.start || a.end - b.end);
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
      else if (earlier.every(({ end }) => end + reach < change.start)) break;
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
