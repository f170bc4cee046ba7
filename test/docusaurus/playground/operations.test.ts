import { strFromU8, unzipSync } from 'fflate';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { operations } from '../../../tools/docusaurus/playground/engine/operations.ts';
import { readSamples } from '../../../tools/docusaurus/playground/samples/index.ts';
import { createScheduler } from '../../../tools/scheduler/index.ts';

const samples = Object.fromEntries(readSamples().map(({ id, files }) => [id, files]));

async function run(files, settings = {}, schedulerUrl = null) {
  const progress = [];
  const { trace } = await operations.run({ workspace: { files, settings }, schedulerUrl }, (one) =>
    progress.push(one),
  );
  return { trace, scheduler: progress.findLast(({ type }) => type === 'scheduler').scheduler };
}

const edit = (files, from, to, name = 'main.nf') => ({ ...files, [name]: files[name].replace(from, to) });

describe("what a sample's summary says is so", () => {
  test('rank_min beats fifo', async () => {
    const fifo = await run(samples['rna-seq']);
    const ranked = await run(samples['rna-seq'], { strategy: 'rank_min' });
    expect(fifo.trace.strategy).toBe('fifo-roundrobin');
    expect(ranked.trace.makespan).toBeLessThan(fifo.trace.makespan * 0.9);
  });

  test('prediction saves time, and kills one outlier', async () => {
    const { trace } = await run(samples.memory);
    const retried = trace.tasks.filter(({ attempts }) => attempts.length > 1);
    expect(retried).toMatchObject([
      { name: 'ASSEMBLE (wheat)', attempts: [{ outcome: 'out-of-memory' }, { outcome: 'succeeded' }] },
    ]);
    const without = await run(edit(samples.memory, "memoryPredictor = 'linear'", '', 'nextflow.config'));
    expect(trace.makespan).toBeLessThan(without.trace.makespan);
  });

  test('a record without its id is an error', async () => {
    const { trace } = await run(edit(samples.records, "id: 'gut', ", ''));
    expect(trace.error.message).toMatch(/\bid\b/);
  });

  test('the files collide without the stage section', async () => {
    const { trace } = await run(edit(samples.staging, /stage:\n.*\n/, ''));
    expect(trace.error.message).toContain('counts.tsv');
  });

  test("the config's hint replaces the script's", async () => {
    // The longest simulation, and then its plot.
    expect((await run(samples.hints)).trace.makespan).toBe((14 + 3) * 60_000);
  });
});

test('a control overrides one option of the cluster, and the config gives the rest', async () => {
  const { trace } = await run(samples.memory, { cpus: 7 });
  const node = { cpus: 7, memoryInBytes: 16 * 2 ** 30 };
  expect(trace.nodes).toMatchObject([node, node]);
});

describe('a comparison gives the makespan of a run with each strategy', () => {
  // The size of each task's output, and so the next one's runtime, depends on when and where it ran.
  const restless = (command) => ({
    'nextflow.config': 'demo.nodes = 2; demo.cpus = 1',
    'bin/pad': 'seq $(( $(date +%s) % 1000 ))',
    'main.nf': `process A {\nhints 'demo/inputSize': { x }\ninput:\nval x\noutput:\nval x\nscript:\n'true'\n}
      process B {\ninput:\nval x\noutput:\npath 'out'\nscript:\n'${command} > out'\n}
      process C {\ninput:\npath x\nscript:\n'true'\n}
      workflow { channel.of(3, 1, 4, 2) | A | B | C }`,
  });
  test.each([
    ['with retries', samples.memory],
    ['of which many are alike', samples['rna-seq']],
    [
      "of a script that sorts its tasks' paths",
      edit(restless('seq $x 9000'), '| C }', '| toSortedList | flatten | take(2) | C }'),
    ],
    ['of a script that reads the clock', restless('pad')],
    ['of a script that draws numbers', restless('seq $(( RANDOM % 999 ))')],
  ])('%s', async (_, files) => {
    const scores = [];
    await operations.compare({ workspace: { files, settings: {} } }, ({ score }) => scores.push(score));
    expect(scores).toHaveLength(33);
    expect(new Set(scores.map(({ makespan }) => makespan)).size).toBeGreaterThan(1);
    for (const { strategy, makespan } of scores.filter((_, index) => index % 5 === 1))
      expect((await run(files, { strategy })).trace.makespan).toBe(makespan);
  });
});

test('a comparison stops at an error that every strategy would repeat', async () => {
  const scores = [];
  const job = { workspace: { files: { 'main.nf': 'workflow {' }, settings: {} }, schedulerUrl: null };
  await operations.compare(job, ({ score }) => score && scores.push(score));
  expect(scores).toMatchObject([{ error: { kind: 'syntax' } }]);
});

test('a download holds every file that its manifest names', async () => {
  const archive = await operations.pack({
    files: samples['rna-seq'],
    settings: { strategy: 'rank_min', nodes: 2 },
  });
  const files = unzipSync(archive);
  const { kind, spec } = parse(strFromU8(files['pipeline/launch.yaml']));
  expect(kind).toBe('NextflowLaunch');
  const named = [spec.pipeline.source, ...spec.nextflow.args].filter((word) =>
    word.startsWith('/workspace/'),
  );
  expect(named).toHaveLength(4);
  for (const path of named) expect(Object.keys(files)).toContain(path.replace('/workspace/', ''));
  expect(strFromU8(files['pipeline/nf-cws.config'])).toContain("strategy = 'rank_min'");
});

describe('a hosted scheduler', () => {
  const url = 'http://localhost';
  afterEach(() => vi.unstubAllGlobals());

  /** After so many requests, `fault` answers. */
  function host(requests, fault?) {
    const scheduler = createScheduler();
    let count = 0;
    vi.stubGlobal('fetch', async (input, init) =>
      count++ < requests ? scheduler.fetch(new Request(input, init)) : fault(),
    );
  }
  const refuseConnection = () => Promise.reject(new TypeError('Failed to fetch'));

  test.each([
    ['is down', 0, refuseConnection, 'did not answer'],
    ['is a web page', 0, () => new Response('<html>'), 'is not a scheduler'],
    ['is a real CWS', 0, () => Response.json({ status: 'UP' }), 'has no simulated cluster of this version'],
    ['is behind a failing proxy', 0, () => new Response('', { status: 502 }), 'answered with status 502'],
    ['dies in the run', 8, refuseConnection, 'failed during the run'],
    ['is busy', 1, () => new Response('{}', { status: 429 }), 'failed during the run'],
    [
      'forgets the run',
      8,
      () => Response.json({ error: 'Unknown.' }, { status: 400 }),
      'failed during the run',
    ],
  ])('that %s gives way, and the trace is the same', async (_, requests, fault, reason) => {
    host(requests, fault);
    const { trace, scheduler } = await run(samples.hello, {}, url);
    expect(scheduler).toEqual({ place: 'browser', fallback: { url, reason } });
    expect(trace).toEqual((await run(samples.hello)).trace);
  });

  test("is not blamed for the reader's mistake", async () => {
    host(Infinity);
    const { trace, scheduler } = await run(samples.hello, { strategy: 'fastest' }, url);
    expect(scheduler).toEqual({ place: 'hosted', url });
    expect(trace.error.message).toContain('Unknown strategy "fastest"');
  });
});
