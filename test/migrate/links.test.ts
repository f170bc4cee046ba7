import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { temporaryTree } from '../support/files.ts';
import { fence, plan } from './support/site.ts';

const guide = '(Run_It)=\n# Running `tide`\n\n(retry)=\n## Java 17.0\n\n## Plain\n';
const linking = (myst: string, more = {}, options = {}) =>
  plan({ 'index.md': `# Home\n\n${myst}\n`, 'guide/run.md': guide, ...more }, options);
const linkOf = (...args: Parameters<typeof linking>) =>
  linking(...args)
    .page('index')
    .replace('# Home', '')
    .trim();

describe('a link to another page', () => {
  test.for([
    ['{ref}`run_it`', '[Running tide](./guide/run.mdx)'],
    ['{ref}`again <retry>`', '[again](./guide/run.mdx#retry)'],
    ['{doc}`guide/run`', '[Running tide](./guide/run.mdx)'],
    ['{doc}`this </guide/run>`', '[this](./guide/run.mdx)'],
    ['{any}`retry`', '[Java 17.0](./guide/run.mdx#retry)'],
    ['[](guide/run.md)', '[Running tide](./guide/run.mdx)'],
    ['[a](guide/run.md#java-170)', '[a](./guide/run.mdx#java-17-0)'],
    ['[a](guide/run)', '[a](./guide/run.mdx)'],
    ['[a](guide/run.html#plain)', '[a](./guide/run.mdx#plain)'],
    ['See <a href="guide/run.html#plain" title="T">a</a>', 'See [a](./guide/run.mdx#plain "T")'],
    ['See <a href="gone.html">a</a>', 'See <a href="gone.html">a</a>'],
    ['[](retry)', '[Java 17.0](./guide/run.mdx#retry)'],
    ['[](#retry)', '[Java 17.0](./guide/run.mdx#retry)'],
    ['<project:guide/run.md>', '[Running tide](./guide/run.mdx)'],
    ['{ref}`genindex` {ref}`search`', '[Index](./genindex.mdx) [Search Page](/search)'],
    ['[a][b]\n\n[b]: guide/run.md#plain', '[a][b]\n\n[b]: ./guide/run.mdx#plain'],
  ])('%j', ([myst, mdx]) => expect(linkOf(myst)).toBe(mdx));

  test('adds an id only where the automatic one would differ', () => {
    expect(linking('').page('guide/run').trim()).toBe(
      '# Running `tide`\n\n<Anchor id="retry" />\n\n## Java 17.0 {/* #java-17-0 */}\n\n## Plain',
    );
  });

  test('keeps both ids that a heading with HTML or a picture may have had', () => {
    expect(linkOf('## New <sup>beta</sup>')).toBe(
      '<Anchor id="new-sup-beta-sup" />\n\n## New <sup>beta</sup>',
    );
    expect(linkOf('## Run ![fast](https://example.org/a.png)')).toContain('<Anchor id="run-fast" />');
  });

  test('prefers the term in its own case', () => {
    const terms = {
      'terms.md': fence('{glossary}', 'Make', '  A tool.', '', 'make', '  A verb.', '', 'Tide', '  Water.'),
    };
    expect(linkOf('{term}`Make` {term}`make` {term}`tide`', terms)).toBe(
      '[Make](./terms.mdx#term-Make) [make](./terms.mdx#term-make) [tide](./terms.mdx#term-Tide)',
    );
  });

  test("to a term with no Latin letters has Sphinx's serial anchor", () => {
    expect(
      linkOf('{term}`潮`', { 'terms.md': fence('{glossary}', '波', '  Wave.', '', '潮', '  Tide.') }),
    ).toBe('[潮](./terms.mdx#term-1)');
  });

  test('finds an object that reStructuredText describes', () => {
    const api = {
      'api.rst': 'API\n===\n\n.. module:: sea\n\n.. autoclass:: Pool\n\n   .. method:: fill()\n',
    };
    expect(linkOf('{py:meth}`sea.Pool.fill`', api)).toBe('[`sea.Pool.fill()`](./api.mdx#sea.Pool.fill)');
  });

  test('that was already broken is reported, and left as text with a marker', () => {
    const site = linking('{ref}`retyr`, [gone](gone.md) and {doc}`guide/walk`');
    expect(site.page('index')).toContain(
      'retyr{/* TODO(demyst): Link this to the label "retyr". */}, gone{/* TODO(demyst): Link this to "gone.md". */} and guide/walk{/* TODO',
    );
    expect(site.problems).toEqual(Array(3).fill('index.md:3 broken-reference'));
    expect(site.diagnostics.map(({ column }) => column)).toEqual([1, 15, 35]);
  });

  test('with a label that is defined twice names both places', () => {
    const { diagnostics } = linking('(retry)=\n## Again');
    expect(diagnostics).toMatchObject([
      { ruleId: 'duplicate-label', line: 3, reason: expect.stringContaining('run.md:4') },
    ]);
  });
});

