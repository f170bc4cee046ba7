import { unescape as decodePath } from 'node:querystring';
import type { BuildFolder } from './build-folder.ts';
import { type OldSite, objectsOf } from './old-site.ts';
import { isLocal, type Redirect } from './redirects.ts';

export interface Doc {
  id: string;
  title: string;
  /** Its path in the build. */
  route: string;
}

/** One version of the docs, and the Sphinx site that it replaces. */
export interface Manual {
  /** Where the build serves it, with a slash at each end. */
  root: string;
  /** Its docs folder. */
  folder: string;
  docs: Doc[];
  old: OldSite;
  /** The file that `old` came from, for messages. */
  file: string;
}

/** `/a`, `/a/`, `/a.html` and `/a/index.html` are spellings of one path. */
export const bare = (name: string): string => name.replace(/(\/index)?\.html$|\/$/, '');

/** Finds today's page for each that Sphinx had, by its id then: the doc of that id, or the one that it became. */
export function locatePages({ root, docs, old }: Manual, redirects: Redirect[]): Map<string, Doc> {
  const pages = objectsOf(old).filter(({ type }) => type === 'std:doc');
  const byId = new Map(docs.map((doc) => [doc.id, doc]));
  const byRoute = new Map(docs.map((doc) => [bare(doc.route), doc]));
  const moves = new Map(redirects.map(({ from, to }) => [bare(decodePath(from)), to]));
  const oldIds = new Set(pages.map(({ page }) => page));
  const newDocs = docs.filter(({ id }) => !oldIds.has(id));

  function byUrl(id: string): Doc | undefined {
    let at = bare(`${root}${id}.html`);
    for (let hops = 0; hops < 10 && !byRoute.has(at); hops++) {
      const to = moves.get(at);
      if (!to || !isLocal(to)) break;
      at = bare(decodePath(to.replace(/[?#].*/, '')));
    }
    return byRoute.get(at);
  }

  // A file that was moved keeps its title or its name.
  function byLikeness(id: string, title: string | undefined): Doc | undefined {
    const nameOf = (docId: string): string | undefined =>
      docId
        .replace(/\/index$/, '')
        .split('/')
        .pop();
    const titled = newDocs.filter((doc) => doc.title === title);
    const named = newDocs.filter((doc) => nameOf(doc.id) === nameOf(id));
    return [titled.filter((doc) => named.includes(doc)), titled, named].find(
      ({ length }) => length === 1,
    )?.[0];
  }

  const located = new Map(byId);
  for (const { page, name, title = name } of pages) {
    const doc = byId.get(page) ?? byUrl(page) ?? byLikeness(page, title);
    if (doc) located.set(page, doc);
  }
  return located;
}

/** The site's search page takes the place of Sphinx's, and of its index. A site with none has the manual's front. */
export function searchRoute({ root, docs }: Manual, build: BuildFolder): string {
  return ['/search', root].find((route) => build.pageAt(route)) ?? docs[0]?.route ?? '/';
}
