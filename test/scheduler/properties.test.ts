import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { assignments, priorities } from '../../tools/scheduler/index.ts';
import { ends, GiB, starts } from './client.ts';
import { startSchedulerProcess } from './server.ts';
import { chains, runWorkflow } from './workflow.ts';

const node = fc.record({
  cpus: fc.integer({ min: 2, max: 8 }),
  memoryInBytes: fc.integer({ min: 6, max: 16 }).map((count) => count * GiB),
  speed: fc.constantFrom(0.5, 1, 1.7),
});
const setups = fc.record({
  seed: fc.integer(),
  strategy: fc.constantFrom(
    ...priorities.flatMap((first) => assignments.map((second) => `${first.name}-${second.name}`)),
  ),
  memoryPredictor: fc.constantFrom(
    null,
    'linear',
    'linear2-offset=std',
    'mean-offset=none',
    'const',
    'poly',
    'ponder',
  ),
  nodes: fc
    .array(node, { minLength: 1, maxLength: 4 })
    .map((nodes) => nodes.map((one, index) => ({ name: `n${index}`, ...one }))),
});

test('no node is overcommitted, no task starts before its input exists, and every task ends', async () => {
  const property = fc.asyncProperty(setups, async (setup) => {
    const tasks = chains(32, setup.seed);
    const run = await runWorkflow(tasks, setup);
    const free = new Map(setup.nodes.map((one) => [one.name, { ...one }]));
    const started = new Map(starts(run).map((event) => [event.task, event]));
    const done = new Set<number | undefined>([undefined]);
    let clock = 0;
    for (const event of run.events) {
      expect(event.time).toBeGreaterThanOrEqual(clock);
      clock = event.time;
      const { node, cpus, memoryInBytes } = started.get(event.task);
      const room = free.get(node);
      const sign = event.type === 'started' ? -1 : 1;
      room.cpus += sign * cpus;
      room.memoryInBytes += sign * memoryInBytes;
      expect(Math.min(room.cpus, room.memoryInBytes)).toBeGreaterThanOrEqual(0);
      const task = run.submitted.get(event.task);
      expect(done.has(task.after)).toBe(true);
      if (event.type === 'ended' && event.outcome === 'succeeded') done.add(task.id);
    }
    expect(ends(run)).toHaveLength(run.submitted.size);
    expect(done.size - 1).toBe(tasks.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('one seed gives one trace, in process and over HTTP', async () => {
  const server = await startSchedulerProcess();
  onTestFinished(async () => void (await server.stop()));
  const property = fc.asyncProperty(setups, async (setup) => {
    const tasks = chains(16, setup.seed);
    const hosted = await runWorkflow(tasks, { ...setup, send: fetch, origin: server.url, name: 'hosted' });
    expect(hosted).toEqual(await runWorkflow(tasks, setup));
  });
  await fc.assert(property, { seed: 2, numRuns: 6 });
});
