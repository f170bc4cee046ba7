/**
 * Everything that a run did, as plain JSON. The same project and seed give the same trace, wherever it runs.
 * Times are simulated milliseconds from 0, and sizes are bytes. Paths in the launch directory are relative.
 */
import type { NodeConfig, PlacementReason, VertexType } from '../scheduler/wire.ts';

export interface Trace {
  version: 1;
  status: 'succeeded' | 'failed';
  /** 0, or 1 after an error, or what the script passed to `exit`. */
  exitCode: number;
  error?: Problem;
  /** Warnings, and notes on what has no effect here. */
  notes: Problem[];
  /** Absent when the run failed before its script was read. */
  run?: { name: string; lid: string; resumed: boolean };
  seed: number;
  /** As the scheduler spells them. */
  strategy: string;
  memoryPredictor: string | null;
  nodes: Required<NodeConfig>[];
  /** When the last task ended. */
  makespan: number;
  output: OutputChunk[];
  dag: Dag;
  tasks: TaskTrace[];
  published: FileTrace[];
  http: HttpCall[];
}

export interface Problem {
  severity: 'error' | 'warning' | 'info';
  /** `unsupported` is valid Nextflow outside the subset. `scheduler-unreachable` means that no reply came. */
  kind: ProblemKind;
  message: string;
  /** Further lines, such as a failed task's script and standard error. */
  detail?: string;
  place?: SourcePlace;
  /** Set where the cause is something that the script relies on and does not have. */
  missing?: Missing;
}

/** A `definition` is a name's, or a part such as the entry workflow. `capacity` is a node that is large enough. */
export type Missing = 'definition' | 'parameter' | 'file' | 'command' | 'capacity';

export type ProblemKind =
  'syntax' | 'unsupported' | 'script' | 'config' | 'task' | 'limit' | 'scheduler' | 'scheduler-unreachable';

export interface SourcePlace {
  file: string;
  /** From 1. */
  line: number;
  column: number;
  /** How many characters of that line are at fault. */
  length: number;
  /** The line's text. */
  excerpt: string;
}

export interface OutputChunk {
  /** `stdout` is the pipeline's own output; `stderr` has `log.warn` and `log.error`. */
  stream: 'stdout' | 'stderr';
  text: string;
}

export interface Dag {
  /** Only a `PROCESS` has a rank. */
  vertices: { uid: number; label: string; type: VertexType; rank?: number }[];
  edges: { uid: number; from: number; to: number; label: string | null }[];
}

export interface TaskTrace {
  /** From 1, in order of creation. */
  id: number;
  /** The qualified process name: the label of its vertex. */
  process: string;
  /** Such as `ALIGN (sample1)`. */
  name: string;
  hash: string;
  lid: string;
  workDir: string;
  /** `ignored` failed under `errorStrategy 'ignore'`. `aborted` had not ended when the run did. */
  status: 'succeeded' | 'cached' | 'failed' | 'ignored' | 'aborted';
  /** On a resumed run, why this task was not reused. */
  rerunReasons?: string[];
  /** The ids of the tasks whose files it reads. */
  dependsOn: number[];
  inputSize: number;
  inputs: { name: string; value: string }[];
  stagedFiles: (FileTrace & { name: string })[];
  /** These four are of the last attempt. */
  script: string;
  stdout: string;
  stderr: string;
  outputs: { name: string; value: string }[];
  outputFiles: FileTrace[];
  /** Empty for a cached task. */
  attempts: AttemptTrace[];
}

export interface FileTrace {
  path: string;
  size: number;
  /** The start of a text file. */
  preview?: string;
  lid?: string;
}

export interface AttemptTrace {
  /** From 1. */
  attempt: number;
  /** The task's id at the scheduler. */
  schedulerId: number;
  submitted: number;
  /** These are absent if it was never placed. */
  started?: number;
  ended?: number;
  node?: string;
  reason?: PlacementReason;
  outcome: 'succeeded' | 'failed' | 'out-of-memory' | 'timed-out' | 'rejected' | 'aborted';
  exitCode?: number;
  cpus: number;
  /** 0 when the process has no `memory` directive. */
  requestedMemory: number;
  /** The request, or less when a prediction lowered it. */
  grantedMemory?: number;
  /** What it had used when it ended. */
  peakMemory?: number;
}

export interface HttpCall {
  time: number;
  method: string;
  /** With `{execution}` in place of the execution's name, which is a secret. */
  path: string;
  body?: unknown;
  status: number;
  reply?: unknown;
}
