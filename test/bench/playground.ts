import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { readSamples } from '../../tools/docusaurus/playground/samples/index.ts';
import { buildSite, launchBrowser, openPage, serveStatic, visit } from '../e2e/support/index.ts';
import { playgroundOn } from '../e2e/support/playground.ts';
import { startSchedulerProcess } from '../scheduler/server.ts';
import { median, Report } from './support/index.ts';

const report = new Report('Playground');
const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-playground-'));
const plugin = path.join(import.meta.dirname, '../../dist/docusaurus/index.js');

/** A site whose front page has the first sample as a fence. Two other pages have 50 fences each. */
function build(name: string, plugins: unknown[]): Promise<string> {
  const site = path.join(scratch, name);
  const config = {
    title: name,
    url: 'http://localhost',
    baseUrl: '/',
    future: { v4: true, faster: true },
    presets: [['classic', { blog: false, docs: { routeBasePath: '/' } }]],
    plugins,
  };
  mkdirSync(path.join(site, 'docs'), { recursive: true });
  writeFileSync(
    path.join(site, 'package.json'),
    '{"browserslist": [">0.5%", "not dead", "not op_mini all"]}',
  );
  writeFileSync(path.join(site, 'docusaurus.config.js'), `export default ${JSON.stringify(config)};`);
  writeFileSync(
    path.join(site, 'docs/index.mdx'),
    `\`\`\`nextflow live\n${readSamples()[0]?.files['main.nf']}\`\`\`\n`,
  );
  for (const live of [1, 50]) {
    const fences = Array.from(
      { length: 50 },
      (_, n) => `\`\`\`nextflow ${n < live ? 'live' : 'skip'}\nprintln ${n}\n\`\`\`\n`,
    );
    writeFileSync(path.join(site, `docs/live-${live}.mdx`), fences.join('\n'));
  }
  return buildSite(site);
}

const without = await build('without', []);
const withPlugin = await build('with', [[plugin, { schedulerUrl: '/api/scheduler' }]]);
const scheduler = await startSchedulerProcess();
const browser = await launchBrowser();

async function gzippedScripts(folder: string, route = '/'): Promise<number> {
  const site = await serveStatic(folder);
  const { page } = await openPage(browser);
  const files = new Set<string>();
  page.on('request', (request) => files.add(new URL(request.url()).pathname));
  await visit(page, site.url + route);
  await page.waitForLoadState('networkidle');
  await Promise.all([page.context().close(), site.close()]);
  const scripts = [...files].filter((file) => file.endsWith('.js'));
  return scripts.reduce((sum, file) => sum + gzipSync(readFileSync(path.join(folder, file))).length, 0);
}

/** With an empty cache: the seconds from each press to the frame that shows its outcome, by the page's clock. */
async function timePresses(url: string, names: string[]): Promise<number[]> {
  const { page } = await openPage(browser);
  const { button } = playgroundOn(page);
  await visit(page, url);
  const times: number[] = [];
  for (const name of names) {
    const time = await button(name).evaluate(async (element: HTMLElement) => {
      const start = performance.now();
      element.click();
      for (let status = ''; !/^(Succeeded|Compared)/.test(status); ) {
        await new Promise(requestAnimationFrame);
        status = document.querySelector('[role=status][aria-label=Run]')?.textContent ?? '';
        if (status.startsWith('Failed') || performance.now() - start > 120_000)
          throw new Error(`No result: ${status}`);
      }
      return performance.now() - start;
    });
    times.push(time / 1000);
  }
  await page.context().close();
  return times;
}

const site = await serveStatic(withPlugin, { schedulerUrl: scheduler.url });
try {
  const extra = (await gzippedScripts(withPlugin)) - (await gzippedScripts(without));
  report.target('Extra gzipped JavaScript before Run', extra / 1000, { atMost: 15, unit: 'kB' });

  const many =
    (await gzippedScripts(withPlugin, '/live-50/')) - (await gzippedScripts(withPlugin, '/live-1/'));
  // The pages' own chunks differ by the word on each fence.
  report.target('Extra for 50 live examples, over one', many / 1000, { atMost: 0.1, unit: 'kB' });

  const visits: number[][] = [];
  while (visits.length < 5) visits.push(await timePresses(site.url, ['Run', 'Run', 'Run', 'Run']));
  report.target('First result of a live block', median(visits.flatMap((times) => times.slice(0, 1))), {
    atMost: 2,
    unit: 's',
  });
  report.target('Later results', median(visits.flatMap((times) => times.slice(1))), {
    atMost: 0.5,
    unit: 's',
  });

  const presses = ['Compare', 'Run', 'Run', 'Run'];
  const largest: number[][] = [];
  while (largest.length < 5)
    largest.push(await timePresses(`${site.url}/playground/#sample=rna-seq`, presses));
  report.figure(
    'Later results of the largest sample',
    median(largest.flatMap((times) => times.slice(1))),
    's',
  );
  report.target('Compare on the largest sample', median(largest.flatMap((times) => times.slice(0, 1))), {
    atMost: 2,
    unit: 's',
  });
} finally {
  await Promise.all([browser.close(), site.close(), scheduler.stop()]);
  rmSync(scratch, { recursive: true, force: true });
}
