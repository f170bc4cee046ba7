import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import type { Trace } from '../../tools/pipeline/index.ts';
import { createScheduler } from '../../tools/scheduler/index.ts';
import { startSchedulerProcess } from '../scheduler/server.ts';
import { generatePipeline, parentsOf } from './generated.ts';
import { errorOf, traceOf, withProcess } from './support.ts';

const server = await startSchedulerProcess();
afterAll(() => server.stop());

const between = (min: number, max: number) => fc.integer({ min, max });
const priorities = 'fifo rank rank_min rank_max lff_min lff_max gs_min gs_max min max random'.split(' ');
const scenarios = fc.record({
  steps: fc.array(
    fc.record({
      after: fc.array(fc.nat(9), { maxLength: 2 }),
      cpus: between(1, 4),
      gigabytes: between(1, 8),
      peakGigabytes: between(1, 4),
      seconds: between(1, 90),
    }),
    { minLength: 2, maxLength: 4 },
  ),
  samples: between(2, 4),
  nodes: between(1, 3),
  batchSize: between(1, 3),
  seed: fc.nat(),
  strategy: fc
    .tuple(fc.constantFrom(...priorities), fc.constantFrom('rr', 'fair', 'random'))
    .map((parts) => parts.join('-')),
  memoryPredictor: fc.constantFrom(undefined, 'mean', 'linear', 'ponder'),
});
type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

function simulate({ steps, samples, nodes, batchSize, ...options }: Scenario, url?: string) {
  return traceOf(generatePipeline(steps, samples), {
    ...options,
    config: `demo.nodes = ${nodes}; demo.memory = 10.GB; cws.batchSize = ${batchSize}`,
    ...(url && { scheduler: { url, fetch: (request) => fetch(request) } }),
  });
}

function expectNoOvercommitment({ tasks, nodes }: Trace) {
  const attempts = tasks.flatMap((task) => task.attempts);
  for (const { node, started: now = 0 } of attempts) {
    const running = attempts.filter(
      ({ started = 0, ended = 0, ...other }) => other.node === node && started <= now && now < ended,
    );
    const room = nodes.find(({ name }) => name === node);
    expect(running.reduce((sum, { cpus }) => sum + cpus, 0)).toBeLessThanOrEqual(room?.cpus ?? 0);
    expect(running.reduce((sum, { grantedMemory = 0 }) => sum + grantedMemory, 0)).toBeLessThanOrEqual(
      room?.memoryInBytes ?? 0,
    );
  }
}

test('no node is overcommitted, no task starts before its inputs exist, and every task ends', async () => {
  const property = fc.asyncProperty(scenarios, async (scenario) => {
    const trace = await simulate(scenario);
    const { steps, samples } = scenario;
    expectNoOvercommitment(trace);
    expect(trace.tasks.map(({ status }) => status)).toEqual(Array(steps.length * samples).fill('succeeded'));
    const taskOf = (step: number, sample: number) =>
      trace.tasks.find(
        ({ process, inputs }) => process === `S${step}` && inputs[0]?.value === String(sample),
      );
    for (const [index, step] of steps.entries()) {
      for (let sample = 1; sample <= samples; sample++) {
        const parents = parentsOf(step, index).map((parent) => taskOf(parent, sample));
        const ready = Math.max(0, ...parents.map((parent) => parent?.attempts.at(-1)?.ended ?? Infinity));
        expect(taskOf(index, sample)?.attempts[0]?.started).toBeGreaterThanOrEqual(ready);
        expect(new Set(taskOf(index, sample)?.dependsOn)).toEqual(
          new Set(parents.map((parent) => parent?.id)),
        );
      }
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 30 });
}, 300_000);

test('one seed gives one trace, in process and over HTTP, alone or beside others', async () => {
  const cases = fc.sample(scenarios, { seed: 7, numRuns: 6 });
  const together = await Promise.all(cases.map((scenario) => simulate(scenario, server.url)));
  for (const [index, scenario] of cases.entries()) expect(together[index]).toEqual(await simulate(scenario));
}, 300_000);

const pair = withProcess('input: val x\nexec: true', 'P(channel.of(1, 2))');

test("the scheduler is called in the real client's order", async () => {
  const { http } = await traceOf(pair, { config: 'cws.batchSize = 5' });
  expect(
    http.map(({ method, path }) => `${method} ${path.replace('/v1/scheduler/{execution}', 'S')}`),
  ).toEqual([
    'POST S',
    'POST S/DAG/vertices',
    'POST S/DAG/edges',
    'PUT /demo/{execution}/cluster',
    'PUT S/startBatch',
    'POST S/task/1',
    'POST S/task/2',
    'PUT S/endBatch',
    'POST /demo/{execution}/advance',
    'POST S/metrics/task/1',
    'POST S/metrics/task/2',
    'POST /v1/file/{execution}/publish',
    'DELETE S',
  ]);
});

test('a request is sent again if the server had closed its connection', async () => {
  const scheduler = createScheduler();
  const closed = new TypeError('fetch failed', { cause: { code: 'UND_ERR_SOCKET' } });
  let requests = 0;
  const fetch = (request: Request) =>
    ++requests % 4 === 0 ? Promise.reject(closed) : scheduler.fetch(request);
  expect(await traceOf(pair, { scheduler: { fetch } })).toEqual(await traceOf(pair));
});

test.each([
  ['is down', () => Promise.reject(new Error('refused')), 'did not answer: refused.'],
  ['fails', () => new Response('', { status: 502 }), 'with status 502'],
  ['is something else', () => new Response('<html>'), 'is not a demyst scheduler'],
])('a scheduler that %s is reported', async (_, fetch, message) => {
  expect((await errorOf(pair, { scheduler: { fetch } })).message).toContain(message);
});
