import { expect, test } from 'vitest';
import { sitePage, sphinxPage, verifyBodies, verifyFiles } from './support.ts';

const katex = (tex: string) => `<span class="katex"><annotation>${tex}</annotation></span>`;
const box = (kind: string, body: string) =>
  `<div class="theme-admonition alert alert--${kind}">${body}</div>`;
const task = (state: string) => `<ul><li class="task-list-item"><input type="checkbox" ${state}> Ship</ul>`;
const oldTabs = `<div class="sd-tab-set"><label class="sd-tab-label">Linux</label><div class="sd-tab-content">apt</div>
<label class="sd-tab-label">Mac</label><div class="sd-tab-content">brew</div></div>`;
const tabs = (labels: string[], panels: string[]) =>
  `<div><ul role="tablist">${labels.map((label) => `<li role="tab">${label}`).join('')}</ul>
<div>${panels.map((panel) => `<div role="tabpanel" hidden>${panel}</div>`).join('')}</div></div>`;
const oldNotes = `<p>A<a class="footnote-reference" href="#a">1</a></p><p>B<a class="footnote-reference" href="#b">2</a></p>
<aside class="footnote" id="a">First</aside><aside class="footnote" id="b">Second</aside>`;
const notes = (to: string) =>
  `<p>A<sup><a data-footnote-ref href="#${to}">1</a></sup></p><p>B<sup><a data-footnote-ref href="#n2">2</a></sup></p>
<section data-footnotes><ol><li id="n1">First<li id="n2">Second</ol></section>`;

// What Sphinx shows, a faithful page, a faulty page, and what is said of that.
test.each([
  [
    '<ol><li>Get<li>Run</ol>',
    '<ol><li>Get</ol><ol start="2"><li>Run</ol>',
    '<ol><li>Get</ol><ol><li>Run</ol>',
    'Text is no longer item 2 of a numbered list.',
  ],
  [task('checked'), task('checked'), task(''), 'Text is no longer a task that is done.'],
  ['Use <s>sudo</s>', 'Use <del>sudo</del>', 'Use sudo', 'Text no longer has "sudo" struck out.'],
  ['2<sup>10</sup>', '2<sup>10</sup>', '210', 'Text no longer has "10" as a superscript.'],
  [
    '<abbr title="out of memory">OOM</abbr>',
    '<abbr title="out of memory">OOM</abbr>',
    'OOM',
    'Text no longer explains an abbreviation as "out of memory".',
  ],
  [
    '<span class="math">\\(a\\)</span>',
    katex('a'),
    '$a$',
    'Text has a formula that is not shown as maths, or is shown as an error.',
  ],
  [
    '<span class="math">\\(b\\)</span>',
    katex('b'),
    '<span class="katex-error">b</span>',
    'Text has a formula that is not shown as maths, or is shown as an error.',
  ],
  ['$A$B', '$A$B', `${katex('A')}B`, 'Text has text that is shown as maths.'],
  ['<p>Hi</p>', '<div>Hi</div>', '<div hidden>Hi</div>', 'Text is hidden.'],
  [
    '<div class="admonition danger">Hot</div>',
    box('warning', 'Hot'),
    box('success', 'Hot'),
    'Text is no longer marked as a warning.',
  ],
  [
    '<div class="sd-card">Card</div><p>After</p>',
    `${box('info', 'Card')}<p>After</p>`,
    box('info', 'Card<p>After</p>'),
    'Text has been taken into an admonition or box.',
  ],
  [
    '<div class="tip admonition"><p class="admonition-title">Own title</p><p>Hi</p></div>',
    box('success', '<div>Own title</div>Hi'),
    box('success', 'Hi'),
    'Text is missing.',
  ],
  [
    oldTabs,
    tabs(['Linux', 'Mac'], ['apt', 'brew']),
    `${tabs(['Linux', 'Mac'], ['apt', ''])}<p>brew</p>`,
    'Text is no longer in the tab "Mac".',
  ],
  [
    `${oldTabs}<p>After</p>`,
    `${tabs(['Linux', 'Mac'], ['apt', 'brew'])}<p>After</p>`,
    tabs(['Linux', 'Mac'], ['apt', 'brew<p>After</p>']),
    'Text has been taken into the tab "Mac".',
  ],
  [
    '<table><td><pre>if a:\n  b</pre></table>',
    '<table><td><pre>if a:<br>  b<br></pre></table>',
    '<table><td><code>if a: b</code></table>',
    'A table row has a code block whose lines or indents have changed.',
  ],
  [oldNotes, notes('n1'), notes('n2'), 'Text points to another footnote.'],
])('case %#: tells a faithful page from one with the same words', (old, faithful, faulty, problem) => {
  expect(verifyBodies(old, faithful).problems).toEqual([]);
  expect(verifyBodies(old, faulty).problems).toEqual([problem]);
});

test.each([
  ['en', 'Warning', []],
  ['de', 'Warnung', []],
  ['en', 'Hot oil', ['Text is missing.']],
])('in %s, the loss of the title "%s" gives %j', (language, title, problems) => {
  const old = sphinxPage(`<div class="admonition warning"><p class="admonition-title">${title}</p>Hi</div>`);
  const result = verifyFiles(
    { 'index.html': old.replace('<div', `<html lang="${language}"><div`) },
    { 'index.html': sitePage(box('warning', 'Hi')) },
  );
  expect(result.problems).toEqual(problems);
});

test('finds tabs whose labels were swapped', () => {
  expect(verifyBodies(oldTabs, tabs(['Mac', 'Linux'], ['apt', 'brew'])).problems).toHaveLength(2);
});

test("compares an author's search/index.html, and not that of a dirhtml build", () => {
  const old = { 'index.html': sphinxPage('Home'), 'search/index.html': sphinxPage('Finding things') };
  const current = { 'index.html': sitePage('Home') };
  expect(verifyFiles(old, current).problems).toEqual([]);
  expect(verifyFiles({ ...old, 'search.html': '' }, current).problems).toEqual(['The page is missing.']);
});

test.each([
  ['weekly<a class="footnote-reference" href="#c">1</a>', 'weekly[^c]', true],
  ['weekly[^c]', 'weekly[^c]', true],
  ['weekly[^c]', 'weekly<sup><a data-footnote-ref href="#c">1</a></sup>', false],
  ['as x[^a-z] or <code>x[^c]</code>', 'as x[^a-z] or <code>x[^c]</code>', false],
])('judges the footnote mark of %s, as %s', (old, current, isLost) => {
  const problems = isLost ? ['Text shows [^c], which is linked to no footnote.'] : [];
  expect(verifyBodies(`<p>Measure ${old}.</p>`, `<p>Measure ${current}.</p>`).problems).toEqual(problems);
});
