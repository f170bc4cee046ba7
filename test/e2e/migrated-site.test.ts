import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';
import { repositoryRoot } from '../support/shared.ts';
import {
  buildSite,
  installPackage,
  launchBrowser,
  openPage,
  seriousViolations,
  serveStatic,
  startSite,
  visit,
} from './support/index.ts';

let site: string;
let build: string;
let browser: Browser;
let server: Awaited<ReturnType<typeof serveStatic>>;

/** What an owner does for a playground: install demyst, list its plugin, and mark a fence. */
function addPlayground(site: string) {
  installPackage(path.dirname(site), ['react', 'react-dom']);
  const config = path.join(site, 'docusaurus.config.js');
  writeFileSync(config, readFileSync(config, 'utf8').replace('plugins: [', "$&'demyst/docusaurus', "));
  writeTree(site, { 'docs/live.mdx': '```nextflow live\nworkflow { println "got " + 6 * 7 }\n```\n' });
}

beforeAll(async () => {
  const source = temporaryTree();
  cpSync(path.join(repositoryRoot, 'website/examples/myst'), source, { recursive: true });
  const orphan = (title: string) => `---\norphan: true\n---\n# ${title}\n\n## Part 1.2\n\nAbout ${title}.\n`;
  writeTree(source, { 'guide.md': orphan('a namesake'), '01-café.md': orphan('a café') });
  const oldRelease = temporaryTree({ 'index.md': '# Old\n', 'install.md': orphan('the old release') });
  site = path.join(temporaryTree(), 'site');
  expect(demyst(['migrate', source, '--out', site, '--strict'])).toMatchObject({ status: 0 });
  expect(demyst(['migrate', oldRelease, '--out', site, '--docs-version', '1.0'])).toMatchObject({
    status: 0,
  });

  addPlayground(site);
  build = await buildSite(site, { CONTEXT: 'deploy-preview' });
  server = await serveStatic(build);
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

/** Opens a URL of the site, and fails the test if the console shows an error before it ends. */
async function open(url: string, javaScriptEnabled = true) {
  // A low window, so that an anchor is out of sight unless the browser has scrolled to it.
  const { page, problems } = await openPage(browser, {
    javaScriptEnabled,
    viewport: { width: 1280, height: 300 },
  });
  onTestFinished(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  });
  await (javaScriptEnabled ? visit(page, server.url + url) : page.goto(server.url + url));
  return page;
}

async function isInSight(page: Page, words: string) {
  const box = await page.locator('article').getByText(words).first().boundingBox();
  const navbarHeight = 60;
  return box !== null && box.y >= navbarHeight && box.y < 300;
}

describe.each([
  ['after hydration', true],
  ['without scripts', false],
])('an old URL, %s', (_, scripts) => {
  it.each([
    ['/install.html#java-17-0-or-later', 'Java 17.0 or later'],
    ['/install.html#requirements', 'Java 17.0 or later'],
    ['/index.html#where-to-start', 'Where to start'],
    ['/guide/index.html#exit-codes', 'Exit codes'],
    ['/guide.html#part-1-2', 'About a namesake.'],
    ['/01-café.html#part-1-2', 'About a café.'],
    ['/reference/options.html#option-constituents', 'The number of waves'],
    ['/reference/glossary.html#term-datum', 'The level from which'],
    ['/install.html#disk-access', 'On a managed Mac'],
    ['/install.html#offline', 'Copy the cache'],
    ['/1.0/install.html#part-1-2', 'About the old release.'],
  ])('%s lands on "%s"', async (url, words) => {
    const page = await open(url, scripts);
    await expect.poll(() => isInSight(page, words), { timeout: 10_000 }).toBe(true);
  });
});

it('follows a redirect, with its fragment', async () => {
  const page = await open('/setup.html#set-the-data-folder');
  await expect.poll(() => isInSight(page, 'Set the data folder'), { timeout: 10_000 }).toBe(true);
  expect(readFileSync(path.join(build, '_redirects'), 'utf8')).toContain('\n/setup.html /install 301\n');
});

it('switches the tabs of a group together', async () => {
  const page = await open('/install.html');
  await page.getByRole('tab', { name: 'macOS' }).first().click();
  await page.getByText('Library/Tidepool').waitFor();
  expect(await page.getByRole('tab', { selected: true }).allTextContents()).toEqual(['macOS', 'macOS']);
});

async function searchForOptions(page: Page) {
  await page.getByLabel('Search').click();
  await page.locator('.navbar__search [aria-autocomplete]').pressSequentially('cubic curve');
  await page.getByRole('option').filter({ hasText: 'cubic curve' }).first().click();
  await page.getByRole('heading', { level: 1, name: 'Options' }).waitFor();
  return new URL(page.url()).pathname;
}

it('searches', async () => {
  expect(await searchForOptions(await open('/index.html'))).toBe('/reference/options');
});

it('searches under npm start, and shows an edit', { timeout: 300_000 }, async () => {
  const development = await startSite(site);
  onTestFinished(development.stop);
  const { page } = await openPage(browser);
  onTestFinished(() => page.context().close());
  page.setDefaultTimeout(120_000);
  await visit(page, development.url);
  expect(await searchForOptions(page)).toBe('/reference/options');
  appendFileSync(path.join(site, 'docs/reference/options.mdx'), '\nA later thought.\n');
  await page.getByText('A later thought.').waitFor();
});

it('shows the diagram, the maths, the figure and highlighted Nextflow', async () => {
  const page = await open('/guide/forecast.html');
  await page.locator('.docusaurus-mermaid-container svg').getByText('PREDICT').waitFor();
  expect(await page.locator('.katex-display').count()).toBe(1);
  await page.locator('figure img').scrollIntoViewIfNeeded();
  await expect
    .poll(() => page.locator('figure img').evaluate((img: HTMLImageElement) => img.naturalWidth))
    .toBe(640);
  expect(await page.locator('.language-nextflow .token.keyword').allTextContents()).toEqual([
    'process',
    'input',
    'output',
    'script',
  ]);
});

it("runs a live fence with the installed package's plugin", async () => {
  const page = await open('/live.html');
  await page.getByRole('button', { name: 'Run' }).click();
  await expect.poll(() => page.locator('article').innerText(), { timeout: 30_000 }).toContain('got 42');
});

it('offers the versions, and keeps a preview out of search engines', async () => {
  const page = await open('/');
  expect(await page.locator('.navbar .dropdown__link').allTextContents()).toEqual(['Latest', '1.0']);
  expect(readFileSync(path.join(build, '_headers'), 'utf8')).toContain('X-Robots-Tag: noindex');
});

it.each(['light', 'dark'] as const)('has version tags that axe accepts in %s mode', async (colorScheme) => {
  const { page } = await openPage(browser, { colorScheme });
  await visit(page, `${server.url}/reference/options.html`);
  expect(await page.locator('.version-note__tag').allTextContents()).toEqual([
    'Added in version 2.1',
    'Deprecated since version 2.3',
    'Changed in version 2.4',
  ]);
  expect(await seriousViolations(page)).toEqual([]);
});
