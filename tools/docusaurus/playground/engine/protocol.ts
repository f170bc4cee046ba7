/** What passes between the page and its worker. Types only. */
import type { OutputChunk, Problem, RunCache, Trace } from '../../../pipeline/index.ts';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';

export type SchedulerInUse =
  | { place: 'hosted'; url: string }
  /** `fallback` is there when the site has a hosted scheduler that could not be used. */
  | { place: 'browser'; fallback?: { url: string; reason: string } };

export interface Job {
  workspace: Workspace;
  /** Absolute. */
  schedulerUrl: string | null;
}

export interface RunOutcome {
  trace: Trace;
  cache: RunCache;
}

export interface Score {
  /** `<priority>-<assignment>` */
  strategy: string;
  makespan: number;
  error?: Problem | undefined;
}

export type Progress =
  | { type: 'scheduler'; scheduler: SchedulerInUse }
  /** A run starts, or starts over with the other scheduler. */
  | { type: 'start' }
  | { type: 'output'; chunks: OutputChunk[] }
  | { type: 'score'; score: Score }
  /** Lets the page delete a hosted execution that a stopped worker leaves behind. */
  | { type: 'execution'; url: string; isOpen: boolean };

export type Report = (progress: Progress) => void;

export interface Operations {
  probe(schedulerUrl: string | null, report: Report): Promise<void>;
  /** Runs none of the script. */
  check(workspace: Workspace): Promise<Problem[]>;
  run(job: Job & { resumeFrom?: RunCache | undefined }, report: Report): Promise<RunOutcome>;
  compare(job: Job, report: Report): Promise<void>;
  /** A zip archive. */
  pack(workspace: Workspace): Promise<Uint8Array>;
}

export interface Call {
  id: number;
  name: keyof Operations;
  input: unknown;
}

export type Answer = { id: number; result: unknown } | { id: number; error: string } | { progress: Progress };
