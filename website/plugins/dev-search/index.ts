import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { DocMetadata, LoadedContent, LoadedVersion } from '@docusaurus/plugin-content-docs';
import type { ConfigureWebpackResult, LoadContext, Plugin } from '@docusaurus/types';
import { sectionsOf } from './sections.ts';

const indexFolder = (version: LoadedVersion): string => (version.isLast ? '' : version.path);

/** The search plugin's lists of titles, headings, descriptions, keywords and text, in its own shape. */
function searchDocuments(docs: DocMetadata[], siteDir: string): object[][] {
  const titles: object[] = [];
  const headings: object[] = [];
  const contents: object[] = [];
  let id = 0;
  for (const { title, permalink, source } of docs) {
    const page = ++id;
    titles.push({ i: page, t: title, u: permalink, b: [] });
    const mdx = readFileSync(path.join(siteDir, source.replace('@site/', '')), 'utf8');
    for (const { heading, hash, text } of sectionsOf(mdx)) {
      const place = { u: permalink, h: hash, p: page };
      if (heading) headings.push({ ...place, i: ++id, t: heading });
      contents.push({ ...place, i: ++id, t: text, s: heading || title });
    }
  }
  return [titles, headings, [], [], contents];
}

/** The search plugin indexes built pages. This indexes their sources, so that search also works under `npm start`. */
export default function devSearch({ siteDir, generatedFilesDir }: LoadContext): Plugin | null {
  if (process.env.NODE_ENV === 'production') return null;
  const { buildIndex } = require('@easyops-cn/docusaurus-search-local/dist/server/server/utils/buildIndex');
  const directory = path.join(generatedFilesDir, 'dev-search');

  return {
    name: 'dev-search',
    allContentLoaded({ allContent }) {
      const instances = Object.values(allContent['docusaurus-plugin-content-docs'] ?? {}) as LoadedContent[];
      const versions = instances.flatMap(({ loadedVersions }) => loadedVersions);
      for (const folder of new Set(versions.map(indexFolder))) {
        const docs = versions.flatMap((version) => (indexFolder(version) === folder ? version.docs : []));
        const index = buildIndex(searchDocuments(docs, siteDir), {
          language: ['en'],
          removeDefaultStopWordFilter: [],
        });
        mkdirSync(path.join(directory, folder), { recursive: true });
        writeFileSync(path.join(directory, folder, 'search-index.json'), JSON.stringify(index));
      }
    },
    configureWebpack: () =>
      ({
        devServer: { static: [{ directory, watch: false }] },
        module: {
          rules: [
            {
              test: /docusaurus-search-local.+\.jsx?$/,
              enforce: 'pre',
              loader: path.join(__dirname, 'as-production.cjs'),
            },
          ],
        },
      }) as ConfigureWebpackResult,
  };
}
