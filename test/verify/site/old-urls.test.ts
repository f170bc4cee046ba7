import { deflateSync } from 'node:zlib';
import katex from 'katex';
import { expect, test } from 'vitest';
import {
  type Files,
  redirectPage,
  sitePage,
  sphinxPage,
  verifyBodies,
  verifyFiles,
  without,
} from './support.ts';

const inventory = (...lines: string[]) =>
  Buffer.concat([
    Buffer.from('# Sphinx inventory version 2\n# Project: T\n# Version: \n# zlib\n'),
    deflateSync(lines.join('\n')),
  ]);

const body =
  '<h1>Run</h1><p>Start.</p><h2 id="retry">Retries</h2><p>Thrice.</p><h2 id="stop">Stop</h2><p>Once.</p>';
const editLink = (attributes: string, repository: string) =>
  `<a ${attributes} href="https://example.org/${repository}/edit/main/run">Edit this page</a>`;
const entries = ['retry std:label -1 run.html#$ Retries', 'modindex std:label -1 py-modindex.html Modules'];
const listed = inventory(entries[0], 'modindex std:label -1 search.html Modules');

const old: Files = {
  'run.html': `<link rel="canonical" href="https://example.org/en/latest/run.html">${editLink('', 'a/tides')}${sphinxPage(body)}`,
  'genindex.html': sphinxPage('<h1>Index</h1><a href="run.html#retry">retry</a>'),
  'objects.inv': inventory(...entries, 'run.md#retries std:label -1 run.html#retry Retries'),
  _redirects: '/pumps.html /run.html 301',
  'robots.txt': 'Allow',
  'searchindex.js': '',
  '_sources/run.md.txt': '',
  '_static/handout.txt': 'Handout',
  '_static/theme.css': 'a { background: url(arrow.png) }',
  '_static/arrow.png': '',
};
const current: Files = {
  'run.html': sitePage(body) + editLink('class="theme-edit-this-page"', 'a/tides'),
  'genindex.html': sitePage('<h1>Index</h1><h2>R</h2><a href="/run#retry">retry</a>'),
  'search.html': sitePage('Search'),
  'objects.inv': listed,
  _redirects: '/pumps.html /run 301\n/en/latest/* /:splat 301',
  'robots.txt': 'Allow',
  '_static/handout.txt': 'Handout',
};

test('finds no loss when every old URL answers', () => {
  const { misses, scores } = verifyFiles(old, current);
  expect(misses).toEqual([]);
  expect(scores).toMatchObject({
    pages: { total: 2 },
    links: { total: 2 },
    files: { total: 3 },
    objects: { total: 2 },
  });
});

test.each<[string, Files]>([
  ['A file is no longer served.', without(current, '_static/handout.txt')],
  ['A file has other contents.', { ...current, 'robots.txt': 'Disallow' }],
  [
    'The old URL redirected to run.html, and no longer does.',
    { ...current, _redirects: '/en/latest/* /:splat' },
  ],
  ['The inventory is missing.', without(current, 'objects.inv')],
  ['The inventory cannot be read.', { ...current, 'objects.inv': listed.subarray(0, -9) }],
  ['An entry is missing.', { ...current, 'objects.inv': inventory(entries[0]) }],
  [
    'An entry leads somewhere else.',
    {
      ...current,
      'objects.inv': inventory('retry std:label -1 run.html#stop -', 'modindex std:label -1 search.html -'),
    },
  ],
  ['The page is missing.', { ...current, 'genindex.html': redirectPage('/search.html') }],
  ['An index entry is missing.', { ...current, 'genindex.html': sitePage('<a href="/run#stop">retry</a>') }],
  ['"Edit this page" is missing.', { ...current, 'run.html': sitePage(body) }],
  [
    '"Edit this page" leads to another repository.',
    { ...current, 'run.html': sitePage(body) + editLink('', 'b/tides') },
  ],
])('finds: %s', (problem, files) => {
  expect(verifyFiles(old, files).problems).toEqual([problem]);
});

test('asks under the canonical prefix, and under each --old-url', () => {
  const { misses, scores } = verifyFiles(old, { ...current, _redirects: '/pumps.html /run' });
  expect(misses.map(({ old }) => old.replace('/en/latest/', ''))).toEqual([
    'run.html',
    '_static/handout.txt',
    'robots.txt',
    'objects.inv',
  ]);
  expect(scores.objects).toMatchObject({ kept: 0, lost: 2 });
  expect(verifyFiles(old, current, { oldUrls: ['https://example.org/en/stable'] }).problems).toContain(
    'The page is there, but not at its old address, under /en/stable/.',
  );
});

test('reads a build with another html_file_suffix', () => {
  const before = {
    'run.xhtml': sphinxPage(body),
    '_static/documentation_options.js': "FILE_SUFFIX: '.xhtml',",
  };
  const after = { 'run/index.html': sitePage(body) };
  expect(verifyFiles(before, after).problems).toEqual(['The page is missing.']);
  expect(verifyFiles(before, { ...after, 'run.xhtml': redirectPage('/run') })).toMatchObject({
    ok: true,
    scores: { text: { kept: 6 } },
  });
});

test.each([
  ['x^2', 'x^2', []],
  ['$x^2$', 'x^2', []],
  ['\\eqref{kiln}', '\\text{(1)}', []],
  ['\\nosuch{x}', '\\nosuch{x}', ['Text has a formula that is not shown as maths, or is shown as an error.']],
  ['\\frac{', '\\frac{', ['Text has a formula that is not shown as maths, or is shown as an error.']],
])('judges how KaTeX draws %s', (before, after, problems) => {
  const drawn = katex.renderToString(after, { throwOnError: false });
  expect(
    verifyBodies(`<p>By <span class="math">\\(${before}\\)</span>.</p>`, `<p>By ${drawn}.</p>`).problems,
  ).toEqual(problems);
});

test("compares the words of an extension's own version note", () => {
  const note =
    '<div class="api-versionadded"><p><span class="versionmodified added">Added in API 2.</span></p></div>';
  expect(verifyBodies(note, '<p>Added in API 2.</p>').problems).toEqual([]);
  expect(verifyBodies(note, '<p>Added in version 2</p>').problems).toHaveLength(1);
});
