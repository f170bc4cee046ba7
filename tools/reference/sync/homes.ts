import { Diagnostic } from '../../diagnostics/index.ts';
import { walk } from '../../mdx/index.ts';
import { groupBy } from '../collections.ts';
import { looksLikeName } from '../drift/index.ts';
import { type Mention, mentionsIn } from '../drift/mentions.ts';
import { holds, markersIn, type Region, regionsOf, regionVersion } from '../drift/regions.ts';
import { type Resolved, resolveMentions } from '../drift/resolve.ts';
import { type Page, rangeOf } from '../input/page.ts';
import type { Entry, Reference } from '../model.ts';
import { type Section, sectionOf } from './sections.ts';

/** A mention, with the part of its page that it heads. */
export interface Spot {
  page: Page;
  mention: Resolved;
  section: Section;
  region: Region | undefined;
}

/** The one place that documents an entry, of all that name it. */
export interface Home extends Spot {
  entry: Entry;
}

export interface Survey {
  pages: Page[];
  spots: Spot[];
  /** In the order of the pages. */
  homes: Home[];
}

const layoutRanks = { heading: 3, term: 2, dt: 2, line: 2, item: 1, row: 1 };

/** Throws a `Diagnostic` for a page that cannot be edited safely. */
export function survey(pages: Page[], references: Reference[]): Survey {
  const written = pages.flatMap((page) => mentionsIn(page.tree, page.text, page.name));
  const byFile = groupBy(resolveMentions(references, written), ({ file }) => file);
  const spots = pages.flatMap((page) => spotsOn(page, byFile.get(page.name) ?? []));
  return { pages, spots, homes: homesAmong(spots) };
}

function spotsOn(page: Page, mentions: Resolved[]): Spot[] {
  const spots = mentions.map(
    (mention): Spot => ({ page, mention, section: sectionOf(mention, page), region: undefined }),
  );
  for (const region of checkedRegions(page)) {
    const around = spots.filter(({ section }) => holds(section, region.start));
    // A list item inside an entry may start with code too, and never had a region put in it.
    const { holder } = around.at(-1)?.mention ?? {};
    for (const spot of around) if (spot.mention.holder === holder) spot.region ??= region;
  }
  return spots;
}

/** A lost marker would make somebody's text part of a region, to be overwritten. */
function checkedRegions(page: Page): Region[] {
  const markers = markersIn(page.text, page.tree);
  const regions = regionsOf(markers);
  const refuse = (offset: number, reason: string, remedy?: string): never => {
    const place = { file: page.name, line: page.source.lineAt(offset), remedy };
    throw new Diagnostic('sync-region-broken', reason, place);
  };
  for (const { kind, version, start } of markers) {
    if (version > regionVersion) refuse(start, 'A newer demyst wrote this region.', 'Upgrade demyst.');
    if (!regions.some((region) => holds(region, start)))
      refuse(
        start,
        kind === 'end' ? 'This marker closes no region.' : 'This region has no "demyst:end" marker.',
      );
  }
  walk(page.tree, (node) => {
    const region = node.type === 'heading' && regions.find((one) => holds(one, rangeOf(node).start));
    if (region)
      refuse(region.start, 'This region runs past a heading, so it has lost its "demyst:end" marker.');
  });
  return regions;
}

/** `cpus` may be a directive, a field of a trace and a word in a guide. The names beside it tell which. */
function homesAmong(spots: Spot[]): Home[] {
  const familyOf = (home: Home): string =>
    `${home.entry.kind} ${home.entry.namespace} ${unsaidScopeOf(home)}`;
  const isName = ({ isCode, name }: Mention): boolean =>
    isCode || (looksLikeName.test(name) && !/^\p{Lu}\p{Ll}+$/u.test(name));
  const names = new Set(
    spots.flatMap(({ mention }) =>
      mention.entries.flatMap(({ kind, name }) => (kind === 'scope' ? [] : name)),
    ),
  );
  const candidates = [...groupBy(spots, ({ mention }) => mention.siblings).values()].flatMap((peers) => {
    const pairs = peers.flatMap((spot) =>
      [...new Set([...spot.mention.entries, ...spot.mention.implied])].map((entry) => ({ ...spot, entry })),
    );
    const families = groupBy(
      pairs.filter(({ mention }) => !mention.isAdded),
      familyOf,
    );
    const named = peers.filter(({ mention }) => isName(mention) && !mention.isAdded).length;
    return pairs.flatMap((home) => {
      const { entry, mention, section, region, page } = home;
      const company = families.get(familyOf(home))?.length ?? 0;
      const [outer = ''] = mention.within;
      const isPartOfAnother = names.has(outer) && !entry.name.startsWith(outer);
      const isLikely = /[./]/.test(mention.name) || (!isPartOfAnother && 2 * company >= named);
      if (entry.kind === 'scope' || !(region || isLikely)) return [];
      const words = `${page.name} ${mention.within.join(' ')}`.toLowerCase().split(/[^\p{L}\p{N}]+/u);
      const namespace = entry.namespace?.toLowerCase().split('/') ?? [];
      const inNamespace = namespace.filter((part) => words.includes(part)).length;
      return [{ home, score: [inNamespace, Number(Boolean(region)), layoutRanks[section.layout], company] }];
    });
  });

  const taken = new Set<Entry | Resolved>();
  const homes: Home[] = [];
  const byScore = (a: number[], b: number[]): number =>
    b.map((one, at) => one - (a[at] ?? 0)).find(Boolean) ?? 0;
  for (const { home } of candidates.sort((a, b) => byScore(a.score, b.score))) {
    if (taken.has(home.entry) || taken.has(home.mention)) continue;
    taken.add(home.entry).add(home.mention);
    homes.push(home);
  }
  const order = new Map(spots.map(({ mention }, index) => [mention, index]));
  return homes.sort((a, b) => (order.get(a.mention) ?? 0) - (order.get(b.mention) ?? 0));
}

/** `aws.batch.`, where the page writes only `cliPath`. */
export function unsaidScopeOf({ mention, entry }: Home): string {
  const short = mention.name.replace(/^(params)?\./, '');
  return entry.name.endsWith(`.${short}`) ? entry.name.slice(0, -short.length) : '';
}
