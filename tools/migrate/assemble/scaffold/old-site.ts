import { isDictionary } from '../../../sphinx/python-value.ts';
import type { SiteModel } from '../plan.ts';

type Json = Record<string, unknown>;

/** JSON with each file and each object on a line of its own, for owners to read and for git to compare. */
export function printOldSite(value: Json): string {
  const print = (item: unknown, indent: string): string => {
    const entries = isDictionary(item) ? Object.entries(item) : [];
    if (indent.length > 2 || entries.length === 0) return JSON.stringify(item, null, 1).replace(/\n */g, ' ');
    const lines = entries.map(
      ([key, inner]) => `${indent}  ${JSON.stringify(key)}: ${print(inner, `${indent}  `)}`,
    );
    return `{\n${lines.join(',\n')}\n${indent}}`;
  };
  return `${print(value, '')}\n`;
}

const sorted = (entries: [string, unknown][]): Json =>
  Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : Number(a > b))));

/** All that the Sphinx site served, from which the site's build keeps serving it. See hosting/old-site.ts. */
export function oldSiteFile({ title, old }: SiteModel): string {
  const objects = old.objects.map(({ name, type, page, anchor, title, priority }): [string, unknown] => [
    `${type} ${name}`,
    {
      page,
      anchor: anchor || undefined,
      title: title && title !== name && title !== '-' ? title : undefined,
      priority: priority === -1 ? undefined : priority,
    },
  ]);
  return printOldSite({
    format: 1,
    project: title,
    version: old.version,
    prefixes: old.prefixes,
    pageSuffix: old.pageSuffix,
    files: sorted(Object.entries(old.files)),
    objects: sorted(objects),
  });
}
