import { diffArrays } from 'diff';
import type { Block } from '../html/content.ts';

/** What became of an old block. `first` and `last` are the new blocks that hold it. */
export type Fate =
  | { type: 'kept' | 'moved' | 'changed'; first: number; last: number }
  | { type: 'missing'; first?: undefined; last?: undefined };

/** Old and new blocks that lie between the same two pairs of equal ones. */
interface Gap {
  olds: number[];
  news: number[];
}

// How many blocks to either side a changed one is looked for, which keeps a rewritten page quick.
const reach = 100;

const isProse = ({ kind }: Block): boolean => kind === 'text' || kind === 'heading';
const exactIdentity = ({ kind, key }: Block): string => `${kind} ${key}`;
// A term may have become a heading.
const identity = (block: Block): string => (isProse(block) ? `text ${block.key}` : exactIdentity(block));

/** Finds each old block in the new page. A block that the new page adds is no loss. */
export function alignBlocks(olds: Block[], news: Block[]): Fate[] {
  const fates: Fate[] = olds.map(() => ({ type: 'missing' }));
  // What is still unclaimed of each new block. A claimed part is blotted out, and keeps its length.
  const free = news.map((block) => block.key);
  const isWhole = (index: number): boolean => free[index] === news[index]?.key;
  const unplaced = (indexes: number[]): number[] =>
    indexes.filter((index) => fates[index]?.type === 'missing');
  const claim = (old: number, index: number, type: 'kept' | 'moved' | 'changed'): void => {
    fates[old] = { type, first: index, last: index };
    free[index] = '';
  };

  /** Finds text that the new page has split or joined. */
  function claimRuns({ olds: wanted, news: among }: Gap): void {
    const searched = among.filter((index) => news[index] && isProse(news[index]));
    let text = searched.map((index) => free[index]).join(' ');
    let end = -1;
    const spans = searched.map((index) => {
      const start = end + 1;
      end = start + (free[index]?.length ?? 0);
      return { index, start, end };
    });
    for (const old of unplaced(wanted)) {
      const block = olds[old];
      const start = block && isProse(block) ? indexOfWords(text, block.key) : -1;
      if (!block || start === -1) continue;
      const stop = start + block.key.length;
      const [first = 0, ...rest] = spans
        .filter((span) => span.start < stop && span.end > start)
        .map((span) => span.index);
      fates[old] = { type: 'kept', first, last: rest.at(-1) ?? first };
      text = text.slice(0, start) + '\0'.repeat(stop - start) + text.slice(stop);
    }
    for (const span of spans) free[span.index] = text.slice(span.start, span.end);
  }

  /** Text that now shares its block with new words, or with stray markup, says something else. */
  function disownPadded(): void {
    const isPadded = (rest: string): boolean => /[^\0 ·]/.test(rest.replace(/\0[:.,]/g, ''));
    for (const fate of fates) {
      if (fate.type === 'kept' && free.slice(fate.first, fate.last + 1).some(isPadded)) fate.type = 'changed';
    }
  }

  function claimEqual({ olds: wanted, news: among }: Gap, type: 'kept' | 'moved'): void {
    const byIdentity = new Map<string, number[]>();
    for (const index of among.filter(isWhole).reverse()) {
      const key = identity(news[index] as Block);
      const equals = byIdentity.get(key) ?? [];
      equals.push(index);
      byIdentity.set(key, equals);
    }
    for (const old of unplaced(wanted)) {
      const index = byIdentity.get(identity(olds[old] as Block))?.pop();
      if (index !== undefined) claim(old, index, type);
    }
  }

  function claimSimilar({ olds: wanted, news: among }: Gap): void {
    const missing = unplaced(wanted);
    const candidates = among
      .filter(isWhole)
      .map((index) => ({ index, words: wordsOf(news[index] as Block) }));
    for (const [rank, old] of missing.entries()) {
      const middle = Math.floor((rank / missing.length) * candidates.length);
      const block = olds[old] as Block;
      const words = wordsOf(block);
      let best = { index: -1, likeness: missing.length === 1 && candidates.length === 1 ? -1 : 0.4 };
      for (const { index, words: others } of candidates.slice(Math.max(0, middle - reach), middle + reach)) {
        const other = news[index] as Block;
        if (!isWhole(index) || (block.kind === 'picture') !== (other.kind === 'picture')) continue;
        const likeness = block.kind === 'picture' ? 1 : overlap(words, others);
        if (likeness > best.likeness) best = { index, likeness };
      }
      if (best.index !== -1) claim(old, best.index, 'changed');
    }
  }

  const pairs = pairInOrder(olds, news);
  for (const [old, index] of pairs) claim(old, index, 'kept');
  const gaps = gapsBetween(pairs, olds.length, news.length);
  const everywhere: Gap = { olds: [...olds.keys()], news: [...news.keys()] };
  const floating: Gap = { olds: indexesOf(olds, true), news: indexesOf(news, true) };

  claimEqual(floating, 'kept');
  for (const gap of gaps) claimEqual(gap, 'kept');
  claimEqual({ ...everywhere, olds: floating.olds }, 'kept');
  for (const gap of gaps) claimRuns(gap);
  claimRuns({ ...everywhere, olds: floating.olds });
  disownPadded();
  claimEqual({ ...everywhere, news: floating.news }, 'kept');
  claimEqual(everywhere, 'moved');
  for (const gap of [...gaps, floating]) claimSimilar(gap);
  return fates;
}

