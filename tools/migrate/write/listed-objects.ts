import { UsageError } from '../../diagnostics/index.ts';
import type { ListedObject } from '../../sphinx/inventory.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import type { Layout } from '../assemble/layout.ts';
import type { MigrationPlan } from '../assemble/plan.ts';
import { oldSiteFile, printOldSite } from '../assemble/scaffold/old-site.ts';
import type { SiteFolder } from './site-folder.ts';
import { textOf } from './snapshot.ts';

type Listed = Record<string, { page: string; anchor?: string; title?: string; priority?: number }>;

function objectsIn(json: string): Listed | undefined {
  try {
    const { objects } = JSON.parse(json);
    return isDictionary(objects) ? (objects as Listed) : undefined;
  } catch {
    return undefined;
  }
}

export const listPathOf = ({ guest }: Layout): string => `${guest ? `${guest.home}/` : ''}old-site.json`;

/** Sphinx's name for each page, by the id that it has in the site, where its owner may have moved it. */
function namesOf(objects: Listed): Map<string, string> {
  return new Map(
    Object.entries(objects).flatMap(([key, { page }]) =>
      key.startsWith('std:doc ') ? [[page, key.slice(8)] as const] : [],
    ),
  );
}

/** What a migrated site lists for objects.inv. */
export function readListedObjects(site: SiteFolder, layout: Layout): ListedObject[] {
  const file = listPathOf(layout);
  const objects = objectsIn(textOf(site.readIfAble(file)) ?? '');
  if (!objects)
    throw new UsageError(`${site.show(file)} is missing or damaged. Migrate the manual to this site first.`);
  const names = namesOf(objects);
  return Object.entries(objects).map(([key, { page, anchor = '', title = '', priority = -1 }]) => {
    const [type = '', ...name] = key.split(' ');
    return { type, name: name.join(' '), page: names.get(page) ?? page, anchor, title, priority };
  });
}

/** The site's list, with the entries of some pages as a new plan has them. */
export function relistObjects(json: string, { site }: MigrationPlan, pages: string[]): string {
  const [old, fresh] = [objectsIn(json), objectsIn(oldSiteFile(site))];
  if (!old || !fresh) return json;
  const now = (page: string): string => old[`std:doc ${page}`]?.page ?? page;
  const renewed = new Set(pages.map(now));
  const entries = [
    ...Object.entries(old).filter(([, { page }]) => !renewed.has(page)),
    ...Object.entries(fresh).flatMap(([key, entry]) =>
      pages.includes(entry.page) ? [[key, { ...entry, page: now(entry.page) }] as const] : [],
    ),
  ];
  return printOldSite({
    ...JSON.parse(json),
    objects: Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))),
  });
}
