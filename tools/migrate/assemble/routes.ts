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

/** Serves each page where Sphinx did, less `.html`. `names` are in lower case, since the router ignores case. */
export function routeOf(name: string, names: Set<string>): Route {
  const id = docIdOf(name);
  // The router reads these as patterns, and the site has a search page and a 404 page of its own.
  const path = id
    .replace(/[():*]|(?<=^|\/)\s|\s(?=$|\/)/g, '-')
    .replace(/^search(?=$|\/index$)|^404$/, '$&-page');
  const base = baseName(path);
  const hasMoved = path !== name;
  if (base === 'index') {
    const route = `/${path.slice(0, -base.length)}`;
    return { route, slug: path === id ? undefined : route, hasMoved };
  }
  // `a.md` and `a/index.md` would otherwise be written to one file.
  const route = names.has(`${name.toLowerCase()}/index`) ? `/${path}.html` : `/${path}`;
  const takesFolder = ['index', 'readme', baseName(folderOf(id)).toLowerCase()].includes(
    baseName(id).toLowerCase(),
  );
  return { route, slug: takesFolder || route !== `/${id}` ? route : undefined, hasMoved };
}
