import { groupBy } from '../collections.ts';
import { holds } from '../drift/regions.ts';
import { type Home, unsaidScopeOf } from './homes.ts';

/** For each entry inside another's section, that other. `homes` are in the order of the pages. */
export function outersOf(homes: Home[]): Map<Home, Home> {
  const outers = new Map<Home, Home>();
  let open: Home[] = [];
  for (const home of homes) {
    const { start } = home.section;
    open = open.filter(
      ({ page, section }) => page === home.page && section.start < start && holds(section, start),
    );
    const outer = open.at(-1);
    if (outer) outers.set(home, outer);
    open.push(home);
  }
  return outers;
}

/** A list of short names, or one inside an entry, is about one scope, and takes no name from outside it. */
export function scopesOf(homes: Home[], outers: Map<Home, Home>): Map<Home, string> {
  const lists = groupBy(homes, ({ mention }) => mention.siblings);
  return new Map(
    [...lists.values()].flatMap((list) => {
      const written = list.filter(({ mention }) => !mention.isAdded);
      const [most = []] = [...groupBy(written, unsaidScopeOf).values()].sort((a, b) => b.length - a.length);
      const unsaid = most[0] && unsaidScopeOf(most[0]);
      return list.map((home): [Home, string] => [home, unsaid || (outers.get(home)?.entry.name ?? '')]);
    }),
  );
}
