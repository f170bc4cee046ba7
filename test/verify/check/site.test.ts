import path from 'node:path';
import { expect, test } from 'vitest';
import { checkMdx } from '../../../tools/verify/index.ts';
import { temporaryTree } from '../../support/files.ts';

const config = (site = '', docs = '') =>
  `export default {\n${site}\npresets: [['classic', { docs: { sidebarPath: 's.js', ${docs} } }]] };`;

function check(files: Record<string, string>, target = '.') {
  const folder = temporaryTree(files);
  const { pages, diagnostics } = checkMdx(path.join(folder, target));
  return {
    pages,
    found: diagnostics.map(({ file, line, ruleId }) => `${path.relative(folder, file)}:${line} ${ruleId}`),
  };
}

test.each(['docs', 'docs/deep', 'packages/website'])(
  'finds the site that names docs beside it, from %s',
  (target) => {
    const files = {
      '.git/HEAD': '',
      'packages/website/docusaurus.config.ts': config('', "path: '../../docs'"),
      'docs/deep/a.md': '<!-- old -->\n\n## A {#b}\n\n![c](/gone.png)',
    };
    expect(check(files, target)).toEqual({ pages: 1, found: ['docs/deep/a.md:5 mdx-missing-file'] });
  },
);

test('checks each instance of the docs plugin by its own options', () => {
  const plugin = "plugins: [['content-docs', { id: 'api', path: 'api', exclude: ['notes.md'] }]],";
  const files = {
    'docusaurus.config.js': config(plugin),
    'README.md': '<',
    'docs/notes.md': '{a}',
    'api/notes.md': '<',
    'api/a.md': '[n](./notes.md)',
    'api_versioned_docs/version-1/a.md': '{a}',
  };
  expect(check(files)).toEqual({
    pages: 3,
    found: [
      'api/a.md:1 mdx-broken-link',
      'api_versioned_docs/version-1/a.md:1 mdx-undefined-name',
      'docs/notes.md:1 mdx-undefined-name',
    ],
  });
});

const others = {
  'docs/index.md': '## Home',
  'docs/draft.md': '---\ndraft: true\n---',
  'docs/guide/b.md': '## Big Title',
  'docs/guide/_category_.json': '{"link": {"type": "generated-index", "slug": "/all"}}',
  'public/a.png': '',
  'static/b.png': '',
  'src/pages/team.tsx': '',
};

test.each([
  ["staticDirectories: ['public'],", '', '![a](/a.png)', '![b](/b.png)'],
  ["baseUrl: '/kiln/',", '', '<img src="/kiln/b.png" />', '<img src="/kiln/c.png" />'],
  ['trailingSlash: true,', '', '[b](../b)', '[b](./b)'],
  ['markdown: { anchors: { maintainCase: true } },', '', '[b](./b.md#Big-Title)', '[b](./b.md#big-title)'],
  ['markdown: { mdx1Compat: { comments: false } },', '', '## A {#b}', '<!-- a -->'],
  ['', "admonitions: { keywords: ['aside'] }", ':::aside Title\nA\n:::', ':::other\nA\n:::'],
  ['', "remarkPlugins: [require('remark-deflist')]", 'Term\n: Meaning', '% A comment'],
  ['', '', '[a](/#features) [b](/docs/guide/b#big-title)', '[b](/docs/guide/b#small)'],
  ['', '', '[a](../category/guide) [b](../all) [c](../tags/x)', '[a](../none)'],
  ['', "routeBasePath: '/'", '[a](../team)', '[a](../crew)'],
  ['', '', '[a](../index.md)', '[a](../draft.md)'],
  ['', '', '<video src="/b.png" />', '<video><source src="/c.mp4" /></video>'],
])('with %j %j, accepts %j and reports %j', (site, docs, good, bad) => {
  const files = { ...others, 'docusaurus.config.js': config(site, docs) };
  const { found } = check({ ...files, 'docs/guide/good.md': good, 'docs/guide/bad.md': bad });
  expect(found).toEqual([expect.stringContaining('bad.md:1')]);
});

test('a translation may link to a page that is not translated', () => {
  const files = {
    'docusaurus.config.js': config(),
    'docs/b.md': '## B',
    'i18n/fr/docusaurus-plugin-content-docs/current/a.md': '[b](b.md#b) [b](./b#b)\n\n[c](c.md)',
  };
  expect(check(files)).toEqual({ pages: 2, found: [expect.stringContaining('a.md:3 mdx-broken-link')] });
});

test.each([
  ['^3.9.2', []],
  ['3.10.2', ['docs/a.md:1 mdx-syntax']],
])('future.v4 forbids comments only from Docusaurus 3.10 on (%s)', (version, found) => {
  const files = {
    'docusaurus.config.js': config('future: { v4: true },'),
    'package.json': JSON.stringify({ dependencies: { '@docusaurus/core': version } }),
    'docs/a.md': '<!-- a -->',
  };
  expect(check(files).found).toEqual(found);
});

test('conflict markers in code are an example, unless a migration merges into the site', () => {
  const files = { 'docusaurus.config.js': config(), 'docs/a.md': '```\n<<<<<<< site\n```' };
  expect(check(files).found).toEqual([]);
  expect(check({ ...files, '.demyst/state.json': '' }).found).toEqual(['docs/a.md:2 merge-conflict']);
});
