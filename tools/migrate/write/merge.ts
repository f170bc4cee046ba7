import { diffArrays } from 'diff';

export interface Merge {
  text: string;
  /** The line of each conflict's first marker. */
  conflicts: number[];
}

/** One side's replacement for the base's lines from `start` up to `end`. */
interface Hunk {
  side: 'site' | 'source';
  start: number;
  end: number;
  lines: string[];
}

const markers = { site: '<<<<<<< site', divider: '=======', source: '>>>>>>> source' };

// Diffing takes time in the square of this. A file that differs by more counts as rewritten.
const maxEditLength = 4000;

/**
 * A three-way merge by lines. Unlike git's, it combines changes to neighbouring lines, since
 * the rows of a table or the items of a sidebar seldom depend on each other.
 */
export function mergeText(base: string, site: string, source: string): Merge {
  const baseLines = base.split('\n');
  const hunks = [...findHunks(baseLines, site, 'site'), ...findHunks(baseLines, source, 'source')];
  hunks.sort((a, b) => a.start - b.start || a.end - b.end);

  const lines: string[] = [];
  const conflicts: number[] = [];
  const append = (more: string[]): void => {
    for (const line of more) lines.push(line);
  };
  let done = 0;
  for (const group of groupClashes(hunks)) {
    const start = Math.min(...group.map((hunk) => hunk.start));
    const end = Math.max(...group.map((hunk) => hunk.end));
    const versionOf = (side: Hunk['side']): string[] =>
      applyHunks(
        baseLines,
        start,
        end,
        group.filter((hunk) => hunk.side === side),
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

function findHunks(base: string[], changed: string, side: Hunk['side']): Hunk[] {
  const lines = changed.split('\n');
  const changes = diffArrays(base, lines, { maxEditLength });
  if (!changes) return [{ side, start: 0, end: base.length, lines }];
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of changes) {
    if (added || removed) {
      let hunk = hunks.at(-1);
      if (hunk?.end !== at) {
        hunk = { side, start: at, end: at, lines: [] };
        hunks.push(hunk);
      }
      if (added) hunk.lines = hunk.lines.concat(value);
      else hunk.end += value.length;
    }
    if (!added) at += value.length;
  }
  return hunks;
}

function groupClashes(hunks: Hunk[]): Hunk[][] {
  const groups: Hunk[][] = [];
  for (const hunk of hunks) {
    const group = groups.at(-1);
    if (group?.some((earlier) => clash(earlier, hunk))) group.push(hunk);
    else groups.push([hunk]);
  }
  return groups;
}

function clash(earlier: Hunk, later: Hunk): boolean {
  if (later.start !== earlier.end) return later.start < earlier.end;
  const bothInsert = earlier.start === earlier.end && later.start === later.end;
  // A line beside a deletion may belong to what was deleted, and a line in both would be doubled.
  const oneDeletes = earlier.lines.length === 0 || later.lines.length === 0;
  return bothInsert || oneDeletes || earlier.lines.some((line) => line.trim() && later.lines.includes(line));
}

function applyHunks(base: string[], start: number, end: number, hunks: Hunk[]): string[] {
  const parts: string[][] = [];
  let at = start;
  for (const hunk of hunks) {
    parts.push(base.slice(at, hunk.start), hunk.lines);
    at = hunk.end;
  }
  return [...parts, base.slice(at, end)].flat();
}
