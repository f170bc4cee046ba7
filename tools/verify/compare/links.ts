import { type BuiltSite, canonicalUrl, type Destination } from '../html/built-site.ts';
import type { Link } from '../html/content.ts';
import { textKey } from '../html/normalize.ts';
import type { Miss } from '../result.ts';
import { type PagePair, wordsAt } from './page-pair.ts';
import { isAsset, isGeneratedPage, isIndexPage, isSamePage, type Sites } from './sites.ts';

export interface FollowedLink extends Link {
  to: Destination;
  /** It leads to one of Sphinx's own pages, other than an index. */
  toGenerated: boolean;
}

/** The links of an old page that worked, and that led to something which a migration carries over. */
export function workingLinks(links: FollowedLink[]): FollowedLink[] {
  return links.filter(
    (link) =>
      link.to.type !== 'missing' && !link.toGenerated && !(link.href.startsWith('#') && isDeadEnd(link.to)),
  );
}

export function followLinks(links: Link[], page: string, site: BuiltSite): FollowedLink[] {
  return links.map((link) => {
    const to = site.follow(link.href, page);
    return {
      ...link,
      to,
      toGenerated: to.type === 'page' && isGeneratedPage(to.file, site) && !isIndexPage(to.file, site),
    };
  });
}

/** MyST writes a reference that it could not resolve as a link to an anchor that the page lacks. */
function isDeadEnd(to: Destination): boolean {
  return to.type === 'page' && to.fragment !== '' && !to.content.anchors.has(to.fragment);
}

export function compareLinks(
  olds: FollowedLink[],
  pair: PagePair,
  newFile: string,
  sites: Sites,
): Omit<Miss, 'page'>[] {
  const free = new Set(followLinks(pair.new.links, newFile, sites.new));
  const byBlock = new Map<number, FollowedLink[]>();
  for (const link of free) byBlock.set(link.at, [...(byBlock.get(link.at) ?? []), link]);

  const nearby = (old: Link): FollowedLink[] => {
    const { first = 0, last = -1 } = pair.fates[old.at] ?? {};
    const blocks = Array.from({ length: last - first + 1 }, (_, step) => first + step);
    return blocks.flatMap((at) => byBlock.get(at) ?? []).filter((link) => free.has(link));
  };
  // Of two new blocks with the same words, such as a toctree's caption and its entry, either may be the old one.
  const inEqualBlocks = (old: Link): FollowedLink[] =>
    [...free].filter((link) => pair.new.blocks[link.at]?.key === pair.old.blocks[old.at]?.key);
  const twinOf = (old: Link): FollowedLink | undefined =>
    nearby(old).find((link) => textKey(link.text) === textKey(old.text));

  // Links with the same words in the same place first, so that two swapped links cannot cover for each other.
  const twins = olds.map((old) => {
    const twin = twinOf(old);
    if (twin) free.delete(twin);
    return twin;
  });
  return olds.flatMap((old, index) => {
    const fits = (link: FollowedLink): boolean => leadsToSame(old.to, link.to, sites);
    const twin = twins[index];
    if (twin && fits(twin)) return [];
    // A link with no words of its own, such as a card's, may be anywhere.
    const isPlaced = old.text !== '' && pair.fates[old.at]?.type === 'kept';
    const search = (): FollowedLink | undefined =>
      isPlaced ? (nearby(old).find(fits) ?? inEqualBlocks(old).find(fits)) : [...free].find(fits);
    // A list of links, such as a toctree's, may now go deeper, and hold the same words twice.
    const isEntry = pair.old.blocks[old.at]?.key === textKey(old.text);
    const other = !twin ? search() : isEntry ? inEqualBlocks(old).find(fits) : undefined;
    if (other && free.delete(other)) return [];
    return {
      measure: 'links' as const,
      problem: !twin
        ? 'A link is missing.'
        : twin.to.type === 'missing'
          ? 'A link is broken.'
          : 'A link leads somewhere else.',
      old: describeLink(old),
      new: twin && describeLink(twin),
      section: pair.sectionOf(old.at),
    };
  });
}

export function leadsToSame(old: Destination, current: Destination, sites: Sites): boolean {
  if (old.type === 'external') {
    // MyST-Parser escapes `&` twice.
    const meant = [old.url, old.url.replaceAll('&amp;', '&')].map((url) => canonicalUrl(url));
    return current.type === 'external' && meant.includes(canonicalUrl(current.url));
  }
  if (old.type === 'missing') return true;
  if (
    old.type === 'file' ||
    isAsset(old.file) ||
    (isGeneratedPage(old.file, sites.old) && !isIndexPage(old.file, sites.old))
  ) {
    return 'file' in current && sites.old.digest(old.file) === sites.new.digest(current.file);
  }
  const expected = sites.counterpart(old.file);
  if (expected.type !== 'page') return expected.type === 'external' && leadsToSame(expected, current, sites);
  if (current.type !== 'page' || !isSamePage(sites.new, expected.file, current.file)) return false;
  const oldAt = old.fragment ? old.content.anchors.get(old.fragment)?.at : 0;
  // A browser stays at the top when it finds no such anchor.
  const newAt = current.content.anchors.get(current.fragment)?.at ?? 0;
  return oldAt === undefined || sites.pair(old.content, expected.content).isSamePlace(oldAt, newAt);
}

function describeLink({ text, to }: FollowedLink): string {
  return `${text || '(no text)'} → ${describeDestination(to)}`;
}

export function describeDestination(to: Destination): string {
  if (to.type === 'missing') return `${to.url} (not found)`;
  if (to.type === 'external') return to.url;
  if (to.type === 'file' || !to.fragment) return to.file;
  const anchor = to.content.anchors.get(to.fragment);
  return `${to.file}#${to.fragment} (${anchor ? `at ${wordsAt(to.content.blocks, anchor.at)}` : 'no such anchor'})`;
}
