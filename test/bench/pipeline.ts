import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { runPipeline, type Trace } from '../../tools/pipeline/index.ts';
import { createScheduler } from '../../tools/scheduler/index.ts';
import { generatePipeline } from '../pipeline/generated.ts';
import { startSchedulerProcess } from '../scheduler/server.ts';
import { demystBin, Report, timeCall, timeProcesses } from './support/index.ts';

const report = new Report('Pipelines');
/** Four steps in a diamond. Each task runs a script in the shell, on the files of the tasks before it. */
const steps = [[], [0], [0], [1, 2]].map((after) => ({
  after,
  cpus: 2,
  gigabytes: 4,
  peakGigabytes: 2,
  seconds: 60,
}));
const pipelineOf = (tasks: number): string => generatePipeline(steps, tasks / steps.length);

async function traceOf(tasks: number, seed: number, url?: string): Promise<Trace> {
  const { trace } = await runPipeline({
    files: { 'main.nf': pipelineOf(tasks) },
    scheduler: url ? { url, fetch: (request) => fetch(request) } : createScheduler(),
    strategy: 'random-random',
    memoryPredictor: 'linear',
    seed,
  });
  if (trace.error || trace.tasks.length !== tasks)
    throw new Error(trace.error?.message ?? 'Tasks are missing.');
  return trace;
}

const hundred = await timeCall(() => traceOf(100, 0));
report.target('A pipeline of 100 tasks', hundred / 1000, { atMost: 1, unit: 's' });
report.figure('Ten times the tasks', (await timeCall(() => traceOf(1_000, 0), { runs: 1 })) / hundred, 'x');

const cwd = mkdtempSync(path.join(tmpdir(), 'demyst-bench-'));
try {
  writeFileSync(path.join(cwd, 'main.nf'), pipelineOf(100));
  const [whole] = timeProcesses([
    { name: 'demyst run', command: process.execPath, args: [demystBin, 'run', 'main.nf'], cwd },
  ]);
  report.target('100 tasks with demyst run, from start to exit', whole?.seconds ?? Number.NaN, {
    atMost: 1,
    unit: 's',
    aim: true,
  });
} finally {
  rmSync(cwd, { recursive: true });
}

const server = await startSchedulerProcess();
try {
  const together = await Promise.all(Array.from({ length: 50 }, (_, seed) => traceOf(12, seed, server.url)));
  let same = 0;
  for (const [seed, trace] of together.entries())
    same += Number(isDeepStrictEqual(await traceOf(12, seed), trace));
  report.target('Concurrent pipelines with the trace they give alone', same, { atLeast: 50 });
} finally {
  await server.stop();
}
