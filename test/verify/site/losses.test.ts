import { expect, test } from 'vitest';
import {
  newManual,
  oldManual,
  planted,
  redirectPage,
  sitePage,
  sphinxPage,
  verifyBodies,
  verifyFiles,
  without,
} from './support.ts';

test('finds no loss in a faithful site, and counts what it compared', () => {
  const { ok, misses, scores } = verifyFiles(oldManual, newManual());
  expect(misses).toEqual([]);
  expect(ok).toBe(true);
  const totals = Object.fromEntries(Object.entries(scores).map(([name, { kept }]) => [name, kept]));
  expect(totals).toEqual({
    files: 2,
    objects: 0,
    pages: 3,
    text: 10,
    code: 1,
    tables: 2,
    pictures: 1,
    links: 4,
    anchors: 5,
  });
});

const [index, run] = ['index.html', 'guide/run.html'];

test.each([
  ['a dropped paragraph', '<p>Start it once a day.</p>', '', run, 'text', 'Text is missing.'],
  ['a changed word', 'three times', 'four times', run, 'text', 'Text has changed.'],
  ['added words', 'It tries', 'Never say: It tries', run, 'text', 'Text has changed.'],
  [
    'a heading as text',
    /<h2 (id="limits">Limits)<\/h2>/,
    '<p $1</p>',
    run,
    'text',
    'A heading has become text.',
  ],
  ['a lost box', 'theme-admonition alert ', '', run, 'text', 'Text is no longer in its admonition or box.'],
  ['a changed code line', '--port 1', '--port 2', run, 'code', 'A code block has changed.'],
  ['a lost indent', '  --fast', '--fast', run, 'code', 'A code block has changed.'],
  ['code as prose', /(<\/?)pre>/g, '$1p>', run, 'code', 'A code block has become text.'],
  ['a changed cell', '<td>12', '<td>21', run, 'tables', 'A table row has changed.'],
  ['joined cells', 'ports<td>12', 'ports 12', run, 'tables', 'A table row has changed.'],
  ['a lost anchor', '<span id="retry-label"></span>', '', run, 'anchors', 'An anchor is missing.'],
  [
    'a misplaced anchor',
    /(<span id="retry-label"><\/span>)(.*)(<h2 id="limits">)/s,
    '$2$1$3',
    run,
    'anchors',
    'An anchor lands on other text.',
  ],
  ['a misdirected link', 'run#retries', 'run#limits', index, 'links', 'A link leads somewhere else.'],
  ['a link without its fragment', 'run#retries', 'run', index, 'links', 'A link leads somewhere else.'],
  ['a changed outside link', 'example.org', 'example.com', index, 'links', 'A link leads somewhere else.'],
  ['a changed download', 'port,height', 'port', index, 'links', 'A link leads somewhere else.'],
  ['a broken link', 'run#retries', 'ran#retries', index, 'links', 'A link is broken.'],
  ['a link as text', /<a [^>]*>retries<\/a>/, 'retries', index, 'links', 'A link is missing.'],
  ['a missing picture', /<img[^>]*>/, '', index, 'pictures', 'An image is missing.'],
  ['a lost alt', 'alt="A tide"', 'alt=""', index, 'pictures', "An image's alternative text has changed."],
  ['another picture', /^picture$/, 'other', index, 'pictures', 'An image has changed.'],
  ['a picture with no file', 'tide-3c', 'gone', index, 'pictures', "An image's file is not in the build."],
])('finds %s, and nothing else', (_, from, to, page, measure, problem) => {
  const { ok, misses } = verifyFiles(oldManual, planted(from, to));
  expect(misses).toMatchObject([{ page, measure, problem }]);
  expect(ok).toBe(false);
});

