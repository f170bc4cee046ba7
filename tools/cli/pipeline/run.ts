import { UsageError } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { plural } from '../../pipeline/errors.ts';
import { SchedulerClient } from '../../pipeline/execution/client.ts';
import {
  emitLaunch,
  formatProblem,
  PipelineError,
  type Project,
  runPipeline,
  type SchedulerConnection,
  type Trace,
  toProblem,
} from '../../pipeline/index.ts';
import { Duration } from '../../pipeline/values/units.ts';
import { createScheduler } from '../../scheduler/index.ts';
import { readCache, writeCache } from './cache-file.ts';
import { readProject } from './project.ts';

export interface RunFlags {
  paramsFile?: string;
  c?: string[];
  profile?: string[];
  resume?: string | true;
  stubRun?: boolean;
  entry?: string;
  outputDir?: string;
  dumpChannels?: string | true;
  quiet?: boolean;
  scheduler?: string;
  strategy?: string;
  memoryPredictor?: string;
  seed: number;
  trace?: string;
  maxTasks?: number;
  maxSteps?: number;
  emitLaunch?: boolean;
}

const mostRerunsShown = 10;

/** With a single client, the limits that protect a public server would only be in the way. */
function ownScheduler(): SchedulerConnection {
  const unlimited = Number.MAX_SAFE_INTEGER;
  return createScheduler({
    limits: { tasks: unlimited, totalTasks: unlimited, requestsPerSecond: unlimited, bodyBytes: unlimited },
  });
}

function summarize({ run, tasks, makespan, nodes, strategy }: Trace): string[] {
  if (!run || tasks.length === 0) return [];
  const count = (status: string): number => tasks.filter((task) => task.status === status).length;
  const counts = ['succeeded', 'cached', 'ignored', 'failed', 'aborted'].flatMap((status) =>
    count(status) > 0 ? `${count(status)} ${status}` : [],
  );
  const retries = tasks.reduce((sum, { attempts }) => sum + Math.max(0, attempts.length - 1), 0);
  const reruns = tasks.flatMap(({ name, rerunReasons }) =>
    rerunReasons ? `${name} was not cached: ${rerunReasons.join(' ')}` : [],
  );
  return [
    ...reruns.slice(0, mostRerunsShown),
    ...(reruns.length > mostRerunsShown ? [`… and ${reruns.length - mostRerunsShown} more.`] : []),
    `${plural(tasks.length, 'task')}: ${counts.join(', ')}${retries > 0 ? `; ${plural(retries, 'extra attempt')}` : ''}. ` +
      `${new Duration(makespan)} of simulated time on ${plural(nodes.length, 'node')}, under ${strategy}.`,
    `Run ${run.name} is ${run.lid}`,
  ].map((line) => line.replace(/\p{Cc}/gu, ' '));
}

/** The files to save follow the manifest as a comment, so that the whole can be piped to kubectl. */
async function printLaunch(project: Project): Promise<number> {
  const client = new SchedulerClient(ownScheduler());
  try {
    const { manifest, config, configPath, params, strategy, memoryPredictor } = emitLaunch(project);
    await client.open({ strategy, memoryPredictor });
    const saved = params ? `\nSave this as ${params.path}:\n\n${params.json}` : '';
    const comment = `Copy the project to the volume, and save this as ${configPath}:\n\n${config}${saved}`
      .trimEnd()
      .split('\n')
      .map((line) => `# ${line}`.trimEnd())
      .join('\n');
    process.stdout.write(`${manifest}\n${comment}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof PipelineError)) throw error;
    console.error(formatProblem(toProblem(error)));
    return 1;
  } finally {
    await client.close();
  }
}

/** It resolves to the exit code. */
export async function runCommand(words: string[], flags: RunFlags): Promise<number> {
  const project = readProject(words, flags);
  if (flags.emitLaunch) return printLaunch(project);
  const before = readCache();
  const { trace, cache, published } = await runPipeline({
    ...project,
    scheduler: flags.scheduler
      ? { fetch: (request) => fetch(request), url: flags.scheduler }
      : ownScheduler(),
    seed: flags.seed,
    cache: before,
    dumpChannels: flags.dumpChannels === true ? ['**'] : flags.dumpChannels?.split(','),
    limits: {
      ...(flags.maxTasks && { tasks: flags.maxTasks }),
      ...(flags.maxSteps && { steps: flags.maxSteps }),
    },
    onOutput: ({ stream, text }) => process[stream].write(text),
  });
  const problems = [
    ...trace.notes.filter(({ severity }) => !flags.quiet || severity !== 'info'),
    ...(trace.error ? [trace.error] : []),
  ];
  for (const line of [...problems.map(formatProblem), ...(flags.quiet ? [] : summarize(trace))])
    console.error(line);
  if (trace.run) writeCache(before, cache);
  try {
    if (flags.trace) writeAtomic(flags.trace, `${JSON.stringify(trace, null, 2)}\n`);
  } catch (error) {
    throw new UsageError(`Cannot write the trace to ${flags.trace}: ${describeSystemError(error)}.`);
  } finally {
    for (const [file, contents] of published) project.files.write(file, contents);
  }
  return trace.exitCode;
}