describe('settings', () => {
  test('autosectionlabel makes a label of each heading', () => {
    const conf = 'extensions = ["sphinx.ext.autosectionlabel"]\nautosectionlabel_prefix_document = True';
    expect(linkOf('{ref}`guide/run:Plain`', { 'conf.py': conf })).toBe('[Plain](./guide/run.mdx#plain)');
  });

  test('extlinks and URL schemes make links', () => {
    const conf = `extlinks = {"bug": ("https://example.org/%s", "bug %s")}\nmyst_url_schemes = {"wiki": "https://example.org/w/{{path}}"}`;
    expect(linkOf('{bug}`7` [Cats](wiki:Cat)', { 'conf.py': conf })).toBe(
      '[bug 7](https://example.org/7) [Cats](https://example.org/w/Cat)',
    );
  });

  test('sphinx-issues links to the repository', () => {
    expect(linkOf('{pr}`1, a/b#2` {user}`ada`', { 'conf.py': 'issues_github_path = "o/r"' })).toBe(
      '[#1](https://github.com/o/r/pull/1), [a/b#2](https://github.com/a/b/pull/2) [@ada](https://github.com/ada)',
    );
  });

  test("keepSlugs keeps a heading's slug where it differs from its id", () => {
    expect(linking('', {}, { keepSlugs: true }).page('guide/run')).toContain(
      '<Anchor id="java-170" />\n\n## Java 17.0 {/* #java-17-0 */}\n\n## Plain',
    );
  });

  test('smart quotes are left out of an id', () => {
    const { page } = plan({
      'conf.py': 'myst_enable_extensions = ["smartquotes"]',
      'index.md': "# A\n\n## Why doesn't `it's` work",
    });
    expect(page('index')).toContain('{/* #why-doesnt-it-s-work */}');
  });

  test('numfig numbers figures across pages', () => {
    const figure = (name) => fence('{figure} https://example.org/a.png', `:name: ${name}`, 'Caption');
    const site = plan({
      'conf.py': 'numfig = True',
      'index.md': `# Home\n\n${figure('one')}\n{numref}\`two\`, {numref}\`No. {number} <one>\`\n\n${fence('{toctree}', ':hidden:', 'more')}`,
      'more.md': `# More\n\n${figure('two')}`,
    });
    expect(site.page('index')).toContain('[Fig. 2](./more.mdx#two), [No. 1](#one)');
    expect(site.page('more')).toContain('<figcaption>Fig. 2 Caption</figcaption>');
  });

  test("an inventory links other projects' objects", () => {
    const header = '# Sphinx inventory version 2\n# Project: P\n# Version: 1\n# zlib\n';
    const lines = 'pathlib.Path py:class 1 pathlib.html#$ -\ntut std:label -1 tut.html The Tutorial\n';
    const folder = temporaryTree({ 'p.inv': Buffer.concat([Buffer.from(header), deflateSync(lines)]) });
    const conf = { 'conf.py': 'intersphinx_mapping = {"python": ("https://example.org/3", None)}' };
    expect(
      linkOf('{py:class}`~pathlib.Path` {ref}`python:tut` {py:func}`other`', conf, {
        inventories: { python: `${folder}/p.inv` },
      }),
    ).toBe(
      '[`Path`](https://example.org/3/pathlib.html#pathlib.Path) [The Tutorial](https://example.org/3/tut.html) `other()`',
    );
  });
});

describe('files', () => {
  test('that a page shows or links to are copied', () => {
    const site = linking('![A](img/a%20b.png) {download}`it <data.csv>` <path:Makefile>', {
      'img/a b.png': 'png',
      'data.csv': 'a,b',
      Makefile: 'all:',
      'unused.png': '',
    });
    expect(site.page('index')).toContain(
      '![A](img/a%20b.png) [`it`](./data.csv) [`Makefile`](pathname:///_downloads/Makefile)',
    );
    expect(site.paths).toEqual(['guide/run.mdx', 'index.mdx', 'data.csv', 'img/a b.png']);
    expect(site.statics.map(({ path }) => path)).toEqual(['_downloads/Makefile']);
  });

  test("a picture's words that Docusaurus would escape twice go in an element", () => {
    expect(linkOf("![It's](a.png)", { 'a.png': '' })).toBe(
      `<img src={require('./a.png').default} alt="It's" />`,
    );
  });

  test('of HTML are linked where the site serves them', () => {
    const files = { 'conf.py': 'html_extra_path = ["extra"]', 'extra/raw.html': '', '_static/demo.html': '' };
    expect(linkOf('[Raw](raw.html) <a href="_static/demo.html">Demo</a>', files)).toBe(
      '[Raw](pathname:///raw.html) <a href="/_downloads/_static/demo.html">Demo</a>',
    );
  });

  test('a missing picture is reported, and cannot fail the build', () => {
    const site = linking('![A](gone.png)');
    expect(site.page('index')).toContain('<img src="gone.png" alt="A" />');
    expect(site.problems).toEqual(['index.md:3 missing-file']);
  });
});
