import { existsSync } from 'node:fs';
import path from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import type { LoadedContent } from '@docusaurus/plugin-content-docs';
import type { LoadContext, Plugin, Props } from '@docusaurus/types';
import { BuildFolder } from './build-folder.ts';
import { buildInventory } from './inventory.ts';
import { locatePages, type Manual } from './manual.ts';
import { answerPages, copyFiles, prefixesOf } from './old-paths.ts';
import { readOldSite } from './old-site.ts';
import {
  addRules,
  encodePath,
  exactRedirects,
  isLocal,
  type Redirect,
  readRules,
  writeRedirectPages,
} from './redirects.ts';
import { readVersions } from './versions.ts';

/** For a manual that shares its site with other docs. Paths start from the site's folder. */
export interface Options {
  /** The id of the manual's docs plugin. */
  id?: string;
  /** The route that the manual is served under. Its redirects start from there. */
  route?: string;
  oldSite?: string;
  redirects?: string;
}

/** Releases come first, so that `/en/stable/` goes to the one that claims it. */
function manualsOf({ plugins = [], siteDir }: Props, options: Options, build: BuildFolder): Manual[] {
  const { id = 'default', oldSite = 'old-site.json' } = options;
  const docsPlugin = plugins.find(
    ({ name, options }) => name === 'docusaurus-plugin-content-docs' && options.id === id,
  );
  const versions = (docsPlugin?.content as LoadedContent | undefined)?.loadedVersions ?? [];
  const ofReleases = id === 'default' ? versions : [];
  return [
    ...ofReleases.map((version) => ({
      version,
      file: `versioned_sphinx/version-${version.versionName}.old-site.json`,
    })),
    ...versions.filter(({ isLast }) => isLast).map((version) => ({ version, file: oldSite })),
  ].flatMap(({ version, file }) => {
    const old = readOldSite(path.join(siteDir, file));
    const root = build.pathOf(version.path).replace(/\/?$/, '/');
    const docs = version.docs.map(({ id, title, permalink }) => ({
      id,
      title,
      route: build.pathOf(permalink),
    }));
    return old ? { root, folder: version.contentPath, docs, old, file } : [];
  });
}

/** Docusaurus writes a/b/index.html where Sphinx wrote a/b.html. */
function copyPages(build: BuildFolder, routes: string[], redirects: Redirect[]): void {
  // A page named `search` has moved, and its old URL is not for the site's search page.
  const isSearchTaken = redirects.some(({ from }) => from === '/search.html');
  for (const route of routes) {
    if (route.endsWith('/') || (route === '/search' && isSearchTaken)) continue;
    if (build.has(`${route}/index.html`)) build.copy(build.locate(`${route}/index.html`), `${route}.html`);
  }
}

/** Serves all that one Sphinx site did. Returns the redirects that this needs, and the rules that say the same. */
function serveManual(manual: Manual, declared: Redirect[], build: BuildFolder, prefixes: string[]) {
  const { root, file } = manual;
  const problems: string[] = [];
  const warn = (problem: string): void => void problems.push(`- ${problem}`);
  const pages = locatePages(manual, declared);
  const answers = answerPages(manual, pages, declared, build);
  build.add(`${root}objects.inv`, buildInventory(manual, pages, build, warn));
  const files = ['objects.inv', ...copyFiles(manual, build, warn)];
  if (problems.length > 0) {
    const advice = `Bring each target back, or correct or delete its line in ${file}.`;
    console.warn(
      ['[WARNING] Links into the old site have lost their targets:', ...problems, advice].join('\n'),
    );
  }

  // Some hosts follow a rule even where there is a page.
  const isFree = ({ from }: Redirect): boolean =>
    from.endsWith('.html') ? !build.has(decodePath(from)) : !build.pageAt(decodePath(from));
  const redirects = answers.filter(isFree);
  const exact = [...redirects];
  const splats: Redirect[] = [];
  const start = encodePath(root);
  for (const prefix of prefixes) {
    const below = answers
      .filter(({ from }) => from.startsWith(start))
      .map(({ from, to }) => ({ from: encodePath(prefix) + from.slice(start.length), to }))
      .filter(isFree);
    for (const redirect of below) redirects.push(redirect);
    if (existsSync(build.locate(prefix))) for (const redirect of below) exact.push(redirect);
    else {
      exact.push({ from: encodePath(prefix.slice(0, -1)), to: start });
      splats.push({ from: `${encodePath(prefix)}*`, to: `${start}:splat` });
    }
    // A program that fetches a file would not follow a redirect page.
    for (const name of files) build.copy(build.locate(root + name), prefix + name);
  }
  return { redirects, rules: [...exact, ...splats] };
}

/** Keeps the URLs that Sphinx served, and those in static/_redirects, working on any static file server. */
export default function oldUrls(context: LoadContext, options: Options = {}): Plugin {
  const { id = 'default', route = '', redirects: rulesFile = 'static/_redirects' } = options;
  const mounted = (url: string): string => (isLocal(url) ? encodePath(route.replace(/\/$/, '')) + url : url);
  return {
    name: 'old-urls',
    getClientModules: () => ['./old-urls.client.ts'],
    postBuild(props) {
      const { outDir, baseUrl, siteDir, routesPaths, i18n } = props;
      const build = new BuildFolder(outDir, baseUrl);
      const written = readRules(path.join(context.siteDir, rulesFile)).map(
        ([from = '', to = '', ...rest]) => [mounted(from), mounted(to), ...rest],
      );
      const ofReleases = id === 'default' ? readVersions(siteDir).redirects : [];
      const declared = [...exactRedirects(written), ...ofReleases];
      const routes = routesPaths.map((each) => build.pathOf(each));
      if (id === 'default') copyPages(build, routes, declared);

      const manuals = manualsOf(props, options, build);
      const claimed = new Set<string>();
      const isTranslation = i18n?.currentLocale !== i18n?.defaultLocale;
      const served = manuals.map((manual) => {
        const prefixes = prefixesOf(manual, build).filter(
          (prefix) => !claimed.has(prefix) && claimed.add(prefix),
        );
        return serveManual(manual, declared, build, isTranslation ? [] : prefixes);
      });
      const rules = [...ofReleases, ...served.flatMap((each) => each.rules)];
      addRules(build, [...written, ...rules.map(({ from, to }) => [from, to, '301'])]);
      // Netlify reads _redirects itself, and would answer /a/ with a redirect page at a.html.
      if (process.env.NETLIFY && baseUrl === '/') return;
      const suffixes = ['.html', '.htm', ...manuals.map(({ old }) => old.pageSuffix).filter(Boolean)];
      writeRedirectPages(build, [...declared, ...served.flatMap((each) => each.redirects)], suffixes);
    },
  };
}
