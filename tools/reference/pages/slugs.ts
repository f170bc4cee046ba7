import { createHash } from 'node:crypto';
import { groupBy } from '../collections.ts';

const longest = 120;

/** `aws.batch.cliPath` is `aws-batch-clipath`. */
export function slugOf(name: string): string {
  const words =
    name
      .toLowerCase()
      .normalize('NFC')
      .match(/[\p{L}\p{N}]+(?:_+[\p{L}\p{N}]+)*/gu) ?? [];
  return words.join('-');
}

/**
 * A slug for each item, none the same and none reserved. Where names share a slug, the shortest keeps it and
 * the others add a hash of their identity, so that no slug depends on the order of the schema.
 */
export function uniqueSlugs<Item>(
  items: Item[],
  nameOf: (item: Item) => string,
  { reserved = [], identityOf = nameOf, maxLength = longest }: SlugOptions<Item> = {},
): Map<Item, string> {
  const slugs = new Map<Item, string>();
  const bySlug = groupBy(items, (item) => [...slugOf(nameOf(item))].slice(0, maxLength).join(''));
  const taken = new Set(['', ...reserved]);
  for (const [slug, rivals] of bySlug) {
    const rank = (item: Item): string => `${String(nameOf(item).length).padStart(6, '0')}${identityOf(item)}`;
    for (const item of rivals.toSorted((a, b) => (rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b))))) {
      let chosen = slug;
      for (let salt = ''; taken.has(chosen) || (chosen !== slug && bySlug.has(chosen)); salt += '+') {
        const hash = createHash('sha256')
          .update(identityOf(item) + salt)
          .digest('hex');
        chosen = `${slug || 'x'}-${hash.slice(0, 6)}`;
      }
      taken.add(chosen);
      slugs.set(item, chosen);
    }
  }
  return slugs;
}

interface SlugOptions<Item> {
  reserved?: string[];
  /** What tells apart items of one name. */
  identityOf?: (item: Item) => string;
  maxLength?: number;
}
