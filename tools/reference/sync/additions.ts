import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Nodes } from 'mdast';
import { frontMatter } from '../../mdx/build.ts';
import { groupBy } from '../collections.ts';
import { holds } from '../drift/regions.ts';
import { type Edit, Page, rangeOf, TextFile } from '../input/page.ts';
import type { Entry, Group, Reference } from '../model.ts';
import { summaryOf } from '../pages/prose.ts';
import { slugOf } from '../pages/slugs.ts';
import type { Home, Spot, Survey } from './homes.ts';
import { outersOf, scopesOf } from './nesting.ts';
import {
  alphabetically,
  leavesFirst,
  type Order,
  positionAmong,
  prevailingOrder,
  segmentsOf,
  sharedSegments,
} from './order.ts';
import { descriptionBlocks, printBlocks, withMargin } from './region-text.ts';
import { gapAfter, Skeletons } from './skeleton.ts';

/** An insertion. Of several at one offset, the lower `level` goes first, since it ends the section before. */
interface Insertion extends Edit {
  page: Page;
  level: number;
}

interface PageStyle {
  order: Order<Entry> | undefined;
  /** Whether it puts `a.b` under the heading of `a`. */
  nests: boolean;
}

/** The pages with these entries in them, as far as each has a place. It may add pages too. */
export function addEntries(entries: Set<Entry>, survey: Survey, references: Reference[]): Page[] {
  const additions = new Additions(survey, references);
  for (const reference of references) {
    for (const group of reference.groups) {
      const missing = group.entries.filter((entry) => entries.has(entry));
      for (const sameKind of groupBy(missing, ({ kind }) =>
        kind === 'definition' ? 'property' : kind,
      ).values())
        additions.add(sameKind, group, reference);
    }
  }
  const byPage = groupBy(
    additions.insertions.toSorted((a, b) => a.level - b.level),
    ({ page }) => page,
  );
  return [...survey.pages.map((page) => page.edited(byPage.get(page) ?? [])), ...additions.newPages];
}

class Additions {
  readonly insertions: Insertion[] = [];
  readonly newPages: Page[] = [];
  readonly #skeletons = new Map<Page, Skeletons>();
  readonly #styles = new Map<Page, PageStyle>();
  readonly #outers: Map<Home, Home>;
  readonly #scopes: Map<Home, string>;
  readonly #declared: Map<Entry, { index: number; group: Group; reference: Reference }>;
  readonly #orders: Order<Entry>[];

