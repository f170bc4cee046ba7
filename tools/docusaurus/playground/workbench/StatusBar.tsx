import type { ReactNode } from 'react';
import type { Trace } from '../../../pipeline/index.ts';
import type { SchedulerInUse } from '../engine/protocol.ts';
import { strategies } from '../engine/strategies.ts';
import type { Session } from '../state/session.ts';
import { countOf, formatDuration } from '../ui/format.ts';
import styles from './workbench.module.css';

function summarize({ status, exitCode, tasks, makespan, strategy }: Trace): string {
  const cached = tasks.filter((task) => task.status === 'cached').length;
  const outcome = status === 'succeeded' ? 'Succeeded' : `Failed with exit code ${exitCode}`;
  if (tasks.length === 0) return outcome;
  const count = countOf(tasks.length, 'task') + (cached > 0 ? ` (${cached} cached)` : '');
  return `${outcome}: ${count} in ${formatDuration(makespan)} of simulated time, with ${strategy}`;
}

function describeActivity({ activity, interruption, scores, result, last }: Session): string {
  if (activity === 'run') return 'Running…';
  if (activity === 'compare') return 'Comparing…';
  if (interruption) return interruption;
  if (last === 'compare') return `Compared ${scores?.length} of ${strategies.length} strategies`;
  return result ? summarize(result.trace) : 'Ready';
}

function describeScheduler(scheduler: SchedulerInUse | undefined): string {
  if (!scheduler) return 'connecting…';
  if (scheduler.place === 'hosted') return `hosted at ${scheduler.url.replace(/^https?:\/\//, '')}`;
  return scheduler.fallback
    ? `in this browser, as the hosted one ${scheduler.fallback.reason}`
    : 'in this browser';
}

export function StatusBar({ session }: { session: Session }): ReactNode {
  const { scheduler } = session;
  const fallback = scheduler?.place === 'browser' ? scheduler.fallback : undefined;
  return (
    <div className={styles.statusBar}>
      <span role="status" aria-label="Run">
        {describeActivity(session)}
      </span>
      <span
        role="status"
        aria-label="Scheduler"
        className={styles.scheduler}
        data-place={fallback ? 'fallback' : scheduler?.place}
        title={fallback?.url}
      >
        Scheduler: {describeScheduler(scheduler)}
      </span>
    </div>
  );
}
