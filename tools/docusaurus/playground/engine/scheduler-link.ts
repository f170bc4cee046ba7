import type { RunResult, SchedulerConnection } from '../../../pipeline/index.ts';
import { createScheduler } from '../../../scheduler/api/app.ts';
import type { HealthReply } from '../../../scheduler/wire.ts';
import type { Report } from './protocol.ts';

const healthTimeout = 1500;
const requestTimeout = 8000;
const quietTime = 30_000;

/** When each address last timed out. Later runs do not wait for it again. */
const timedOutAt = new Map<string, number>();

async function healthProblem(url: string): Promise<string | undefined> {
  if (performance.now() - (timedOutAt.get(url) ?? -Infinity) < quietTime) return 'did not answer';
  try {
    const signal = AbortSignal.timeout(healthTimeout);
    const response = await fetch(`${url}/health`, { signal, cache: 'no-store' });
    if (!response.ok) return `answered with status ${response.status}`;
    const reply = (await response.json()) as Partial<HealthReply> | null;
    return reply?.demo === 1 ? undefined : 'has no simulated cluster of this version';
  } catch (error) {
    // A static host may answer every path with a page.
    if (error instanceof SyntaxError) return 'is not a scheduler';
    if ((error as Error).name === 'TimeoutError') timedOutAt.set(url, performance.now());
    return 'did not answer';
  }
}

function hostedConnection(url: string, report: Report): SchedulerConnection {
  return {
    url,
    async fetch(request: Request): Promise<Response> {
      const isExecution = /\/v1\/scheduler\/[^/]+$/.test(request.url);
      if (isExecution && request.method === 'POST')
        report({ type: 'execution', url: request.url, isOpen: true });
      const response = await fetch(request, { signal: AbortSignal.timeout(requestTimeout) });
      if (isExecution && request.method === 'DELETE')
        report({ type: 'execution', url: request.url, isOpen: false });
      // There is another scheduler at hand, so a busy one is not worth waiting for.
      if (response.status === 429) throw new Error('The scheduler is busy.');
      return response;
    },
  };
}

type Attempt = (scheduler: SchedulerConnection) => Promise<RunResult>;

/**
 * Gives a function that runs against the hosted scheduler for as long as that works, and then against the one in
 * this worker. One seed gives one trace on both, so a run that loses its scheduler starts over.
 */
export async function linkScheduler(
  url: string | null,
  report: Report,
): Promise<(attempt: Attempt) => Promise<RunResult>> {
  const local = createScheduler();
  const inBrowser: SchedulerConnection = { fetch: (request) => local.fetch(request) };
  if (url === null) {
    report({ type: 'scheduler', scheduler: { place: 'browser' } });
    return (attempt) => attempt(inBrowser);
  }

  let isHosted = true;
  const fallBack = (reason: string): void => {
    isHosted = false;
    report({ type: 'scheduler', scheduler: { place: 'browser', fallback: { url, reason } } });
  };
  const problem = await healthProblem(url);
  if (problem) fallBack(problem);
  else report({ type: 'scheduler', scheduler: { place: 'hosted', url } });

  return async (attempt) => {
    if (!isHosted) return attempt(inBrowser);
    const hosted = await attempt(hostedConnection(url, report));
    const { error } = hosted.trace;
    if (error?.kind !== 'scheduler' && error?.kind !== 'scheduler-unreachable') return hosted;
    const again = await attempt(inBrowser);
    // What both refuse, such as an unknown strategy, is no fault of the host's.
    if (again.trace.error?.message !== error.message) fallBack('failed during the run');
    return again;
  };
}
