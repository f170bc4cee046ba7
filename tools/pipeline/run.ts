import type { ExecutionStatus } from '../scheduler/wire.ts';
import { ExitSignal, locate, PipelineError, plural, toProblem } from './errors.ts';
import { SchedulerClient } from './execution/client.ts';
import { traceFile, traceTasks } from './execution/task-trace.ts';
import { checkCache, emptyCache } from './lineage/identity.ts';
import type { Project, RunOptions, RunResult } from './options.ts';
import { Run } from './runtime/run.ts';
import { Session } from './runtime/session.ts';
import { type Setup, setUp } from './runtime/setup.ts';
import type { Problem, Trace } from './trace.ts';
import { evaluateScripts } from './workflow/entry.ts';

interface Ending {
  exitCode: number;
  error?: Problem;
}

/** What there is so far, for the trace of a run that fails early. */
interface Progress {
  session?: Session;
  run?: Run;
  cluster?: ExecutionStatus;
}

function endingOf(error: unknown): Ending {
  return error instanceof ExitSignal ? { exitCode: error.code } : { exitCode: 1, error: toProblem(error) };
}

/** A strategy or a predictor that the scheduler refuses is shown where the config set it. */
async function register(client: SchedulerClient, { execution, config }: Setup): Promise<void> {
  await client.open(execution).catch((error: PipelineError) => {
    const option = /predictor|offset/i.test(error.message) ? 'memoryPredictor' : 'strategy';
    const isFromConfig =
      error.kind === 'scheduler' &&
      error.message.includes('"') &&
      config.text(`cws.${option}`) === execution[option];
    throw locate(error, isFromConfig ? config.spanOf(`cws.${option}`) : undefined);
  });
}

function warnOfUnusedSelectors({ config, usedSettings, session }: Run): void {
  for (const setting of config.process) {
    if (setting.selector?.kind !== 'withName' || usedSettings.has(setting)) continue;
    session.note(
      'warning',
      'config',
      `No process matches the selector withName: ${setting.selector.pattern}.`,
      setting.span,
    );
  }
}

async function execute(options: RunOptions, client: SchedulerClient, progress: Progress): Promise<Ending> {
  const session = new Session(options);
  progress.session = session;
  const setup = session.meter.timed(() => setUp(session));
  await register(client, setup);
  const run = session.meter.timed(() => new Run(session, setup, checkCache(options.cache ?? emptyCache())));
  progress.run = run;
  session.meter.timed(() => evaluateScripts(run, setup.scripts));
  warnOfUnusedSelectors(run);
  progress.cluster = await client.describe(session.flow.dag, {
    nodes: options.nodes ?? run.config.nodes(),
    seed: options.seed ?? 0,
  });
  await run.executor.run(client, run.config.number('cws.batchSize') ?? 1);
  const ignored = run.tasks.filter(({ status }) => status === 'ignored').length;
  if (ignored > 0 && run.config.get('workflow.failOnIgnore')) {
    throw new PipelineError('task', `${plural(ignored, 'task')} failed, and workflow.failOnIgnore is set.`);
  }
  return { exitCode: 0 };
}

/** After a limit or a lost scheduler, the script gets no further turn. */
function runHandlers({ session, metadata, tasks }: Run, ending: Ending): Ending {
  if (ending.error && ['limit', 'scheduler-unreachable'].includes(ending.error.kind)) return ending;
  const count = (status: string): bigint => BigInt(tasks.filter((task) => task.status === status).length);
  // The handlers are told the exit status of the task that failed, not that of the run.
  const failed = tasks.find(({ status }) => status === 'failed')?.attempts.at(-1);
  const stats = {
    cachedCount: count('cached'),
    failedCount: count('failed'),
    ignoredCount: count('ignored'),
    succeedCount: count('succeeded'),
    succeededCount: count('succeeded'),
    retriesCount: BigInt(tasks.reduce((sum, { attempts }) => sum + Math.max(0, attempts.length - 1), 0)),
  };
  try {
    session.meter.timed(() => metadata.complete(ending.error, failed?.exitCode || ending.exitCode, stats));
    return ending;
  } catch (error) {
    return ending.error ? ending : endingOf(error);
  }
}

/** Runs a pipeline on a simulated cluster. A mistake in the pipeline is reported in the trace, not thrown. */
export async function runPipeline(options: RunOptions): Promise<RunResult> {
  const client = new SchedulerClient(options.scheduler);
  const progress: Progress = {};
  const reached = await execute(options, client, progress).catch(endingOf);
  await client.close();
  const { session, run, cluster } = progress;
  const ending = run ? runHandlers(run, reached) : reached;
  const status = ending.exitCode === 0 ? 'succeeded' : 'failed';
  const ranks = new Map(cluster?.ranks.map(({ uid, rank }) => [uid, { rank }]));
  const { vertices = [], edges = [] } = session?.flow.dag ?? {};
  const published = session?.published ?? new Map<string, Uint8Array>();
  const trace: Trace = {
    version: 1,
    status,
    ...ending,
    notes: session?.notes ?? [],
    ...(run && { run: { name: run.identity.name, lid: run.identity.lid, resumed: run.identity.resumed } }),
    seed: options.seed ?? 0,
    strategy: cluster?.strategy ?? '',
    memoryPredictor: cluster?.memoryPredictor ?? null,
    nodes: cluster?.nodes ?? [],
    makespan: session?.now ?? 0,
    output: session?.output ?? [],
    dag: { vertices: vertices.map((vertex) => ({ ...vertex, ...ranks.get(vertex.uid) })), edges },
    tasks: run ? traceTasks(run) : [],
    published: run
      ? [...published.keys()].map((path) =>
          traceFile(run.session.files, path, run.recorder.published.get(path)),
        )
      : [],
    http: client.log,
  };
  return { trace, published, cache: run?.toCache(status) ?? options.cache ?? emptyCache() };
}

/** The problems that show without running a script: syntax, unknown directives and the config. */
export function checkProject(project: Project): Problem[] {
  let session: Session | undefined;
  try {
    const current = new Session({ ...project, limits: { steps: 200_000 } });
    session = current;
    current.meter.timed(() => setUp(current));
    return current.notes;
  } catch (error) {
    return [toProblem(error), ...(session?.notes ?? [])];
  }
}
