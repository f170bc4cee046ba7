import { createRequire } from 'node:module';
import path from 'node:path';
import { createJiti } from 'jiti';
import { expect, it, vi } from 'vitest';
import { sectionsOf } from '../../../tools/docusaurus/search/sections.ts';
import { temporaryTree, writeTree } from '../../support/files.ts';

const lunr = createRequire(import.meta.url)('lunr');
// Docusaurus loads a local plugin with jiti.
const { default: devIndex } = await createJiti(import.meta.url).import(
  '../../../tools/docusaurus/search/dev-index.ts',
);

it('splits a page at its headings, and not at those in code', () => {
  const mdx =
    '---\r\ntitle: T\r\n---\r\nTop\r\n## A `b`\r\n```sh\r\n## no\r\n```\r\n##### C {/* #old */}\r\n[D](d.mdx)';
  expect(sectionsOf(mdx).map((section) => ({ ...section, text: section.text.trim() }))).toEqual([
    { heading: '', hash: '', text: 'Top' },
    { heading: 'A b', hash: '#a-b', text: '## no' },
    { heading: 'C', hash: '#old', text: 'D' },
  ]);
});

it("serves each version's index, as the pages are when it is asked for", () => {
  const siteDir = temporaryTree({ 'new.mdx': '## Guards\n\nRuns when ready.', 'old.mdx': 'Legacy words.' });
  const themes = [['@easyops-cn/docusaurus-search-local', { removeDefaultStopWordFilter: ['en'] }]];
  const generatedFilesDir = path.join(siteDir, '.docusaurus');
  const plugin = devIndex({ siteDir, generatedFilesDir, baseUrl: '/base/', siteConfig: { themes } });
  const docs = (name: string) => [{ title: name, permalink: `/${name}`, source: `@site/${name}.mdx` }];
  const loadedVersions = [
    { isLast: true, path: '/base/', docs: docs('new') },
    { isLast: false, path: '/base/1.0', docs: docs('old') },
  ];
  plugin.allContentLoaded({
    allContent: { 'docusaurus-plugin-content-docs': { default: { loadedVersions } } },
  });
  const [serve] = plugin.configureWebpack().devServer.setupMiddlewares([]);

  function find(url: string, word: string) {
    const end = vi.fn();
    serve({ url }, { end }, expect.unreachable);
    const { documents, index } = JSON.parse(end.mock.lastCall?.[0]).at(-1);
    const found = lunr.Index.load(index).search(word);
    return found.map(({ ref }) => documents.find(({ i }) => i === Number(ref))).map(({ u, h }) => u + h);
  }
  expect(find('/base/search-index.json?_=1', 'when')).toEqual(['/new#guards']);
  expect(find('/base/search-index.json', 'legacy')).toEqual([]);
  expect(find('/base/1.0/search-index.json', 'legacy')).toEqual(['/old']);
  writeTree(siteDir, { 'new.mdx': 'Edited.' });
  expect(find('/base/search-index.json', 'edited')).toEqual(['/new']);

  const next = vi.fn();
  serve({ url: '/base/page' }, {}, next);
  expect(next).toHaveBeenCalledOnce();
});
