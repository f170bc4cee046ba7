import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readSamples } from '../../tools/docusaurus/playground/samples/index.ts';
import { encodeWorkspace } from '../../tools/docusaurus/playground/state/share.ts';
import { startSchedulerProcess } from '../scheduler/server.ts';
import {
  builtWebsite,
  launchBrowser,
  openPage,
  seriousViolations,
  serveStatic,
  visit,
} from './support/index.ts';
import { playgroundOn } from './support/playground.ts';

let browser: Awaited<ReturnType<typeof launchBrowser>>;
let hosted: Awaited<ReturnType<typeof host>>;

async function host() {
  const build = await builtWebsite();
  const scheduler = await startSchedulerProcess();
  const site = await serveStatic(build, { schedulerUrl: scheduler.url });
  return { scheduler, url: site.url, close: () => Promise.all([site.close(), scheduler.stop()]) };
}

beforeAll(async () => {
  [browser, hosted] = await Promise.all([launchBrowser(), host()]);
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([browser?.close(), hosted?.close()]));

async function open(address: string, options = {}) {
  const { page, problems } = await openPage(browser, options);
  const requests: string[] = [];
  page.context().on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  await visit(page, new URL(address, hosted.url).href);
  return { page, problems, requests, ...playgroundOn(page) };
}

const sample = (id: string) => `/playground/#sample=${id}`;
const linkTo = (script: string, settings = {}) =>
  `/playground/#state=${encodeWorkspace({ files: { 'main.nf': script }, settings })}`;

it('runs every sample on the hosted scheduler', async () => {
  const printed = {
    hello: 'Bonjour, world!',
    // Of the numbers to 100, 81 have no 7.
    'rna-seq': 'skin: 81 reads',
    memory: 'wheat: attempt 2',
    records: 'gut has 3 clean reads',
    'sample-sheet': 'P2 tumour: 190 reads',
    staging: 'lung.tsv:TP53\t12',
    hints: 'plotted 14 steps',
    resume: '8 the',
  };
  const { page, problems, requests, press, read, scheduler } = await open('/playground/');
  const samples = readSamples();
  expect(samples.map(({ id }) => id)).toEqual(Object.keys(printed));
  for (const { id, view } of samples) {
    await page.getByLabel('Sample', { exact: true }).selectOption(id);
    expect(await press('Run'), id).toMatch(/^Succeeded/);
    await page.getByRole('tab', { name: view, selected: true }).waitFor();
    expect(await read('Output')).toContain(printed[id]);
    expect(await scheduler.innerText()).toMatch(/hosted at .*\/api\/scheduler/);
  }
  expect(requests.filter((request) => /^DELETE .*\/v1\/scheduler\//.test(request))).toHaveLength(
    samples.length,
  );
  expect(problems).toEqual([]);
});

it("shows a run's graph, placements, files, memory, lineage and calls", async () => {
  const { page, press, read, button, results } = await open(sample('rna-seq'));
  expect(await press('Run')).toContain('in 1h 1m of simulated time, with fifo');
  await button(/^ALIGN \(brain\), attempt 1, on node-/).click();
  expect(await results.innerText()).toMatch(
    /it had the lowest id[\s\S]*trimmed\.fq[\s\S]*grep -v 7[\s\S]*aligned\.sam/,
  );
  expect(await read('Graph')).toMatch(/TRIM\s*rank 3 · 8 tasks[\s\S]*MULTIQC\s*rank 0 · 1 task/);
  expect(await read('Memory')).toMatch(/ALIGN \(brain\)\s+6 GiB of 8 GiB/);
  expect(await read('Lineage')).toMatch(
    /results\/report\.txt[\s\S]*MULTIQC[\s\S]*QUANTIFY[\s\S]*ALIGN[\s\S]*TRIM/,
  );
  expect(await read('HTTP')).toContain('/v1/scheduler/{execution}/DAG/edges');
  await page.getByLabel('Strategy').selectOption('rank_min-roundrobin');
  expect(await press('Run')).toContain('in 54m of simulated time, with rank_min');

  await page.getByLabel('Sample', { exact: true }).selectOption('memory');
  await press('Run');
  await read('Timeline');
  expect(await button(/^ASSEMBLE \(wheat\), attempt 1.*out of memory$/).count()).toBe(1);
  expect(await button(/^ASSEMBLE \(wheat\), attempt 2.*succeeded$/).count()).toBe(1);
});

it('runs edited params and controls, and keeps the edits over a reload', async () => {
  const { page, press, read, write, button } = await open(sample('hello'));
  await write('params.yaml', 'name: reader');
  await page.getByLabel('Nodes').fill('1');
  await page.getByLabel('CPUs each').fill('2');
  await page.getByLabel('Strategy').selectOption('max-fair');
  await page.reload();
  // Four tasks of 10 s, two at a time.
  expect(await press('Run')).toBe('Succeeded: 4 tasks in 20s of simulated time, with max-fair');
  expect(await read('Output')).toContain('Hola, reader!');
  await button('Reset').click();
  expect(await press('Run')).toContain('in 10s');
  expect(await read('Output')).toContain('Hola, world!');
});

it('marks an error at its line while typing, and after a run', async () => {
  const { page, press, write, button, tab } = await open(sample('hello'));
  await write('main.nf', 'process A {\n    memry 1.GB\n    script:\n    "true"\n}\nworkflow { A() }');
  expect(await page.locator('.cm-lintRange-error').innerText()).toBe('memry');
  expect(await button(/^main\.nf, line 2/).innerText()).toContain('Did you mean "memory"?');

  await write('main.nf', 'workflow {\n    println 1\n    println missing\n}');
  await tab('params.yaml').click();
  expect(await press('Run')).toMatch(/^Failed/);
  await button('main.nf:3:13').click();
  expect(await page.locator('.cm-focused .cm-activeLine .cm-lintRange-error').innerText()).toBe('missing');
});

it("completes and explains directives from the runtime's schema", async () => {
  const { page, write, editor } = await open(sample('hello'));
  await write('main.nf', 'process A {\n    ');
  await page.keyboard.type('maxRet');
  await page.getByRole('option', { name: /^maxRetries/ }).click();
  await page.keyboard.type(' 2');
  await editor.getByText('maxRetries').hover();
  expect(await page.locator('.cm-tooltip-hover .cm-declaration').innerText()).toContain(
    'How many times one task',
  );
});

it('includes a file that the reader adds, and zips files in a task', async () => {
  const { page, press, read, write, button } = await open(
    linkTo("include { ZIP } from './lib/zip'\nworkflow { ZIP().view() }"),
  );
  await button('Add a file').click();
  await page.getByLabel('Name of the new file').fill('lib/zip.nf');
  await page.keyboard.press('Enter');
  await write(
    'lib/zip.nf',
    'process ZIP {\noutput:\nstdout\nscript:\n"seq 3 > a; gzip a; zcat a.gz | paste -sd+ -"\n}',
  );
  expect(await press('Run')).toMatch(/^Succeeded/);
  expect(await read('Output')).toContain('1+2+3');
});

it('compares every strategy, and runs the one that is chosen', async () => {
  const process = (name: string) =>
    `process ${name} {\nhints 'demo/runtime': 10.min\ninput:\nval x\noutput:\nval x\nscript:\n'true'\n}\n`;
  const script = `${['SIDE', 'FIRST', 'SECOND'].map(process).join('')}
    workflow { SIDE(channel.of(1, 2)); channel.of(1) | FIRST | SECOND }`;
  const { page, press, results, button } = await open(linkTo(script, { nodes: 1, cpus: 2 }));
  expect(await press('Compare')).toBe('Compared 33 of 33 strategies');
  expect(await results.getByRole('button').count()).toBe(33);
  // Both SIDE tasks, then FIRST, then SECOND; or one SIDE task beside each of the two.
  expect(await button('fifo-roundrobin: 30m').count()).toBe(1);
  expect(await results.innerText()).toContain('20m, 33% less than fifo-roundrobin');
  expect(await seriousViolations(page)).toEqual([]);
  expect(await press('rank_min-fair: 20m')).toContain('in 20m of simulated time, with rank_min-fair');
});

it('resumes, and says why a task ran again', async () => {
  const { press, read, write } = await open(sample('resume'));
  await press('Run');
  await write('poems/sea.txt', 'salt '.repeat(20));
  expect(await press('Resume')).toContain('4 tasks (2 cached)');
  expect(await read('Resumed')).toMatch(
    /2 tasks ran again\s+WORDS \(sea\)\s+.*poems\/sea\.txt[\s\S]*TOP[\s\S]*from the cache[\s\S]*WORDS \(rain\)/,
  );
  expect(await read('Output')).toContain('20 salt');
});

it('shares a link that does not run by itself, and whose HTML stays text', async () => {
  const html = '<img src=x onerror=alert(1)>';
  const author = await open(sample('hello'), { permissions: ['clipboard-read', 'clipboard-write'] });
  const script = `process A {\ntag '${html}'\ninput:\nval x\noutput:\nstdout\nscript:\n"echo '$x'"\n}\nworkflow { A('${html}').view() }`;
  await author.write('main.nf', script);
  await author.page.getByLabel('Seed').fill('7');
  await author.button('Share').click();
  await author.page.getByText('Link copied.').waitFor();
  const link = await author.page.evaluate(() => navigator.clipboard.readText());
  expect(link).toMatch(/\/playground#state=1\./);

  const { page, problems, requests, editor, scheduler, status, press, read } = await open(link);
  await scheduler.filter({ hasText: 'hosted' }).waitFor();
  expect(await editor.innerText()).toBe(script);
  expect(await page.getByLabel('Seed').inputValue()).toBe('7');
  expect(await status.innerText()).toBe('Ready');
  expect(requests.filter((request) => !request.startsWith('GET'))).toEqual([]);
  await press('Run');
  for (const view of ['Output', 'Timeline', 'Tasks', 'Memory', 'Lineage']) {
    expect(await read(view), view).toContain(html);
    expect(await page.locator('main img').count()).toBe(0);
  }
  expect(problems).toEqual([]);
});

it('says so when a link is damaged', async () => {
  const { page, press } = await open(linkTo('println 1').slice(0, -12));
  expect(await page.getByRole('alert').innerText()).toContain('It is damaged');
  expect(await press('Run')).toMatch(/^Succeeded: 4 tasks/);
});

it('downloads the script, the config and the manifest', async () => {
  const { page, button } = await open(sample('memory'));
  const [download] = await Promise.all([page.waitForEvent('download'), button('Download').click()]);
  const files = unzipSync(readFileSync(await download.path()));
  expect(strFromU8(files['pipeline/main.nf'])).toContain('process ASSEMBLE');
  expect(strFromU8(files['pipeline/nextflow.config'])).toContain('memoryPredictor');
  expect(strFromU8(files['pipeline/launch.yaml'])).toContain('kind: NextflowLaunch');
});

it('stops an endless script, frees its execution, and runs again', async () => {
  const { page, button, press, results, write, read } = await open(
    // An empty loop would reach the limit on steps within seconds, perhaps before Stop is pressed.
    linkTo("workflow {\nprintln 'started'\nwhile (true) { 'slow'.md5() }\n}"),
  );
  await button('Run').click();
  await results.getByText('started').waitFor();
  const deletion = page.waitForResponse((response) => response.request().method() === 'DELETE');
  expect(await press('Stop')).toBe('Stopped');
  expect((await deletion).status()).toBe(200);
  expect(await results.innerText()).toContain('started');
  await write('main.nf', 'workflow { println 6 * 7 }');
  expect(await press('Run')).toBe('Succeeded');
  expect(await read('Output')).toContain('42');
});

it("falls back to the browser's scheduler when the hosted one is killed", async () => {
  const doomed = await host();
  onTestFinished(async () => void (await doomed.close()));
  const { press, read, scheduler } = await open(doomed.url + sample('memory'));
  const before = [await press('Run'), await read('Memory')];
  expect(await scheduler.innerText()).toContain('hosted at');
  await doomed.scheduler.stop('SIGKILL');
  expect([await press('Run'), await read('Memory')]).toEqual(before);
  expect(await scheduler.innerText()).toContain('in this browser, as the hosted one');
});

it('keeps a live fence a code block until Run, and loads nothing for it', async () => {
  const { page, problems, requests, press, read, button, editor } = await open('/docs/playground/');
  await page.locator('.language-nextflow .token.keyword').first().waitFor();
  expect(page.workers()).toEqual([]);
  const scripts = requests.filter((request) => request.endsWith('.js')).map((request) => request.slice(4));
  for (const url of scripts)
    expect(await (await fetch(url)).text(), url).not.toMatch(/cm-content|Comparing…/);

  expect(await press('Run')).toBe('Succeeded');
  expect(await read('Output')).toMatch(/^1\n4\n9/);
  await editor.waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await button('Close').click();
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await page.locator(':focus').innerText()).toContain('Run');
  expect(problems).toEqual([]);
});

describe('accessibility', () => {
  it.each([
    ['light', 1280],
    ['dark', 390],
  ])(
    'axe finds nothing serious in any view, in %s mode at %d px',
    async (colorScheme, width) => {
      const { page, press, read, results, button } = await open(sample('memory'), {
        colorScheme,
        viewport: { width, height: 800 },
      });
      if (width < 1000) await button('Settings').click();
      await press('Run');
      for (const view of ['Output', 'Graph', 'Timeline', 'Tasks', 'Memory', 'Lineage', 'HTTP']) {
        await read(view);
        const openable = results.locator('summary, button').first();
        if (await openable.isVisible()) await openable.click();
        expect(await seriousViolations(page), view).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBeLessThanOrEqual(
          width,
        );
      }
    },
    240_000,
  );

  it('the keyboard reaches every control, and leaves the editor', async () => {
    const { page, editor, outcome, results } = await open(sample('rna-seq'));
    await editor.press('ControlOrMeta+Enter');
    await outcome();
    const focused = () =>
      page
        .locator(':focus')
        .evaluate((element) => element.ariaLabel ?? (element.closest('label') ?? element).textContent);
    await page.getByLabel('Sample', { exact: true }).focus();
    const stops = [];
    while (stops.length < 30 && !stops.at(-1)?.includes('attempt 1')) {
      await page.keyboard.press('Tab');
      stops.push(await focused());
    }
    expect(stops.slice(0, -2).join()).toBe(
      'Run,Resume,Compare,Settings,Reset,Share,Download,Strategy,Memory predictor,Nodes,CPUs each,GB each,Seed,Stub run,' +
        'main.nf,Add a file,Contents of main.nf,Timeline',
    );
    await page.keyboard.press('ArrowRight');
    expect(await results.innerText()).toContain('Attempt 1');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('End');
    expect(await results.innerText()).toContain('/v1/scheduler');
  });
});
