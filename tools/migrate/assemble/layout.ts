import { UsageError } from '../../diagnostics/index.ts';
import type { MigrationPlan, OutputFile, SidebarItem, SiteModel } from './plan.ts';
import { guestPage, scaffoldGuest } from './scaffold/guest.ts';
import { scaffoldSite, scaffoldVersion } from './scaffold/index.ts';

/** Where in a site a manual goes: at its centre, as an old release, or as a guest in a site of someone else's. */
export interface Layout {
  /** The name of its merge base. */
  version: string;
  /** The folder of its pages. For a guest, also the id of its docs plugin. */
  folder: string;
  /** The file of its redirects, and what their paths start with there. */
  rulesFile: string;
  rulesRoot: string;
  release?: string;
  guest?: { route: string; home: string };
}

export const guestVersionPrefix = 'into ';

/** A route as `/a/b`, or as `/`. */
export function normalizeRoute(route: string): string {
  const parts = route.split('/').filter(Boolean);
  if (parts.every((part) => /^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(part))) return `/${parts.join('/')}`;
  throw new UsageError(
    `--route takes a path of letters, digits, dots and dashes, such as /manual, and not "${route}".`,
  );
}

export function layoutOf({
  docsVersion,
  route,
}: {
  docsVersion?: string | undefined;
  route?: string | undefined;
}): Layout {
  const own = { rulesFile: 'static/_redirects', rulesRoot: '' };
  if (route !== undefined) {
    const folder = route.replace(/[^A-Za-z\d_]+/g, '-').replace(/^-|-$/g, '') || 'manual';
    const home = `src/sphinx-${folder}`;
    const rulesFile = `${home}/_redirects`;
    return { ...own, version: guestVersionPrefix + route, folder, rulesFile, guest: { route, home } };
  }
  if (docsVersion === undefined) return { ...own, version: 'current', folder: 'docs' };
  const folder = `versioned_docs/version-${docsVersion}`;
  return { ...own, version: docsVersion, folder, rulesRoot: `/${docsVersion}`, release: docsVersion };
}

const under = (folder: string, files: OutputFile[]): OutputFile[] =>
  files.map(({ path, contents }) => ({ path: `${folder}/${path}`, contents }));

/** A plan's files, with their paths in the site. `others` takes the new id of each doc, and path of each asset, that has one. */
export function siteFiles(plan: MigrationPlan, { folder, release, guest }: Layout) {
  const docs = under(folder, guest ? plan.docs.map((file) => guestPage(file, guest.home)) : plan.docs);
  function others(moved: Map<string, string>): OutputFile[] {
    const site = moved.size > 0 ? withMoves(plan.site, moved) : plan.site;
    if (guest) return scaffoldGuest({ ...plan, site }, { id: folder, ...guest });
    const scaffold =
      release === undefined ? scaffoldSite(site, plan.statics) : scaffoldVersion(site, release);
    return [...scaffold, ...under('static', plan.statics)];
  }
  return { docs, others };
}

function withMoves(site: SiteModel, moved: Map<string, string>): SiteModel {
  const now = (id: string): string => moved.get(id) ?? id;
  const follow = (item: SidebarItem): SidebarItem => {
    if (typeof item === 'string') return now(item);
    if (item.type !== 'category') return 'id' in item ? { ...item, id: now(item.id) } : item;
    const link = item.link && { link: { ...item.link, id: now(item.link.id) } };
    return { ...item, ...link, items: item.items.map(follow) };
  };
  const files = Object.fromEntries(Object.entries(site.old.files).map(([name, file]) => [name, now(file)]));
  const objects = site.old.objects.map((object) => ({ ...object, page: now(object.page) }));
  return { ...site, sidebar: site.sidebar.map(follow), old: { ...site.old, files, objects } };
}
