import { baseName, folderOf } from '../../sphinx/paths.ts';

/** The doc's id, and its path under `docs/`. Bundlers misread these characters, and Docusaurus skips hidden files. */
export function docIdOf(name: string): string {
  return name.replace(/[#?!%\\]|\p{Cc}/gu, '-').replace(/(?<=^|\/)\./g, '_');
}

export interface Route {
  route: string;
  /** For the front matter, where Docusaurus would choose another route. */
  slug: string | undefined;
  /** Whether Sphinx's URL no longer leads to it. */
  hasMoved: boolean;
}

/** Whether a page's old URL is a file of the site's own, and so cannot even redirect. */
export const losesOldUrl = (name: string): boolean => name === '404' || name === 'search/index';

/** A page's route is a folder in the build, so it cannot have the name of one of these. */
const filesOfSite = [
  'sitemap.xml',
  'objects.inv',
  'search-index.json',
  '_redirects',
  '_headers',
  'cname',
  '.nojekyll',
];

/**
 * Serves each page where Sphinx did, less `.html`, unless the site or another page needs that route.
 * `files` are the other files at the top of the site.
 */
export function routesOf(names: string[], files: string[] = []): Map<string, Route> {
  // The router ignores case, and so do some hosts.
  const inLowerCase = new Set(names.map((name) => name.toLowerCase()));
  const fileNames = new Set([...filesOfSite, ...files.map((file) => file.toLowerCase())]);
  const keepsSuffix = (name: string): boolean =>
    // `a.md` and `a/index.md` would otherwise be written to one file, as would `a.html.md` and the copy of `a.md`.
    inLowerCase.has(`${name}/index`) || /\.html?$/.test(name) || fileNames.has(name);
  const routeFor = (name: string, count: number): Route =>
    routeOf(name, count, keepsSuffix(name.toLowerCase()));

  const rank = (name: string): number =>
    routeFor(name, 1).hasMoved ? 2 : Number(name !== name.toLowerCase());
  const taken = new Set<string>();
  const routes = new Map<string, Route>();
  for (const name of names.toSorted((a, b) => rank(a) - rank(b))) {
    for (let count = 1; !routes.has(name); count++) {
      const route = routeFor(name, count);
      const key = route.route.toLowerCase().replace(/\/$/, '');
      if (!taken.has(key)) routes.set(name, route);
      taken.add(key);
    }
  }
  return new Map(names.map((name) => [name, routes.get(name) as Route]));
}

/** The `count`th choice of a route for a page. */
function routeOf(name: string, count: number, keepsSuffix: boolean): Route {
  const id = docIdOf(name);
  // The router reads these as patterns, and the site has a search page and a 404 page of its own.
  const path = id
    .replace(/[():*]|(?<=^|\/)\s|\s(?=$|\/)/g, '-')
    .replace(/^search(?=$|\/index$)|^404$/i, '$&-page')
    .replace(/(?:\/index)?$/, count > 1 ? `-${count}$&` : '$&');
  const base = baseName(path);
  const hasMoved = path !== name;
  if (base === 'index') {
    const route = `/${path.slice(0, -base.length)}`;
    return { route, slug: path === id ? undefined : route, hasMoved };
  }
  const route = keepsSuffix && count === 1 ? `/${path}.html` : `/${path}`;
  const takesFolder = ['index', 'readme', baseName(folderOf(id)).toLowerCase()].includes(
    baseName(id).toLowerCase(),
  );
  return { route, slug: takesFolder || route !== `/${id}` ? route : undefined, hasMoved };
}
