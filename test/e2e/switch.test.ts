import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { fence } from '../migrate/support/site.ts';
import { demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';
import { buildSite, launchBrowser, openPage, serveStatic, visit } from './support/index.ts';

const python = '/usr/bin/python3';
const hasSphinx = spawnSync(python, ['-c', 'import myst_parser']).status === 0;

const filler = 'Water runs downhill.\n\n'.repeat(30);
const orphan = (title: string) =>
  `---\norphan: true\n---\n# ${title}\n\n${filler}## Part 1.2\n\nAbout ${title}.\n`;
const manual = {
  'conf.py': `project = 'Cisterns'
extensions = ['myst_parser']
myst_enable_extensions = ['dollarmath', 'deflist']
html_baseurl = 'https://cisterns.example.org/en/latest/'
html_static_path = ['_static']
html_extra_path = ['extra']
html_context = {'display_github': True, 'github_user': 'example', 'github_repo': 'cisterns', 'github_version': 'main'}
`,
  '_static/leaflet.txt': 'A leaflet.\n',
  'extra/_redirects': '/taps.html /pump.html 301\n',
  'level.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  'levels.csv': 'day,level\n',
  'index.md': `# Cisterns\n\nSee the {ref}\`genindex\`, or {ref}\`search\`.\n\n${fence('{toctree}', 'pump', 'drain')}`,
  'pump.md': `# Pumping

![A level](level.svg)

Get {download}\`levels.csv\`. It pumps $\\ce{H2O}$.

Valve
: It opens.

${fence('{versionadded} 2.0')}
${fence('toml', 'litres = 12')}
${filler}(priming)=
## Priming 2.0

${fence('{glossary}', 'Sump', '  The lowest tank.')}`,
  'drain.md': `# Draining\n\n${filler}(emptying)=\n## Emptying\n\nPull the plug.\n`,
  'Pump.md': orphan('a capital'),
  'pump.html.md': orphan('a suffix'),
  'sitemap.xml.md': orphan('a map'),
};

let browser: Browser;
let source: string;

beforeAll(async () => {
  source = temporaryTree(manual);
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function open(url: string) {
  const { page, problems } = await openPage(browser, { viewport: { width: 1280, height: 400 } });
  onTestFinished(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  });
  await visit(page, url);
  return page;
}

async function expectToLand(url: string, words: string) {
  const target = (await open(url)).locator('article').getByText(words).first();
  await expect.poll(async () => (await target.boundingBox())?.y).toBeLessThan(400);
}

describe('a new site, one of whose pages the owner has moved', () => {
  let build: string;
  let server: Awaited<ReturnType<typeof serveStatic>>;

  beforeAll(async () => {
    const site = path.join(temporaryTree(), 'site');
    const migrate = () => demyst(['migrate', source, '--out', site, '--strict']);
    expect(migrate()).toMatchObject({ status: 0 });
    mkdirSync(`${site}/docs/care`);
    renameSync(`${site}/docs/drain.mdx`, `${site}/docs/care/empty.mdx`);
    expect(migrate()).toMatchObject({ status: 0 });
    build = await buildSite(site);
    server = await serveStatic(build);
  });
  afterAll(() => server?.close());

  it.each([
    ['/en/latest/pump.html#priming', 'Priming 2.0'],
    ['/en/latest/pump/#term-Sump', 'The lowest tank.'],
    ['/en/latest/taps.html#priming', 'Priming 2.0'],
    ['/en/latest/drain.html#emptying', 'Pull the plug.'],
    ['/en/latest/Pump.html#part-1-2', 'About a capital.'],
    ['/en/latest/pump.html.html#part-1-2', 'About a suffix.'],
    ['/sitemap.xml.html#part-1-2', 'About a map.'],
    ['/en/latest/genindex.html', 'Sump'],
  ])('%s lands on "%s"', (url, words) => expectToLand(server.url + url, words));

  it('draws chemistry, and links to the file to edit', async () => {
    const page = await open(`${server.url}/pump`);
    expect(await page.locator('.katex-html').innerText()).toMatch(/^H\W*X?\W*2\W*O$/);
    expect(await page.getByRole('link', { name: 'Edit this page' }).getAttribute('href')).toBe(
      'https://github.com/example/cisterns/edit/main/site/docs/pump.mdx',
    );
  });

  it.skipIf(!hasSphinx)("has lost nothing of Sphinx's own build", () => {
    const old = temporaryTree();
    expect(spawnSync(python, ['-B', '-m', 'sphinx', '-q', source, old]).status).toBe(0);
    const { misses, scores } = JSON.parse(demyst(['verify', old, build, '--format', 'json']).stdout);
    expect(misses).toEqual([]);
    expect(scores).toMatchObject({ files: { kept: 4 }, objects: { kept: 13 } });
  });

  it.skipIf(!hasSphinx)("resolves another Sphinx project's links through objects.inv", async () => {
    const other = temporaryTree({
      'conf.py': `extensions = ['sphinx.ext.intersphinx']
intersphinx_mapping = {'c': ('${server.url}/en/latest/', ${JSON.stringify(`${build}/en/latest/objects.inv`)})}`,
      'index.rst': ':ref:`c:emptying` :term:`c:Sump` :doc:`c:pump`\n',
    });
    expect(
      spawnSync(python, ['-B', '-m', 'sphinx', '-qnW', other, `${other}/html`], { encoding: 'utf8' }),
    ).toMatchObject({ status: 0 });
    const links =
      readFileSync(`${other}/html/index.html`, 'utf8').match(/(?<=href=")http:\/\/127[^"]*/g) ?? [];
    expect(links.map((link) => link.replace(`${server.url}/en/latest/`, ''))).toEqual([
      'care/empty.html#emptying',
      'pump.html#term-Sump',
      'pump.html',
    ]);
    await expectToLand(links[0], 'Pull the plug.');
  });
});

describe('a manual in a site that exists', () => {
  let server: Awaited<ReturnType<typeof serveStatic>>;

  beforeAll(async () => {
    const site = writeTree(temporaryTree(), {
      'package.json': '{ "dependencies": { "@docusaurus/core": "3.10.2" } }',
      'docusaurus.config.js': `module.exports = {
  title: 'Waterworks',
  url: 'https://example.org',
  baseUrl: '/',
  onBrokenAnchors: 'throw',
  future: {v4: {removeLegacyPostBuildHeadAttribute: true}, faster: true},
  headTags: [{tagName: 'link', attributes: {rel: 'icon', href: 'data:,'}}],
  presets: [['classic', {blog: false, docs: {routeBasePath: '/'}}]],
};
`,
      'docs/index.md': '# Waterworks\n\n##### A small heading\n',
    });
    expect(demyst(['migrate', source, '--into', site, '--route', '/cisterns', '--strict'])).toMatchObject({
      status: 0,
    });
    server = await serveStatic(await buildSite(site));
  });
  afterAll(() => server?.close());

  it.each([
    ['/en/latest/pump.html#priming-2-0', 'Priming 2.0'],
    ['/en/latest/taps.html#priming', 'Priming 2.0'],
    ['/cisterns/drain.html#emptying', 'Pull the plug.'],
  ])('%s lands on "%s"', (url, words) => expectToLand(server.url + url, words));

  it("has its components, grammars and styles, which leave the site's other pages alone", async () => {
    const page = await open(`${server.url}/`);
    const borderOfTerm = () =>
      page
        .locator('h5')
        .first()
        .evaluate((term) => getComputedStyle(term).borderLeftWidth);
    expect(await borderOfTerm()).toBe('0px');
    await page.getByRole('link', { name: 'Cisterns' }).click();
    await page.getByRole('link', { name: 'Pumping' }).first().click();
    await page.getByText('Added in version 2.0').waitFor();
    await expect.poll(borderOfTerm).toBe('3px');
    expect(await page.locator('.language-toml .token.number').allTextContents()).toEqual(['12']);
    expect(await (await fetch(`${server.url}/en/latest/_static/leaflet.txt`)).text()).toBe('A leaflet.\n');
  });
});