function indexesOf(blocks: Block[], floats: boolean): number[] {
  return [...blocks.keys()].filter((index) => blocks[index]?.floats === floats);
}

/** The longest run of equal blocks that both pages have in the same order. */
function pairInOrder(olds: Block[], news: Block[]): [number, number][] {
  // A heading that both pages have is paired with its like, and not with its entry in a table of contents.
  const newIdentities = new Set(news.map(exactIdentity));
  const headings = new Set(
    olds
      .filter(({ kind }) => kind === 'heading')
      .map(exactIdentity)
      .filter((one) => newIdentities.has(one)),
  );
  const keyOf = (block: Block): string =>
    headings.has(exactIdentity(block)) ? exactIdentity(block) : identity(block);
  const [oldKeys, newKeys] = [olds.map(keyOf), news.map(keyOf)];
  // Leaving out what the other side lacks keeps the diff quick when the pages have little in common.
  const shared = (blocks: Block[], keys: string[], others: Set<string>): number[] =>
    indexesOf(blocks, false).filter((index) => others.has(keys[index] ?? ''));
  const [left, right] = [shared(olds, oldKeys, new Set(newKeys)), shared(news, newKeys, new Set(oldKeys))];
  const pairs: [number, number][] = [];
  let [inLeft, inRight] = [0, 0];
  const changes = diffArrays(
    left.map((index) => oldKeys[index]),
    right.map((index) => newKeys[index]),
  );
  for (const { added, removed, count } of changes) {
    for (let step = 0; step < count && !added && !removed; step++) {
      pairs.push([left[inLeft + step] ?? 0, right[inRight + step] ?? 0]);
    }
    if (!added) inLeft += count;
    if (!removed) inRight += count;
  }
  return pairs;
}

function gapsBetween(pairs: [number, number][], oldCount: number, newCount: number): Gap[] {
  const between = (after: number, before: number): number[] =>
    Array.from({ length: before - after - 1 }, (_, step) => after + 1 + step);
  return [...pairs, [oldCount, newCount] as const]
    .map(([old, index], at) => {
      const [lastOld, lastNew] = pairs[at - 1] ?? [-1, -1];
      return { olds: between(lastOld, old), news: between(lastNew, index) };
    })
    .filter((gap) => gap.olds.length > 0 && gap.news.length > 0);
}

/** Like `indexOf`, but a match may not start or end inside a word. */
function indexOfWords(text: string, words: string): number {
  for (let at = text.indexOf(words); at !== -1; at = text.indexOf(words, at + 1)) {
    if (/^[ \0]?$/.test(text.charAt(at - 1)) && /^[ \0:.,]?$/.test(text.charAt(at + words.length))) {
      if (!/^[.,]\S/.test(text.slice(at + words.length, at + words.length + 2))) return at;
    }
  }
  return -1;
}

function wordsOf({ key }: Block): Set<string> {
  return new Set(key.toLowerCase().match(/[\p{Script=Han}\p{Script=Hiragana}]|[\p{L}\p{N}]+/gu));
}

function overlap(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}
