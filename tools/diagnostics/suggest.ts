import { distance } from 'fastest-levenshtein';

/** ` Did you mean "x"?` for the nearest known name, or nothing when none is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  let best = '';
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const gap = gapBetween(name.toLowerCase(), candidate.toLowerCase());
    if (gap < bestDistance) [best, bestDistance] = [candidate, gap];
  }
  return best ? ` Did you mean "${best}"?` : '';
}

/** Two swapped letters are one slip, and not two. */
function gapBetween(a: string, b: string): number {
  const gap = distance(a, b);
  return gap === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : gap;
}
