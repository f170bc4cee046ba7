import { groupBy } from '../collections.ts';
import { type Entry, entriesOf, type Group, type Reference } from '../model.ts';

export const splitModes = ['auto', 'always', 'never'] as const;
export type SplitMode = (typeof splitModes)[number];

export interface Page {
  title: string;
  /** Whether the title is a name from the schema. */
  isName?: boolean | undefined;
  /** What the file is named after. */
  label: string;
  reference?: Reference | undefined;
  /** Whether the page introduces its reference. */
  isFront?: boolean;
  /** The group that the whole page is about. */
  group?: Group | undefined;
  /** Groups that are parts of the page, each under a heading. */
  sections: Group[];
  /** Entries that are under no section. */
  entries: Entry[];
  children: Page[];
  isChangelog?: boolean;
}

const sizes = {
  /** A reference with more entries gets a page for each group. */
  onePage: 60,
  /** A page with more entries gives its large scopes pages of their own. */
  longPage: 120,
  largeScope: 10,
  /** If that still leaves this many, every scope gets one, as every definition does. */
  hugePage: 300,
};

/** Decides which pages there are and what is on each. Several references each get a folder. */
export function layOut(references: Reference[], split: SplitMode, title?: string): Page {
  const fronts = references.map((reference) => frontPage(reference, split));
  const [sole] = fronts;
  if (sole && fronts.length === 1) return { ...sole, title: title ?? sole.title };
  return { ...blank(title ?? 'Reference'), children: fronts };
}

export function blank(title: string, reference?: Reference): Page {
  return { title, label: title, reference, sections: [], entries: [], children: [] };
}

export function descendants(page: Page): Page[] {
  return [page, ...page.children.flatMap(descendants)];
}

export function entriesOn(page: Page): Entry[] {
  return [...page.entries, ...page.sections.flatMap((section) => section.entries)];
}

function frontPage(reference: Reference, split: SplitMode): Page {
  const { groups } = reference;
  const front = { ...blank(reference.title, reference), isFront: true };
  const isSmall = split === 'never' || (split === 'auto' && entriesOf(reference).length <= sizes.onePage);
  if (isSmall && groups.length !== 1) return { ...front, sections: groups };

  const pageOf = (group: Group): Page => {
    const page = { ...blank(group.title, reference), isName: group.isName, group, entries: group.entries };
    return splitByScope(page, 0, false);
  };
  const [first, ...others] = groups;
  // A JSON Schema's properties are what people look up, and stay in front whether or not it has definitions.
  if (first && (others.length === 0 || reference.format === 'json-schema')) {
    const whole = { ...front, group: first, entries: first.entries };
    const page = isSmall ? whole : splitByScope(whole, 0, split === 'always');
    return { ...page, children: [...page.children, ...others.map(pageOf)] };
  }
  const children = [...groupBy(groups, (group) => group.category ?? group)].flatMap(([category, members]) =>
    typeof category === 'string' && members.length < groups.length
      ? [{ ...blank(category, reference), children: members.map(pageOf) }]
      : members.map(pageOf),
  );
  return { ...front, children };
}

/** Moves scopes, which are the names that share their first `depth + 1` parts, to pages below this one. */
function splitByScope(page: Page, depth: number, always: boolean): Page {
  if (page.entries.length <= (always ? 0 : sizes.longPage)) return page;
  const scopeOf = ({ kind, name }: Entry): string | undefined => {
    const parts = name.split('.');
    if (kind === 'operation' || kind === 'webhook' || parts.length <= depth) return undefined;
    return parts
      .slice(0, depth + 1)
      .join('.')
      .replace(/(\[\d*\])+$/, '');
  };
  const scopes = [...groupBy(page.entries, scopeOf)].flatMap(([name, entries]) =>
    name ? [{ name, entries }] : [],
  );
  const sizeOf = (chosen: typeof scopes): number =>
    chosen.reduce((sum, { entries }) => sum + entries.length, 0);
  const large = scopes.filter(({ entries }) => entries.length >= sizes.largeScope);
  // A page for one scope that holds nearly everything would only add a click.
  if (large.length === 1 && page.entries.length - sizeOf(large) < sizes.largeScope) {
    return splitByScope(page, depth + 1, always);
  }
  const isCrowded =
    always || page.entries[0]?.kind === 'definition' || page.entries.length - sizeOf(large) > sizes.hugePage;
  const moving = isCrowded ? scopes.filter(({ entries }) => entries.length > 1) : large;
  const moved = new Set(moving.flatMap(({ entries }) => entries));
  const parent = page.isName ? `${page.title}.` : '';
  const children = moving.map(({ name, entries }) => {
    const label = parent && name.startsWith(parent) ? name.slice(parent.length) : name;
    return splitByScope({ ...blank(name, page.reference), label, isName: true, entries }, depth + 1, false);
  });
  return { ...page, entries: page.entries.filter((entry) => !moved.has(entry)), children };
}
