import path from 'node:path';
import type { Browser } from 'playwright';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { object, sharedSchemas, string } from '../reference/support.ts';
import { temporaryTree } from '../support/files.ts';
import { describeWithShared, repositoryRoot } from '../support/shared.ts';
import { buildSite, launchBrowser, openPage, serveStatic, visit } from './support/index.ts';

/** A site that knows nothing of demyst but its plugin, and that fails on any broken link or anchor. */
function siteWith(references: object[]) {
  const config = {
    title: 'References',
    url: 'https://example.com',
    baseUrl: '/',
    headTags: [{ tagName: 'link', attributes: { rel: 'icon', href: 'data:,' } }],
    future: { v4: true, faster: true },
    onBrokenLinks: 'throw',
    onBrokenAnchors: 'throw',
    presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]],
    plugins: [
      [path.join(repositoryRoot, 'tools/docusaurus/index.ts'), { references, playgroundPath: false }],
    ],
  };
  const now = object({
    pattern: { description: 'Writes {sample}.bam as List<Path>, <b>fast</b>.' },
    cpus: string,
  });
  return temporaryTree({
    'package.json': '{}',
    'docusaurus.config.js': `export default ${JSON.stringify(config)};`,
    'docs/index.mdx': '# Home',
    'now.json': JSON.stringify(now),
    'then.json': JSON.stringify(object({ cpus: string })),
    'overlay/pattern.md': '::::{tab-set}\n:::{tab-item} Shell\nSee [the CPUs](#cpus).\n:::\n::::',
  });
}

describeWithShared('a site with the pages of every real schema', () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serveStatic>>;

  beforeAll(async () => {
    const real = sharedSchemas().map((input) => ({
      input,
      out: `docs/${path.basename(input).split('.')[0]}`,
    }));
    const own = {
      input: 'now.json',
      out: 'docs/own',
      overlay: 'overlay',
      since: { 1: 'then.json' },
      currentVersion: '2',
    };
    server = await serveStatic(await buildSite(siteWith([...real, own])));
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  async function open(url: string) {
    const { page, problems } = await openPage(browser);
    onTestFinished(async () => {
      await page.context().close();
      expect(problems).toEqual([]);
    });
    await visit(page, server.url + url);
    return page;
  }

  it.each([
    ['/cert-manager-certificates/#spec-privatekey-algorithm', 'spec.privateKey.algorithm'],
    ['/ga4gh-tes/taskservice/#post-tasks', 'POST /tasks'],
    ['/cyclonedx-bom-1/definitions/component/#component-purl', 'component.purl'],
    // This one is hidden, and so folded away.
    ['/nf-core-demo/#monochrome_logs', 'monochrome_logs'],
  ])('%s lands on its entry', async (url, name) => {
    const page = await open(url);
    const heading = page.locator(new URL(url, server.url).hash);
    expect(await heading.locator('code').textContent()).toBe(name);
    const isInSight = async () =>
      (await heading.isVisible()) && Number((await heading.boundingBox())?.y) < 800;
    await expect.poll(isInSight, { timeout: 10_000 }).toBe(true);
  });

  it('shows version tags, awkward text and overlays', async () => {
    const page = await open('/own/');
    const text = await page.locator('article').innerText();
    expect(text).toMatch(/Added in version 2\s+Type: any\s+Writes \{sample\}\.bam as List<Path>, fast\./);
    expect(await page.getByRole('tabpanel').innerText()).toBe('See the CPUs.');
  });
});
