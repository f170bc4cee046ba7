import { type VerifyOptions, verifySite } from '../../../tools/verify/index.ts';
import { temporaryTree } from '../../support/files.ts';

export type Files = Record<string, string | Uint8Array>;

export const sphinxPage = (body: string) =>
  `<!doctype html><div class="sphinxsidebar">Navigation</div><div class="body" role="main">${body}</div>`;

export const sitePage = (body: string, base = '/') =>
  `<!doctype html><script src="${base}assets/js/runtime~main.1.js"></script><nav>Menu</nav>
<main><article><div class="theme-doc-markdown markdown">${body}</div></article></main>`;

export const redirectPage = (to: string) =>
  `<noscript><meta http-equiv="refresh" content="0; url=${to}"></noscript>`;

export function verifyFiles(old: Files, current: Files, options: Partial<VerifyOptions> = {}) {
  const result = verifySite({ sphinx: temporaryTree(old), site: temporaryTree(current), ...options });
  const misses = result.pages.flatMap((page) => page.misses);
  return { ...result, misses, problems: misses.map((miss) => miss.problem) };
}

export const verifyBodies = (old: string, current: string) =>
  verifyFiles({ 'index.html': sphinxPage(old) }, { 'index.html': sitePage(current) });

/** A small manual, in the markup that Sphinx writes. */
export const oldManual = {
  '_images/tide.png': 'picture',
  '_downloads/0a1b/ports.csv': 'port,height',
  'genindex.html': sphinxPage('<h1>Index</h1>'),
  'search.html': sphinxPage('<h1>Search</h1>'),
  'setup.html': redirectPage('guide/run.html'),
  'index.html': sphinxPage(`<section id="tides"><h1>Tides<a class="headerlink" href="#tides">¶</a></h1>
<p>It’s a “small” tool – try it.</p>
<p>See <a href="guide/run.html#retries">retries</a> and <a href="guide/run.html#limits">limits</a>.</p>
<p>Get <a href="_downloads/0a1b/ports.csv">the ports</a> from <a href="https://example.org/a%20b">upstream</a>.</p>
<img alt="A tide" src="_images/tide.png"></section>`),
  'guide/run.html': sphinxPage(`<section id="run"><h1>Run</h1><p>Start it once a day.</p>
<div class="highlight"><pre><span></span><span class="n">tide</span> --port 1\n  --fast\n</pre></div>
<section id="retries"><span id="retry-label"></span><h2>Retries</h2><p>It tries three times.</p>
<div class="admonition warning"><p class="admonition-title">Warning</p><p>Each try costs.</p></div></section>
<section id="limits"><h2>Limits</h2>
<table><thead><tr><th><p>Name</p></th><th><p>Most</p></th></tr></thead>
<tbody><tr><td><p>ports</p></td><td><p>12</p></td></tr></tbody></table></section></section>`),
};

/** The same manual, in the markup that Docusaurus writes. */
export function newManual(base = '/', docs = '') {
  const run = sitePage(
    `<header><h1>Run</h1></header><p>Start it once a day.</p>
<div class="theme-code-block"><pre><code><span>tide --port 1<br></span><span>  --fast<br></span></code></pre><button>Copy</button></div>
<span id="retry-label"></span><h2 id="retries">Retries<a class="hash-link" href="#retries">​</a></h2><p>It tries three times.</p>
<div class="theme-admonition alert alert--warning"><div>warning</div><div><p>Each try costs.</p></div></div>
<h2 id="limits">Limits</h2>
<table><thead><tr><th>Name<th>Most<tbody><tr><td>ports<td>12</table>`,
    base,
  );
  const index = sitePage(
    `<header><h1>Tides</h1></header><p>It's a "small" tool -- try it.</p>
<p>See <a href="${base}${docs}guide/run#retries">retries</a> and <a href="${base}${docs}guide/run#limits">limits</a>.</p>
<p>Get <a href="${base}assets/files/ports-9f.csv">the ports</a> from <a href="https://example.org/a b">upstream</a>.</p>
<p><img alt="A tide" src="${base}assets/images/tide-3c.png"></p>`,
    base,
  );
  return {
    '404.html': sitePage('', base),
    'assets/images/tide-3c.png': 'picture',
    [`${docs}_images/tide.png`]: 'picture',
    [`${docs}_downloads/0a1b/ports.csv`]: 'port,height',
    'assets/files/ports-9f.csv': 'port,height',
    [`${docs}setup.html`]: redirectPage(`${base}${docs}guide/run`),
    [`${docs}index.html`]: index,
    [`${docs}guide/run.html`]: run,
    [`${docs}guide/run/index.html`]: run,
  } as Record<string, string>;
}

/** The new manual with one fault planted in it. */
export function planted(from: string | RegExp, to: string) {
  const files = Object.entries(newManual()).map(([name, text]) => [
    name,
    name.startsWith('_') ? text : text.replace(from, to),
  ]);
  return Object.fromEntries(files) as Record<string, string>;
}

export function without(files: Files, ...names: string[]) {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));
}
