import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startSchedulerProcess } from '../scheduler/server.ts';
import { demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';
import { repositoryRoot } from '../support/shared.ts';
import { buildSite, launchBrowser, openPage, serveStatic, visit } from './support/index.ts';
import { installPackage } from './support/package.ts';
import { playgroundOn } from './support/playground.ts';

const cwd = temporaryTree();
const site = path.join(cwd, 'site');
const read = (file: string) => readFileSync(path.join(cwd, file), 'utf8');
const sync = (...flags: string[]) =>
  demyst(['reference', 'schemas/2.4.json', '--sync', 'site/docs/reference', ...flags], { cwd });
const fences = (count: number) =>
  Array.from({ length: count }, (_, n) => `\`\`\`nextflow\nprintln ${n}\n\`\`\`\n`).join('\n');

let unmarkedManifest: string;
let browser: Browser;
let scheduler: Awaited<ReturnType<typeof startSchedulerProcess>>;
let server: Awaited<ReturnType<typeof serveStatic>>;

beforeAll(async () => {
  cpSync(path.join(repositoryRoot, 'website/examples'), cwd, { recursive: true });
  writeTree(cwd, {
    'myst/json.md':
      '---\norphan: true\n---\n# JSON\n\n```{literalinclude} a.json\n```\n\n<a href="a.json">File</a>\n\n```nextflow\nprintln file(\'a.json\').text\n```\n',
    'myst/a.json': '{"tide": "high"}\n',
  });
  expect(demyst(['migrate', 'myst', '--out', 'site'], { cwd }).status).toBe(0);
  expect(sync('--strict').status).toBe(0);
  unmarkedManifest = read('site/package.json');
  writeTree(site, {
    'docs/one.mdx': fences(1),
    'docs/fifty.mdx': fences(50),
    'docs/directives.mdx': '## cpus\n\n## memory\n',
  });
  expect(demyst(['examples', 'site', '--mark', '--strict'], { cwd }).status).toBe(0);

  // As a host would: demyst is what the site's own archive holds, with only the dependencies that it declares.
  const installed = installPackage(cwd, ['react', 'react-dom']);
  rmSync(installed, { recursive: true });
  mkdirSync(installed);
  const archive = JSON.parse(read('site/package.json')).dependencies.demyst.replace('file:', '');
  execFileSync('tar', ['-xf', path.join(site, archive), '-C', installed, '--strip-components=1']);

  scheduler = await startSchedulerProcess();
  const build = await buildSite(site, { SCHEDULER_URL: scheduler.url });
  [server, browser] = await Promise.all([
    serveStatic(build, { schedulerUrl: scheduler.url }),
    launchBrowser(),
  ]);
});
afterAll(() => Promise.all([browser?.close(), server?.close(), scheduler?.stop()]));

async function open(route: string) {
  const { page, problems } = await openPage(browser);
  onTestFinished(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  });
  await visit(page, server.url + route);
  return page;
}

it('needs no demyst in the site until an example is live', () => {
  expect(unmarkedManifest).not.toContain('demyst');
});

it("shows the schema's facts among the prose, and no marker", async () => {
  const text = await (await open('/reference/options/')).locator('article').innerText();
  expect(text).toMatch(
    /clean\.interpolate\W+Type: string\nDefault: "linear".*How gaps of under three hours/s,
  );
  expect(text).toMatch(/fit\.tolerance\W+Type: number\nDefault: 0\.01\s+The error, in metres/);
  expect(text).not.toContain('demyst:');
});

it('runs a fence, and a snippet with its data, on the hosted scheduler', async () => {
  const page = await open('/guide/stations/');
  const { button, outcome, read, scheduler } = playgroundOn(page);
  expect(await button('Run').count()).toBe(2);
  await button('Run').first().click();
  expect([await outcome(), await read('Output')]).toEqual([
    'Succeeded',
    expect.stringContaining('point: 4.4 m'),
  ]);
  await button('Close').click();
  await button('Run').last().click();
  expect(await outcome()).toMatch(/^Succeeded: 2 tasks/);
  expect(await read('Output')).toContain('harbour at 06:00: 3.8 m');
  expect(await scheduler.innerText()).toContain('hosted at');

  await page.locator('.cm-line', { hasText: 'cpus 1' }).hover({ position: { x: 50, y: 8 } });
  const link = page.getByRole('link', { name: 'Open the reference' });
  expect(await link.getAttribute('href')).toMatch(/^\/directives\/?#cpus$/);
});

it('loads the same scripts for 50 live examples as for one, apart from the page itself', async () => {
  const scriptsOf = (page: Page) =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').flatMap(({ name }) => (name.endsWith('.js') ? name : [])),
    );
  const [one, fifty] = [await open('/one/'), await open('/fifty/')];
  expect(await playgroundOn(fifty).button('Run').count()).toBe(50);
  const shared = await scriptsOf(one);
  expect((await scriptsOf(fifty)).filter((url) => !shared.includes(url))).toHaveLength(1);
});

it('changes nothing the second time, and fails CI when the schema or an example changes', () => {
  expect(sync('--check').status).toBe(0);
  expect(demyst(['examples', 'site', '--mark'], { cwd }).stdout).toContain('Marked: 0. Files changed: 0.');
  writeFileSync(
    path.join(cwd, 'schemas/2.4.json'),
    read('schemas/2.4.json').replace('"boolean"', '"string"'),
  );
  writeFileSync(path.join(site, 'docs/snippets/readings/point.csv'), '09:00,5.0\n');
  expect(sync('--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"clean.spikes" is out of date'),
  });
  expect(demyst(['examples', 'site'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('the script prints "point at 09:00: 5.0 m"'),
  });
});

it('imports a JSON file as text, as a link and as the data of an example', () => {
  expect(read('site/docs/json.mdx').match(/!!\w+-loader!\.\/a\.json/g)).toHaveLength(3);
  expect(read('site/build/json.html')).toMatch(/tide.*high/);
  expect(demyst(['examples', 'site/docs/json.mdx'], { cwd }).status).toBe(0);
  expect(demyst(['check', 'site/docs/json.mdx'], { cwd }).status).toBe(0);
});
