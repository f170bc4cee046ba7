import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import type { LoadedContent } from '@docusaurus/plugin-content-docs';
import type { LoadContext, Plugin } from '@docusaurus/types';
import { sectionsOf } from './sections.ts';

const searchPlugin = '@easyops-cn/docusaurus-search-local';

interface Page {
  title: string;
  permalink: string;
  file: string;
  /** The path under which the search box asks for this page's index: each version has its own. */
  indexPath: string;
}

/** The search plugin's lists of titles, headings, descriptions, keywords and text, in its own shape. */
function searchDocuments(pages: Page[]): object[][] {
  const titles: object[] = [];
  const headings: object[] = [];
  const contents: object[] = [];
  let id = 0;
  for (const { title, permalink, file } of pages) {
    const page = ++id;
    titles.push({ i: page, t: title, u: permalink, b: [] });
    for (const { heading, hash, text } of sectionsOf(readFileSync(file, 'utf8'))) {
      const place = { u: permalink, h: hash, p: page };
      if (heading) headings.push({ ...place, i: ++id, t: heading });
      contents.push({ ...place, i: ++id, t: text, s: heading || title });
    }
  }
  return [titles, headings, [], [], contents];
}

function buildIndex(pages: Page[], context: LoadContext): unknown {
  const entry = context.siteConfig.themes.find((theme) => Array.isArray(theme) && theme[0] === searchPlugin);
  const { language = 'en', removeDefaultStopWordFilter } = Array.isArray(entry) ? entry[1] : {};
  return require(`${searchPlugin}/dist/server/server/utils/buildIndex`).buildIndex(searchDocuments(pages), {
    language: [language].flat(),
    removeDefaultStopWordFilter: removeDefaultStopWordFilter ?? [],
  });
}

/** The search plugin indexes built pages. This indexes their sources, so that search also works under `npm start`. */
export default function devIndex(context: LoadContext): Plugin | null {
  if (process.env.NODE_ENV === 'production') return null;
  // On disk, since an edit of the config makes a new plugin but keeps the server.
  const pageList = path.join(context.generatedFilesDir, 'dev-index.json');

  // Indexing waits for a search, so that it slows neither the start nor a reload.
  function serveIndex(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    const [, wanted] = /^(.*\/)search-index\.json(?:\?|$)/.exec(request.url ?? '') ?? [];
    const all: Page[] = wanted ? JSON.parse(readFileSync(pageList, 'utf8')) : [];
    const pages = all.filter(({ indexPath }) => indexPath === wanted);
    if (pages.length === 0) next();
    else response.end(JSON.stringify(buildIndex(pages, context)));
  }

  const loader = path.join(__dirname, 'as-production.cjs');
  return {
    name: 'dev-index',
    allContentLoaded({ allContent }): void {
      const instances = Object.values(allContent['docusaurus-plugin-content-docs'] ?? {}) as LoadedContent[];
      const pages = instances
        .flatMap(({ loadedVersions }) => loadedVersions)
        .flatMap((version) =>
          version.docs.map(({ title, permalink, source }) => ({
            title,
            permalink,
            file: path.join(context.siteDir, source.replace('@site/', '')),
            indexPath: version.isLast ? context.baseUrl : `${version.path}/`,
          })),
        );
      mkdirSync(context.generatedFilesDir, { recursive: true });
      writeFileSync(pageList, JSON.stringify(pages satisfies Page[]));
    },
    configureWebpack: (): object => ({
      devServer: {
        // In place: Docusaurus would put a new list after its own, whose last entry answers everything.
        setupMiddlewares(middlewares: unknown[]): unknown[] {
          middlewares.unshift(serveIndex);
          return middlewares;
        },
      },
      module: { rules: [{ test: /docusaurus-search-local.+\.jsx?$/, enforce: 'pre', loader }] },
    }),
  };
}
