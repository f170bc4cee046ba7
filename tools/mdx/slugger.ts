import { slug } from 'github-slugger';
import type { Heading } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';

export function slugOf(heading: Heading): string {
  // In a half-converted page, a tag is a piece of source, and Docusaurus takes only the words between tags.
  const words = heading.children.filter((node) => node.type !== 'mdxSource' || !node.value.startsWith('<'));
  return slug(
    textOf(words)
      .trim()
      .replace(/\s*\n\s*/g, ' '),
  );
}

/** Hands out `name`, `name-1`, `name-2`…, as Docusaurus and MyST do, and can look ahead without taking one. */
export class Slugger {
  private readonly counts = new Map<string, number>();

  peek(base: string): string {
    return this.next(base).id;
  }

  take(base: string): string {
    const { id, count } = this.next(base);
    this.counts.set(base, count).set(id, id === base ? count : 0);
    return id;
  }

  /** The first name that `taken` lacks, which is then added to it. */
  takeFree(base: string, taken: Set<string>): string {
    let id = this.take(base);
    while (taken.has(id)) id = this.take(base);
    taken.add(id);
    return id;
  }

  private next(base: string): { id: string; count: number } {
    let count = this.counts.get(base) ?? 0;
    let id = base;
    while (this.counts.has(id)) id = `${base}-${++count}`;
    return { id, count };
  }
}
