import { isDeepStrictEqual } from 'node:util';
import { createScheduler } from '../../tools/scheduler/index.ts';
import { ends, GiB, startExecution } from '../scheduler/client.ts';
import { startSchedulerProcess } from '../scheduler/server.ts';
import { chains, runWorkflow } from '../scheduler/workflow.ts';
import { Report, timeCall } from './support/index.ts';

const report = new Report('Scheduler');
const nodes = Array.from({ length: 100 }, (_, index) => ({
  name: `n${index}`,
  cpus: 8,
  memoryInBytes: 24 * GiB,
}));
const limits = { tasks: 100_000, bodyBytes: 2 ** 26 };

/** Through the API in this process: a request to register each task, then one to run them all. */
function timeSimulation(count: number, runs: number): Promise<number> {
  const tasks = chains(count, 1);
  const simulate = async () => {
    const send = createScheduler({ limits }).fetch;
    const client = await startExecution({
      send,
      nodes,
      strategy: 'rank_min-fair',
      paths: [['A', 'B', 'C', 'D']],
    });
    const ended = ends(await client.run(tasks)).length;
    if (ended !== count) throw new Error(`Only ${ended} of ${count} tasks ended.`);
  };
  return timeCall(simulate, { runs });
}

const small = await timeSimulation(10_000, 5);
const large = await timeSimulation(100_000, 1);
report.target('10,000 tasks on 100 nodes', small / 1000, { atMost: 2, unit: 's' });
report.target('Ten times the tasks', large / small, { atMost: 15, unit: 'x' });

const stepwise = await timeCall(() => runWorkflow(chains(10_000, 1), { nodes, strategy: 'rank_min-fair' }), {
  runs: 1,
});
report.figure('10,000 dependent tasks, a request for each event', stepwise / 1000, 's');

const server = await startSchedulerProcess();
try {
  const seeds = Array.from({ length: 50 }, (_, seed) => seed);
  const run = (seed: number) =>
    runWorkflow(chains(40, seed), {
      send: fetch,
      origin: server.url,
      name: `run-${seed}`,
      strategy: 'random-random',
      memoryPredictor: 'linear',
      seed,
    });
  const start = performance.now();
  const together = await Promise.all(seeds.map(run));
  const seconds = (performance.now() - start) / 1000;
  let same = 0;
  for (const seed of seeds) same += Number(isDeepStrictEqual(await run(seed), together[seed]));
  report.target('Concurrent runs with the trace that they give alone', same, { atLeast: 50 });
  report.figure('50 concurrent runs of 40 tasks over loopback', seconds, 's');
} finally {
  await server.stop();
}
