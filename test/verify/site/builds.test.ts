import { expect, test } from 'vitest';
import { verifySite } from '../../../tools/verify/index.ts';
import { temporaryTree } from '../../support/files.ts';
import { newManual, oldManual, sitePage, sphinxPage, verifyFiles } from './support.ts';

const body = '<h1>Tides</h1><p>Twice a day.</p>';
const site = { 'index.html': sitePage(body) };

test.each([
  ['basic', `<div class="related">Up</div><div class="body" role="main">${body}</div>`],
  ['Alabaster', `<div class="body" role="main">${body}</div><div class="footer">Powered by</div>`],
  [
    'Read the Docs',
    `<div role="main" class="document"><div itemprop="articleBody">${body}</div><footer>Next</footer></div>`,
  ],
  ['Furo', `<div class="main"><a href="#">Back to top</a><article role="main">${body}</article></div>`],
  ['PyData', `<main role="main"><nav>Home</nav><article class="bd-article">${body}</article></main>`],
  ['old PyData', `<main role="main"><div>${body}</div><div class="prev-next-bottom">Next</div></main>`],
])('finds the page body in %s', (_, page) => {
  const { misses, scores } = verifyFiles({ 'index.html': page }, site);
  expect([misses, scores.text.total]).toEqual([[], 2]);
});

test('takes a selector for an unknown theme', () => {
  const old = { 'index.html': `<p>Menu</p><div id="own">${body}</div>` };
  expect(verifyFiles(old, site).ok).toBe(false);
  expect(verifyFiles(old, site, { selector: '#own' }).ok).toBe(true);
  expect(() => verifyFiles(old, site, { selector: '#other' })).toThrow('matches nothing');
  expect(() => verifyFiles(old, site, { selector: '[' })).toThrow('is not a CSS selector');
});

test('follows the URLs of a dirhtml build', () => {
  const old = {
    'index.html': sphinxPage('<p><a href="guide/run/#b">B</a></p>'),
    'guide/run/index.html': sphinxPage('<p><a href="../../">Home</a></p><h2 id="b">B</h2>'),
    'genindex/index.html': sphinxPage('<h1>Index</h1>'),
  };
  const current = (home: string) => ({
    'index.html': sitePage('<p><a href="/guide/run#b">B</a></p>'),
    'guide/run/index.html': sitePage(`<p><a href="${home}">Home</a></p><h2 id="b">B</h2>`),
  });
  expect(verifyFiles(old, current('/')).scores).toMatchObject({ pages: { total: 2 }, links: { kept: 2 } });
  expect(verifyFiles(old, current('/guide/run')).problems).toEqual(['A link leads somewhere else.']);
});

test("reads the site's base URL from its build, and takes the path of the docs", () => {
  expect(verifyFiles(oldManual, newManual('/en/latest/')).misses).toEqual([]);
  const nested = newManual('/tool/', 'docs/');
  expect(verifyFiles(oldManual, nested).scores.pages.kept).toBe(0);
  expect(verifyFiles(oldManual, nested, { baseUrl: 'https://example.org/tool/docs' }).misses).toEqual([]);
  expect(() => verifyFiles(oldManual, nested, { baseUrl: '/other/' })).toThrow('was built for /tool/');
});

test('takes a Sphinx build that serves its own conf.py', () => {
  const built = { ...oldManual, 'conf.py': '', '_static/documentation_options.js': '' };
  expect(
    verifyFiles(built, newManual()).misses.filter((miss) => !JSON.stringify(miss).includes('conf.py')),
  ).toEqual([]);
});

test('refuses folders that are not the two builds', () => {
  const sphinx = temporaryTree(oldManual);
  expect(() => verifySite({ sphinx, site: `${sphinx}/none` })).toThrow('There is no folder');
  expect(() => verifyFiles(newManual(), oldManual)).toThrow('Name the Sphinx build first');
  expect(() => verifyFiles({ 'conf.py': '', 'a.html': '' }, site)).toThrow('is not a built site');
  expect(() => verifyFiles({}, site)).toThrow('is not a built site');
});
