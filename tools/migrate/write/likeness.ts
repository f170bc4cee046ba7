/** As in git: half of the text must be the same. */
const leastLikeness = 0.5;

/** Each run of three words. Unlike lines, these outlast rewrapping. Links are left out, since a move changes them. */
function phrasesOf(text: string): Set<string> {
  const words =
    text
      .replace(/\]\([^)\n]*\)/g, '')
      .toLowerCase()
      .match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+/gu) ?? [];
  if (words.length < 3) return new Set([words.join(' ')]);
  return new Set(words.slice(2).map((word, at) => `${words[at]} ${words[at + 1]} ${word}`));
}

const nameOf = (file: string): string => file.replace(/(\/index)?\.\w+$/, '').replace(/.*\//, '');

/** Pairs pages that have gone with the new ones that they became. Where two fit equally well, neither is taken. */
export function pairAlike(
  gone: Map<string, string>,
  fresh: Map<string, string>,
  mayPair: (from: string, to: string) => boolean,
): Map<string, string> {
  const holders = new Map<string, string[]>();
  const sizes = new Map<string, number>();
  for (const [file, text] of gone.size > 0 ? fresh : []) {
    const phrases = phrasesOf(text);
    sizes.set(file, phrases.size);
    for (const phrase of phrases) if (!holders.get(phrase)?.push(file)) holders.set(phrase, [file]);
  }

  const candidates = [...(sizes.size > 0 ? gone : [])].flatMap(([from, text]) => {
    const phrases = phrasesOf(text);
    const shared = new Map<string, number>();
    for (const phrase of phrases)
      for (const file of holders.get(phrase) ?? []) shared.set(file, (shared.get(file) ?? 0) + 1);
    return [...shared].flatMap(([to, count]) => {
      const likeness = (2 * count) / (phrases.size + (sizes.get(to) ?? 0));
      // A page that keeps its name has only changed folders, and needs less proof.
      const score = likeness + (nameOf(from) === nameOf(to) ? 0.2 : 0);
      return score >= leastLikeness && mayPair(from, to) ? { from, to, score } : [];
    });
  });
  candidates.sort((a, b) => b.score - a.score);

  const pairs = new Map<string, string>();
  const [usedFrom, usedTo] = [new Set<string>(), new Set<string>()];
  const isOpen = ({ from, to }: (typeof candidates)[number]): boolean =>
    !usedFrom.has(from) && !usedTo.has(to);
  for (const [at, best] of candidates.entries()) {
    if (!isOpen(best)) continue;
    const rivals = [];
    for (let next = at + 1; candidates[next]?.score === best.score; next++) {
      const other = candidates[next];
      if (other && isOpen(other) && (other.from === best.from || other.to === best.to)) rivals.push(other);
    }
    if (rivals.length === 0) pairs.set(best.from, best.to);
    for (const { from, to } of [best, ...rivals]) {
      usedFrom.add(from);
      usedTo.add(to);
    }
  }
  return pairs;
}
