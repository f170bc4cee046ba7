import { findHunks } from './hunks.ts';
import { findConflicts, type Merge, mergeText } from './merge.ts';

/** Lines that `reference --sync` or `examples --mark` wrote, and the line of the page that they hold on to. */
interface Region {
  lines: string[];
  /** Facts follow their heading, an added entry precedes the next heading, and an inline region is in its line. */
  side: 'after' | 'before' | 'instead';
  line: number;
}

const opening = /^\{\/\* demyst:(facts|entry) v1 \*\/\}$/;
const closing = '{/* demyst:end */}';
const inline = / ?\{\/\* demyst:(?:facts|entry) v1 \*\/\}.*?\{\/\* demyst:end \*\/\}/g;
const liveFence = /(?<=^[\s>]*(?:`{3,}|~{3,})(?:nextflow|nf)) live\b/;
const liveImport = /<Playground(?: files=\{\{.*?\}\})?>(<Code(?:Block|Excerpt)\b.*)<\/Playground>$/;
const startsSection = /^(#{1,6} |<Anchor )/;

/**
 * Merges a page as if it had no synced regions and no live marks, so that they never conflict. Each is then put back,
 * unless the source changed its place: it is generated text, and the next run writes it again.
 */
export function mergeAroundRegions(base: string, site: string, source: string): Merge {
  if (!hasMarks(site) || hasMarks(base) || hasMarks(source)) return mergeText(base, site, source);
  const { kept, regions } = liftRegions(site.split('\n'), new Set(base.split('\n')));
  const merged = mergeText(base, kept.join('\n'), source).text.split('\n');
  const hunks = findHunks(kept, merged);
  const written = new Set(merged);
  const pieces = merged.map((line) => ({ before: [] as string[], instead: [line], after: [] as string[] }));
  for (const { lines, side, line } of regions) {
    // Opening fences are all alike, so the first line of the code says whether this is the same one.
    const last = side === 'instead' && liveFence.test(lines[0] ?? '') ? line + 1 : line;
    if (hunks.some(({ start, end }) => start <= last && line < end)) continue;
    // The source now documents the entry itself.
    if (side === 'before' && lines.some((one) => one.startsWith('#') && written.has(one))) continue;
    const earlier = hunks.filter(({ end }) => end <= line);
    const place = earlier.reduce((at, hunk) => at + hunk.lines.length - (hunk.end - hunk.start), line);
    // The source put another section here, and only the sync knows on which side of it the entry belongs.
    if (side === 'before' && headingAbove(kept, line) !== headingAbove(merged, place)) continue;
    const piece = pieces[place];
    if (piece) piece[side] = side === 'instead' ? lines : [...piece[side], ...lines];
  }
  const text = pieces.flatMap(({ before, instead, after }) => [...before, ...instead, ...after]).join('\n');
  return { text, conflicts: findConflicts(text) };
}

function headingAbove(lines: string[], at: number): string | undefined {
  return lines.slice(0, at).findLast((line) => line.startsWith('#'));
}

function unmarked(line: string): string {
  return line.replace(inline, '').replace(liveFence, '').replace(liveImport, '$1');
}

function hasMarks(text: string): boolean {
  return (
    text.includes(closing) ||
    (/ live\b|<Playground/.test(text) && text.split('\n').some((line) => unmarked(line) !== line))
  );
}

function liftRegions(lines: string[], base: Set<string>): { kept: string[]; regions: Region[] } {
  const kept: string[] = [];
  const regions: Region[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    const end = opening.test(line) && kept.at(-1) === '' ? lines.indexOf(closing, at) : -1;
    if (end < 0) {
      kept.push(unmarked(line));
      if (kept.at(-1) !== line) regions.push({ lines: [line], side: 'instead', line: kept.length - 1 });
      continue;
    }
    const region = lines.slice(at, end + 1);
    const isNew = (back: number): boolean =>
      startsSection.test(kept.at(-back) ?? '') && !base.has(kept.at(-back) ?? '');
    const hasNoProse = lines[end + 1] === '' && startsSection.test(lines[end + 2] ?? '');
    if (line.includes('entry') && isNew(2) && hasNoProse) {
      const head = kept.splice(isNew(4) && kept.at(-4)?.startsWith('<') ? -4 : -2);
      regions.push({ lines: [...head, ...region, ''], side: 'before', line: kept.length });
      at = end + 1;
    } else {
      kept.pop();
      regions.push({ lines: ['', ...region], side: 'after', line: kept.length - 1 });
      at = end;
    }
  }
  return { kept, regions };
}