test('two swapped links do not cover for each other', () => {
  const { problems } = verifyFiles(
    oldManual,
    planted(/run#retries(.*)run#limits/, 'run#limits$1run#retries'),
  );
  expect(problems).toEqual(['A link leads somewhere else.', 'A link leads somewhere else.']);
});

test('a missing page is one miss, and takes its content out of the scores', () => {
  const { misses, scores } = verifyFiles(oldManual, without(newManual(), run, 'guide/run/index.html'));
  expect(misses.filter(({ page }) => page === run)).toMatchObject([{ problem: 'The page is missing.' }]);
  expect(scores.code).toEqual({ total: 1, kept: 0, accepted: 0, lost: 1 });
});

test('an old URL must answer, as a page or by a redirect', () => {
  const moved = without(newManual(), run);
  expect(verifyFiles(oldManual, moved).problems).toEqual([
    'The page is there, but its old URL is not found.',
  ]);
  expect(verifyFiles(oldManual, { ...moved, [run]: redirectPage('/guide/run/') }).problems).toEqual([]);
  expect(verifyFiles(oldManual, { ...moved, _redirects: '/guide/run.html /guide/run 301!' }).ok).toBe(true);
});

test.each([
  ['is gone', without(newManual(), 'setup.html')],
  ['leads elsewhere', { ...newManual(), 'setup.html': redirectPage('/') }],
  ['loops', { ...newManual(), 'setup.html': redirectPage('/setup.html') }],
])('finds an old redirect that %s', (_, files) => {
  expect(verifyFiles(oldManual, files).misses).toMatchObject([{ page: 'setup.html', measure: 'pages' }]);
});

test('finds the loss of one of two equal paragraphs, and a paragraph under another heading', () => {
  const old = '<h2>A</h2><p>Default: 1</p><h2>B</h2><p>Default: 1</p>';
  expect(verifyBodies(old, '<h2>A</h2><p>Default: 1</p><h2>B</h2>').misses).toMatchObject([
    { problem: 'Text is missing.', section: 'B' },
  ]);
  const moved = verifyBodies('<p>x</p><h2>A</h2><p>a</p><h2>B</h2>', '<h2>A</h2><p>a</p><h2>B</h2><p>x</p>');
  expect(moved.problems).toEqual(['Text has moved to after "B".']);
});

test('does not count what was already broken in the old build', () => {
  const old = '<p><a href="gone.html">Go</a><a href="#unresolved">ne</a><img src="no.png"></p><dt>:::</dt>';
  const { misses, scores } = verifyBodies(old, 'Gone');
  expect([misses, scores.links.total, scores.pictures.total]).toEqual([[], 0, 0]);
});

const numbered = '<h2><span class="section-number">2.1. </span>Ports</h2>';

test.each([
  ['a section number that is shown', numbered, '<h2>2.1. Ports</h2>'],
  ['a section number that is left out', numbered, '<h2>Ports</h2>'],
  [
    'a figure number',
    '<figcaption><p><span class="caption-number">Fig. 1 </span><span>A tide</span></p></figcaption>',
    '<figcaption>Fig. 1 A tide</figcaption>',
  ],
  ['a space after the dash of an attribution', '<p>—Anon</p>', '<p>— Anon</p>'],
  ['a cloaked address', '<a href="mailto:a%40b.org">Mail</a>', '<a href="mailto:a@b.org">Mail</a>'],
  ['an empty fragment', '<a href="https://a.org/b#">B</a>', '<a href="https://a.org/b">B</a>'],
  [
    'the title of a note in a table cell',
    '<table><td><div class="admonition note"><p class="admonition-title">Note</p><p>Hi</p></div></table>',
    '<table><td><div class="theme-admonition theme-admonition-note"><div class="admonitionHeading_x">note</div>Hi</div></table>',
  ],
  [
    'a stock title that the new page spells out, in a table cell',
    '<table><td><div class="admonition important"><p class="admonition-title">Important</p><p>Hi</p></div></table>',
    '<table><td><div class="theme-admonition theme-admonition-info"><div class="admonitionHeading_x">Important</div>Hi</div></table>',
  ],
  [
    'two equations in a row',
    '<div class="math">\\[a\\]</div><div class="math">\\[b\\]</div>',
    ['a', 'b']
      .map(
        (tex) =>
          `<span class="katex-display"><span class="katex"><annotation>${tex}</annotation></span></span>`,
      )
      .join(''),
  ],
  [
    "the hidden words of a card's link",
    '<div><p>Grids</p><a class="sd-hide-link-text" href="https://a.org"><span>a.org</span></a></div>',
    '<p><a href="https://a.org">Grids</a></p>',
  ],
  [
    'a table of contents that is now written out',
    '<h1>A</h1><nav class="contents"><p>B</p></nav><h2 id="b">B</h2>',
    '<h1>A</h1><ul><li>B</ul><h2 id="b">B</h2>',
  ],
  [
    "a toctree's caption that repeats its first entry",
    '<div class="toctree-wrapper"><p>Setup</p><ul><li class="toctree-l1"><a href="https://a.org">Setup</a></ul></div>',
    '<p>Setup</p><ul><li><a href="https://a.org">Setup</a></ul>',
  ],
  ['a byline in one line', '<div>Me</div><div>Today</div>', '<p>Me · Today</p>'],
  ["the id of a tab's panel", '<p>A</p><div id="sd-tab-item-0-content">B</div>', '<p>A</p><p>B</p>'],
  [
    'the wording of a version label',
    '<div class="versionadded"><p><span class="versionmodified added">New in version 1.0..</span></p></div>',
    '<span class="version-note--added"><span class="version-note__tag">Added in version 1.0.</span></span>',
  ],
])('takes %s for no loss', (_, old, current) => {
  expect(verifyBodies(old, current).misses).toEqual([]);
});

test("leaves out a list entry that only leads to Sphinx's search, and not a sentence that does", () => {
  const body = '<li><a href="search.html">Search</a></li><p>Try the <a href="search.html">search</a>.</p>';
  const { misses } = verifyFiles(
    { 'index.html': sphinxPage(body), 'genindex.html': '', 'search.html': '' },
    { 'index.html': sitePage('') },
  );
  expect(misses).toMatchObject([{ old: 'Try the search.' }]);
});

test('follows a link to an HTML file among the static files', () => {
  const link = (href: string) => `<p><a href="${href}">Demo</a></p>`;
  const old = { 'index.html': sphinxPage(link('_static/demo.html')), '_static/demo.html': '<p>Demo</p>' };
  const current = {
    'index.html': sitePage(link('/files/demo.html')),
    'files/demo.html': '<p>Demo</p>',
    '_static/demo.html': '<p>Demo</p>',
  };
  expect(verifyFiles(old, current).scores).toMatchObject({ pages: { total: 1 }, links: { kept: 1 } });
  expect(verifyFiles(old, without(current, 'files/demo.html')).problems).toEqual(['A link is broken.']);
});

test('finds a wrong section number', () => {
  expect(verifyBodies(numbered, '<h2>3.1. Ports</h2>').problems).toEqual(['A heading has changed.']);
});