  constructor(
    readonly survey: Survey,
    references: Reference[],
  ) {
    this.#outers = outersOf(survey.homes);
    this.#scopes = scopesOf(survey.homes, this.#outers);
    const all = references.flatMap((reference) =>
      reference.groups.flatMap((group) => group.entries.map((entry) => ({ entry, group, reference }))),
    );
    this.#declared = new Map(all.map(({ entry, ...rest }, index) => [entry, { index, ...rest }]));
    const indexOf = (entry: Entry): number => this.#declared.get(entry)?.index ?? 0;
    this.#orders = [
      (a, b) => leavesFirst(a.name, b.name),
      (a, b) => alphabetically(a.name, b.name),
      (a, b) => indexOf(a) - indexOf(b),
    ];
  }

  add(entries: Entry[], group: Group, reference: Reference): void {
    const related = this.survey.homes.filter(
      ({ entry }) => this.#declared.get(entry)?.reference === reference,
    );
    const alike = related.filter(({ entry }) => entries.some(({ kind }) => kind === entry.kind));
    const inGroup = alike.filter(({ entry }) => this.#groupOf(entry) === group);
    const [model] = inGroup.length > 0 ? inGroup : alike;
    if (!model) return;
    const order = this.#styleOf(model.page).order;
    const sorted = order ? entries.toSorted(order) : entries;
    if (inGroup.length === 0 && this.#addSection(sorted, group, reference, alike)) return;
    // Another version of a resource has the same names, so its entries cannot stand among this one's.
    if (inGroup.length === 0 && entries[0]?.namespace) return;
    for (const entry of sorted) this.#addAmong(entry, inGroup.length > 0 ? inGroup : alike);
  }

  #groupOf(entry: Entry): Group | undefined {
    return this.#declared.get(entry)?.group;
  }

  #styleOf(page: Page): PageStyle {
    const known = this.#styles.get(page);
    if (known) return known;
    const homes = this.survey.homes.filter((home) => home.page === page);
    const lists = [...groupBy(homes, ({ mention }) => mention.siblings).values()];
    const order = prevailingOrder(
      lists.map((list) => list.map(({ entry }) => entry)),
      this.#orders,
    );
    const nests = homes.some((home) => this.#outers.has(home));
    this.#styles.set(page, { order, nests });
    return { order, nests };
  }

  #skeletonsOf(page: Page): Skeletons {
    const skeletons = this.#skeletons.get(page) ?? new Skeletons(page);
    this.#skeletons.set(page, skeletons);
    return skeletons;
  }

  #addAmong(entry: Entry, related: Home[]): void {
    const homes = related.filter((home) => entry.name.startsWith(this.#scopes.get(home) ?? ''));
    if (homes.length === 0) return;
    const depth = segmentsOf(entry.name).length;
    const closeness = ({ entry: { name } }: Home): number =>
      Math.min(sharedSegments(name, entry.name), depth - 1);
    const closest = homes.reduce((most, home) => Math.max(most, closeness(home)), 0);
    const near = homes.filter((home) => closeness(home) === closest);
    const isOuter = (home: Home): boolean => segmentsOf(home.entry.name).length === closest;
    const [outer, inner] = [near.find(isOuter), near.filter((home) => !isOuter(home))];
    if (
      outer &&
      inner.length === 0 &&
      outer.section.layout === 'heading' &&
      this.#styleOf(outer.page).nests
    ) {
      const text = this.#skeletonsOf(outer.page).entry(entry, outer, { deeper: true, inFull: true });
      this.#insert(text, outer, 'after', -outer.mention.within.length - 1);
      return;
    }
    // Of several lists, the one whose names are as deep as this one.
    const likeness = (list: Home[]): number =>
      list.filter((home) => segmentsOf(home.entry.name).length === depth).length;
    const lists = [...groupBy(inner.length > 0 ? inner : near, ({ mention }) => mention.siblings).values()];
    const [peers = []] = lists.sort((a, b) => likeness(b) - likeness(a));
    const [first] = peers as [Home];
    const names = peers.map((peer) => peer.entry);
    const position =
      inner.length > 0 ? positionAmong(names, entry, this.#styleOf(first.page).order) : peers.length;
    const model = peers[position - 1] ?? first;
    if (model.mention.form === 'h1') {
      this.#addPage(entry.name, entry.description, model, (skeletons) => skeletons.entry(entry, model));
      return;
    }
    const text = this.#skeletonsOf(model.page).entry(entry, model);
    this.#insert(text, model, position === 0 ? 'before' : 'after', -model.mention.within.length);
  }

  /** For a group that has no entry yet, on pages that give each group a heading or a page. */
  #addSection(entries: Entry[], group: Group, { groups }: Reference, alike: Home[]): boolean {
    const titles = new Map(groups.map((one) => [one.title.toLowerCase(), one]));
    const groupOf = ({ mention }: Spot): Group | undefined => titles.get(mention.name.toLowerCase());
    const headings = this.survey.spots.filter((spot) => spot.section.layout === 'heading' && groupOf(spot));
    const modelIn = (heading: Spot): Home | undefined =>
      alike.find(
        ({ page, section, entry }) =>
          page === heading.page &&
          holds(heading.section, section.start) &&
          this.#groupOf(entry) === groupOf(heading),
      );
    const example = headings.find(modelIn);
    const model = example && modelIn(example);
    if (!example || !model) return false;

    const listOn = (skeletons: Skeletons): string =>
      tableHead(model) +
      entries.map((entry) => skeletons.entry(entry, model, { inFull: true })).join(gapAfter(model));
    const peers = headings.filter(({ mention }) => mention.siblings === example.mention.siblings);
    const existing = peers.find((heading) => groupOf(heading) === group);
    if (existing) {
      this.#insert(listOn(this.#skeletonsOf(existing.page)), existing, 'after', -99);
      return true;
    }
    const order = prevailingOrder<Group>(
      [peers.map((peer) => groupOf(peer) as Group)],
      [(a, b) => groups.indexOf(a) - groups.indexOf(b), (a, b) => alphabetically(a.title, b.title)],
    );
    const position = positionAmong(
      peers.map((peer) => groupOf(peer) as Group),
      group,
      order,
    );
    const neighbour = peers[position - 1] ?? peers[0] ?? example;
    const style =
      peers.find(
        (peer) =>
          groupOf(peer)?.isName === group.isName &&
          /^[\w ]+$/.test(peer.mention.name) &&
          slugOf(peer.mention.name) === peer.mention.name,
      ) ?? example;
    const write = (skeletons: Skeletons): string =>
      [
        skeletons.heading(group.title, style),
        printBlocks(descriptionBlocks(group.description, example.page.dialect)),
        usualLeadIn(peers.flatMap((peer) => modelIn(peer) ?? [])),
        listOn(skeletons),
      ]
        .filter(Boolean)
        .join('\n\n');
    if (example.mention.form === 'h1') this.#addPage(group.title, group.description, example, write);
    else {
      const side = position === 0 ? 'before' : 'after';
      this.#insert(
        write(this.#skeletonsOf(neighbour.page)),
        neighbour,
        side,
        -neighbour.mention.within.length,
      );
    }
    return true;
  }

  #insert(text: string, beside: Spot, side: 'before' | 'after', level: number): void {
    const { page, section } = beside;
    const offset = side === 'before' ? section.start : section.end;
    const joined = side === 'before' ? text + gapAfter(beside) : gapAfter(beside) + text;
    const indented = withMargin(joined, page.marginAt(section.start));
    this.insertions.push({ page, start: offset, end: offset, text: indented, level });
  }

  #addPage(
    name: string,
    about: string | undefined,
    model: Spot,
    write: (skeletons: Skeletons) => string,
  ): void {
    const { dir, ext } = path.parse(model.page.source.file);
    const file = path.join(dir, slugOf(name) + ext);
    const taken = [...this.survey.pages, ...this.newPages].some(({ source }) => source.file === file);
    if (taken || existsSync(file) || !slugOf(name)) return;
    const { dialect } = model.page;
    const description = summaryOf(about) || name;
    const head = dialect === 'mdx' ? `${printBlocks([frontMatter({ description })])}\n\n` : '';
    const skeletons = new Skeletons(new Page(new TextFile(file, ''), dialect));
    this.newPages.push(new Page(new TextFile(file, `${head}${write(skeletons)}\n`), dialect));
  }
}

function tableHead({ page, section, mention }: Home): string {
  const table = mention.ancestors[1];
  return section.layout === 'row' && table ? `${page.sourceOf(table).split('\n', 2).join('\n')}\n` : '';
}

/** A line such as "The following settings are available:", where most sections have it before their first entry. */
function usualLeadIn(firsts: Home[]): string {
  const lines = firsts.map(({ page, section }) => {
    const before: Nodes | undefined = page.tree.children.findLast(
      (node) => rangeOf(node).end <= section.start,
    );
    return before?.type === 'paragraph' ? page.sourceOf(before) : '';
  });
  const [most = []] = [...groupBy(lines, String).values()].sort((a, b) => b.length - a.length);
  return most.length > Math.max(1, firsts.length / 2) ? (most[0] ?? '') : '';
}
