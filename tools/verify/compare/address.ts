import type { Destination } from '../html/built-site.ts';
import type { Miss } from '../result.ts';
import { describeDestination } from './links.ts';
import { isSamePage, type Sites } from './sites.ts';

type PageMiss = Omit<Miss, 'page'>;

/** Under each old prefix, a page's URL must lead to where it does without one. */
export function comparePrefixes(page: string, answer: Destination, sites: Sites): PageMiss[] {
  if (answer.type !== 'page') return [];
  for (const root of sites.roots.slice(1)) {
    const found = sites.atOldUrl(page, root);
    if (found.type === 'page' && isSamePage(sites.new, answer.file, found.file)) continue;
    const problem = `The page is there, but not at its old address, under ${root}.`;
    return [{ measure: 'pages', problem, old: root + page, new: describeDestination(found) }];
  }
  return [];
}

/** The link now leads to another file, so only its repository must be the same. */
export function compareEditLinks(old: string | undefined, current: string | undefined): PageMiss[] {
  const repositoryOf = (url: string | undefined): string | undefined =>
    url
      ?.replace(/(\.git)?\/+(-\/)?(edit|blob|src|tree)\/.*/, '')
      .split('/')
      .slice(0, 5)
      .join('/');
  if (!old || repositoryOf(old) === repositoryOf(current)) return [];
  const problem = current ? '"Edit this page" leads to another repository.' : '"Edit this page" is missing.';
  return [{ measure: 'links', problem, old, new: current }];
}
