import type { Block, Content } from '../html/content.ts';
import { textKey } from '../html/normalize.ts';
import { alignBlocks, type Fate } from './align.ts';

/** An old page and the new one at its URL, block against block. */
export class PagePair {
  readonly old: Content;
  readonly new: Content;
  readonly fates: Fate[];
  /** The new blocks that hold old content in its order, and so mark places. */
  readonly #landmarks = new Set<number>();
  /** By old block, the heading above it. */
  readonly #sections: (string | undefined)[] = [];

  constructor(old: Content, current: Content) {
    this.old = old;
    this.new = current;
    this.fates = alignBlocks(withNumbersShownIn(current, old.blocks), current.blocks);
    this.fates.forEach(({ first }, index) => {
      if (first !== undefined && !old.blocks[index]?.floats) this.#landmarks.add(first);
    });
    for (const { kind, text } of old.blocks)
      this.#sections.push(kind === 'heading' ? text : this.#sections.at(-1));
  }

  /** Whether a reader who is sent to this new block sees what one sent to that old block saw. */
  isSamePlace(oldAt: number, newAt: number): boolean {
    // What has gone is reported by itself, and its place is that of whatever follows.
    let next = oldAt;
    while (this.fates[next]?.type === 'missing') next++;
    const targets = [next];
    if (this.old.blocks[next]?.floats) {
      targets.push(
        this.fates.findIndex(
          (fate, index) => index > next && fate.type !== 'missing' && !this.old.blocks[index]?.floats,
        ),
      );
    }
    return targets.some((index) => {
      const target = this.fates[index]?.first ?? this.new.blocks.length;
      // Just below its heading is as good as at it.
      if (newAt > target)
        return (
          newAt === target + 1 &&
          this.old.blocks[index]?.kind === 'heading' &&
          !this.#startsSection(index + 1, newAt)
        );
      for (let between = newAt; between < target; between++) if (this.#landmarks.has(between)) return false;
      return true;
    });
  }

  /** The heading above an old block. */
  sectionOf(oldAt: number): string | undefined {
    return this.#sections[Math.min(oldAt, this.#sections.length - 1)];
  }

  /** A term or a signature may have become a heading, and starts no section for that. */
  #startsSection(oldAt: number, newAt: number): boolean {
    const wasText = this.fates[oldAt]?.first === newAt && this.old.blocks[oldAt]?.kind !== 'heading';
    return !wasText && this.new.blocks[newAt]?.kind === 'heading';
  }
}

function withNumbersShownIn({ blocks: news }: Content, olds: Block[]): Block[] {
  const shown = new Set(news.map(({ key }) => key));
  return olds.map((block) => {
    const key = block.number && textKey(`${block.number} ${block.text}`);
    return key && shown.has(key) ? { ...block, key } : block;
  });
}

/** The first words at a place in a page. */
export function wordsAt(blocks: Block[], at: number): string {
  const text = blocks[at]?.text.replace(/\s+/g, ' ');
  if (text === undefined) return 'the end of the page';
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
