import { mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { temporaryTree } from '../support/files.ts';
import { repositoryRoot } from '../support/shared.ts';
import { buildSite, launchBrowser, openPage, serveStatic, visit } from './support/index.ts';
import { playgroundOn } from './support/playground.ts';

const config = {
  title: 'Plain',
  url: 'https://example.com',
  baseUrl: '/manual/',
  headTags: [{ tagName: 'link', attributes: { rel: 'icon', href: 'data:,' } }],
  future: { v4: true, faster: true },
  onBrokenAnchors: 'throw',
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]],
  plugins: [[path.join(repositoryRoot, 'tools/docusaurus/index.ts'), { playgroundPath: '/try' }]],
};

const files = `# Files

<Playground nodes={1} cpus={1}>

~~~nextflow
process SHOUT {
    input:
    val name
    output:
    stdout
    script:
    "echo -n $name | tr a-z A-Z"
}
workflow { channel.fromPath(params.names).splitText().map { line -> line.trim() } | SHOUT | view }
~~~

~~~yaml
names: data/names.txt
~~~

~~~text title="data/names.txt"
liver
lung
~~~

</Playground>
`;

const tags = `
## Tags

<Anchor id="old-label" />

<AddedInVersion version="1" /> <ChangedInVersion version="2" /> <DeprecatedInVersion version="3" />

[Back](#old-label)
`;

const ownComponents = `import original from '@theme-original/MDXComponents';
export default { ...original, ChangedInVersion: ({ version }) => 'Revised for ' + version };`;

let browser: Browser;
let server: Awaited<ReturnType<typeof serveStatic>>;

// A site that demyst did not generate, of one page, under a base URL, with no hosted scheduler.
beforeAll(async () => {
  const site = temporaryTree({
    'package.json': '{}',
    'docusaurus.config.js': `export default ${JSON.stringify(config)};`,
    'docs/index.mdx': files + tags,
    'src/theme/MDXComponents.js': ownComponents,
  });
  const host = path.join(site, 'host');
  mkdirSync(host);
  renameSync(await buildSite(site), path.join(host, 'manual'));
  [server, browser] = await Promise.all([serveStatic(host), launchBrowser()]);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function open(address: string) {
  const { page, problems } = await openPage(browser);
  onTestFinished(async () => {
    await page.context().close();
    expect(problems).toEqual([]);
  });
  await visit(page, server.url + address);
  return page;
}

it("runs a <Playground> of several files on the browser's scheduler, and shares it", async () => {
  const page = await open('/manual/');
  const { press, read, button, scheduler, status } = playgroundOn(page);
  // Two tasks of 10 s on one CPU.
  const summary = 'Succeeded: 2 tasks in 20s of simulated time, with fifo-roundrobin';
  expect(await press('Run')).toBe(summary);
  expect(await read('Output')).toMatch(/^LIVER\nLUNG/);
  expect(await scheduler.innerText()).toBe('Scheduler: in this browser');

  await button('Share').click();
  const link = await page.getByLabel('Share link').inputValue();
  expect(link).toContain(`${server.url}/manual/try#state=`);
  await visit(page, link);
  expect(await status.innerText()).toBe('Ready');
  expect(await press('Run')).toBe(summary);
});

it('loads neither the engine nor the editor before Run, though the site is small', async () => {
  const page = await open('/manual/');
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = loaded.filter((url) => url.endsWith('.js'));
  const code = (await Promise.all(scripts.map(async (url) => (await fetch(url)).text()))).join('');
  expect(code).toContain('The playground did not load');
  const marks = ['cm-content', 'Comparing…', 'NextflowLaunch', 'errorStrategy', 'leastfinishedfirst'];
  expect(marks.filter((mark) => code.includes(mark))).toEqual([]);
});

it("gives pages anchors and version tags, and lets the site's own win", async () => {
  const page = await open('/manual/');
  expect(await page.locator('article').innerText()).toMatch(
    /Added in version 1\s*Revised for 2\s*Deprecated since version 3/,
  );
  expect(await page.locator('#old-label').count()).toBe(1);
});
