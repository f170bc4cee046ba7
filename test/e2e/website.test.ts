import type { Browser, BrowserContextOptions, Page } from 'playwright';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createProgram } from '../../tools/cli/program.ts';
import { rules } from '../../tools/diagnostics/index.ts';
import {
  builtWebsite,
  launchBrowser,
  openPage,
  seriousViolations,
  serveStatic,
  visit,
} from './support/index.ts';

let browser: Browser;
let server: Awaited<ReturnType<typeof serveStatic>>;

beforeAll(async () => {
  server = await serveStatic(await builtWebsite());
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

async function open(url: string, options?: BrowserContextOptions) {
  const { page, problems } = await openPage(browser, options);
  onTestFinished(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  });
  await visit(page, server.url + url);
  return page;
}

const overflow = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

describe.each([
  ['light', 1280],
  ['dark', 390],
] as const)('in %s mode at %i px', (colorScheme, width) => {
  it.each(['/', '/converter/', '/docs/', '/example/guide/forecast/', '/reference/scheduler/'])(
    '%s fits the window, and axe finds nothing serious',
    async (url) => {
      const page = await open(url, { colorScheme, viewport: { width, height: 800 } });
      expect(await overflow(page)).toBe(0);
      expect(await seriousViolations(page)).toEqual([]);
    },
  );
});

it('leads from the home page to a manual that is migrated, synced and live', async () => {
  const page = await open('/');
  await page.getByRole('link', { name: 'See an example manual' }).click();
  await page.getByRole('heading', { level: 1, name: 'Tidepool' }).waitFor();
  await visit(page, `${server.url}/example/reference/options/`);
  expect(await page.locator('article').innerText()).toMatch(
    /fit\.tolerance\W+Added in version 2\.4\s+Type: number/,
  );
  await visit(page, `${server.url}/example/guide/stations/`);
  expect(await page.getByRole('button', { name: 'Run', exact: true }).count()).toBe(2);
});

describe('the converter', () => {
  it('shows the MDX and the diagnostics of what is typed', async () => {
    const page = await open('/converter/');
    const editor = page.getByLabel('MyST');
    await editor.fill('Term\n: Writes {sample}.bam\n\n:::{nope} <img src=x>\n:::\n');
    const mdx = page.getByRole('region', { name: 'MDX' }).locator('pre');
    await expect.poll(() => mdx.innerText()).toContain('##### Term');
    expect(await mdx.innerText()).toContain('Writes \\{sample}.bam');

    await page.getByRole('region', { name: 'Diagnostics' }).getByRole('button', { name: '4:1' }).click();
    expect(await page.evaluate(() => String(getSelection()))).toBe(':::{nope} <img src=x>');
    expect(await page.locator('main img').count()).toBe(0);

    await page.getByLabel('Definitions as').selectOption('dl');
    await expect.poll(() => mdx.innerText()).toContain('<dt>');
  });
});

it('lists every command and every rule', async () => {
  const page = await open('/reference/cli/');
  const ids = (selector: string) => page.locator(selector).evaluateAll((all) => all.map(({ id }) => id));
  expect(await ids('article h2')).toEqual(createProgram().commands.map((command) => command.name()));
  await visit(page, `${server.url}/reference/rules/`);
  expect((await ids('article h3')).sort()).toEqual(Object.keys(rules).sort());
});

it('searches by keyboard alone', async () => {
  const page = await open('/docs/');
  await page.keyboard.press('Control+k');
  await page.locator('.navbar__search [aria-autocomplete]').waitFor();
  // One query, so that Enter cannot come between the results of two.
  await page.keyboard.insertText('cubic curve');
  await page.getByRole('option').filter({ hasText: 'cubic curve' }).first().waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { level: 1, name: 'Options' }).waitFor();
  expect(page.url()).toContain('/example/reference/options');
});
