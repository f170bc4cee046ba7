import { undocumentedBeside } from '../drift/resolve.ts';
import type { Entry, Reference } from '../model.ts';
import { addEntries } from './additions.ts';
import { type Survey, survey } from './homes.ts';
import { segmentsOf } from './order.ts';
import { proseOf } from './prose.ts';
import { namesPart } from './stated.ts';

/** The entries that deserve a place of their own, and have none. */
export function missingEntries({ homes }: Survey, entries: Entry[]): Entry[] {
  const byName = new Map(homes.map((home) => [home.entry.name, home]));
  const isPartOfParent = ({ name, kind }: Entry): boolean => {
    const last = segmentsOf(name).at(-1) ?? '';
    const parent = byName.get(parentNameOf(name));
    // A map's keys are the user's own, and a field may be explained in a sentence about its object.
    if (kind === 'property' && /^<\w+>$|\*$/.test(last)) return true;
    return parent !== undefined && namesPart(last, proseOf(parent));
  };
  const documented = new Set(homes.map(({ entry }) => entry));
  return undocumentedBeside(documented, entries).filter((entry) => !isPartOfParent(entry));
}

/** An entry waits for its parent, if that is missing too, so that it can follow it. */
export function withOutermost(entries: Entry[], before: Survey, references: Reference[]): Survey {
  const names = new Set(entries.map(({ name }) => name));
  const outermost = entries.filter(({ name }) => !names.has(parentNameOf(name)));
  const after = withEntries(outermost, before, references);
  return after === before && outermost.length < entries.length
    ? withEntries(entries, before, references)
    : after;
}

function parentNameOf(name: string): string {
  return name.replace(/(\[\d*\]|\.<\w+>)*\.?[^.]*$/, '');
}

/** The pages with as many of these entries as have a place. It is `before` itself if none has. */
function withEntries(entries: Entry[], before: Survey, references: Reference[]): Survey {
  const pages = entries.length > 0 ? addEntries(new Set(entries), before, references) : before.pages;
  if (pages.every((page, index) => page === before.pages[index])) return before;
  const after = survey(pages, references);
  const housed = new Set(after.homes.map(({ entry }) => entry));
  // What would not be found again would be added at every run.
  const found = entries.filter((entry) => housed.has(entry));
  const addedTo = ({ spots }: Survey): number => spots.filter(({ mention }) => mention.isAdded).length;
  const isClean =
    addedTo(after) - addedTo(before) === found.length && before.homes.every(({ entry }) => housed.has(entry));
  if (isClean && found.length > 0) return after;
  return found.length < entries.length ? withEntries(found, before, references) : before;
}
