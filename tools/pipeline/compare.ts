import type { AdvanceReply } from '../scheduler/wire.ts';
import type { RunOptions, SchedulerConnection } from './options.ts';
import { runPipeline } from './run.ts';
import { ScriptResults } from './shell/script-results.ts';
import type { Trace } from './trace.ts';

type DirectCall = NonNullable<SchedulerConnection['call']>;

const execution = '/v1/scheduler/{execution}';

/**
 * Gives a function that finds a strategy's makespan. A run depends on its strategy only through what the scheduler
 * answers, so a strategy that gives an earlier run's answers to that run's requests needs no run of its own.
 */
export function comparisonOf(
  options: RunOptions & { scheduler: { call: DirectCall } },
): (strategy: string) => Promise<Pick<Trace, 'makespan' | 'error'>> {
  const scriptResults = new ScriptResults();
  const runs: Trace[] = [];
  return async (strategy) => {
    const twin = replay(runs, strategy, options.scheduler.call);
    const trace =
      twin ?? (await runPipeline({ ...options, strategy, scriptResults, namesIgnoreStrategy: true })).trace;
    if (!twin) runs.push(trace);
    return { makespan: trace.makespan, error: trace.error };
  };
}

/** Runs that have had the same answers so far make the same next request, so one pass tries them all. */
function replay(runs: Trace[], strategy: string, call: DirectCall): Trace | undefined {
  const named = (path: string): string => path.replace('{execution}', 'replay');
  let alike = runs.filter(({ http }) => http.length > 0);
  for (let step = 0, next = alike[0]?.http[0]; next; next = alike[0]?.http[++step]) {
    const { method, path, body } = next;
    const answer = gistOf(call(method, named(path), step === 0 ? { ...(body as object), strategy } : body));
    alike = alike.filter(({ http }) => gistOf(http[step]) === answer);
  }
  call('DELETE', named(execution), undefined);
  return alike[0];
}

/** What a script could notice of an answer: when each task starts and how it ends, but not where it runs. */
function gistOf({ status, reply }: { status?: number; reply?: unknown } = {}): string {
  const { events = [], now } = (reply ?? {}) as Partial<AdvanceReply>;
  const noticed = events.map((event) => ({
    ...event,
    node: undefined,
    reason: event.type === 'rejected' ? event.reason : undefined,
  }));
  return JSON.stringify([status, now, noticed]);
}
