import type { OutputFile } from '../assemble/plan.ts';
import type { Generated } from './base.ts';
import { pairAlike } from './likeness.ts';
import { isPage } from './references.ts';
import type { SiteFolder } from './site-folder.ts';
import { matchesSnapshot, textOf } from './snapshot.ts';

/** The whereabouts of a file that was generated last time. All are paths in the site. */
export interface Trail {
  /** Where the last run left it. */
  last: string;
  /** What the source called it then, and calls it now. */
  oldName: string;
  name: string;
  /** Where it is now, if it was not deleted. */
  found: string | undefined;
  /** Where it is to be. A place that the owner chose wins over the source's. */
  place: string;
}

interface Search {
  site: SiteFolder;
  folder: string;
  last: Generated;
  docs: OutputFile[];
  /** The renames that the source's own redirects state. */
  declared: Map<string, string>;
  /** Whether the source can have renamed a page that it no longer has. */
  mayBeRenamed(name: string): boolean;
}

/** Follows each file of the docs folder through the moves that the owner and the source have made since. */
export function findTrails(search: Search): Trail[] {
  const { site, folder, last, docs, declared } = search;
  const onDisk = new Set(site.list(folder, () => true));
  const planned = new Map(docs.map(({ path, contents }) => [path, contents]));
  const trails = [...last].flatMap(([path, { generatedAs: name = path }]): Trail[] => {
    if (!path.startsWith(`${folder}/`)) return [];
    return [{ last: path, oldName: name, name, found: onDisk.has(path) ? path : undefined, place: path }];
  });
  const lastTexts = (some: Trail[]): Map<string, string> =>
    new Map(
      some.flatMap((trail) => {
        const entry = last.get(trail.last);
        return entry && 'text' in entry && isPage(trail.last) ? [[trail.last, entry.text] as const] : [];
      }),
    );
  const names = new Map(trails.map((trail) => [trail.last, trail.name]));

  // By the owner.
  const missing = trails.filter(({ found }) => !found);
  const strangers = new Map(
    (missing.length > 0 ? [...onDisk] : []).flatMap((file) =>
      last.has(file) ? [] : [[file, site.readIfAble(file)] as const],
    ),
  );
  const mayHaveBecome = (from: string, to: string): boolean =>
    !planned.has(to) || to === names.get(from) || !planned.has(names.get(from) ?? '');
  const strangePages = [...strangers].flatMap(([file, bytes]) =>
    isPage(file) ? [[file, textOf(bytes) ?? ''] as const] : [],
  );
  const moved = pairAlike(lastTexts(missing), new Map(strangePages), mayHaveBecome);
  for (const trail of missing) {
    const entry = last.get(trail.last);
    const isCopy = ([file, bytes]: [string, Uint8Array]): boolean =>
      entry !== undefined && bytes.length > 0 && !planned.has(file) && matchesSnapshot(bytes, entry);
    trail.found = isPage(trail.last) ? moved.get(trail.last) : [...strangers].find(isCopy)?.[0];
    if (trail.found) strangers.delete(trail.found);
    trail.place = trail.found ?? trail.last;
  }

  // By the source.
  const known = new Set(names.values());
  const fresh = new Map(
    docs.flatMap(({ path, contents }) =>
      isPage(path) && !known.has(path) ? [[path, textOf(contents) ?? ''] as const] : [],
    ),
  );
  const dropped = new Map(
    trails.flatMap((trail) =>
      planned.has(trail.name) || !search.mayBeRenamed(trail.name) ? [] : [[trail.last, trail] as const],
    ),
  );
  const isFree = (from: string, to: string): boolean => !onDisk.has(to) || dropped.get(from)?.found === to;
  const rename = (trail: Trail | undefined, name: string): void => {
    if (!trail) return;
    if (trail.place === trail.name) trail.place = name;
    trail.name = name;
    dropped.delete(trail.last);
    fresh.delete(name);
  };
  for (const trail of dropped.values()) {
    const name = trail.found && fresh.has(trail.found) ? trail.found : declared.get(trail.name);
    // Where several pages redirect to one, the likest of them became it.
    const isSole =
      name === trail.found ||
      [...dropped.values()].every((other) => other === trail || declared.get(other.name) !== name);
    if (name && isSole && fresh.has(name) && isFree(trail.last, name)) rename(trail, name);
  }
  for (const [from, to] of pairAlike(lastTexts([...dropped.values()]), fresh, isFree))
    rename(dropped.get(from), to);
  return trails;
}
