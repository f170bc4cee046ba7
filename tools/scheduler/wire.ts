/**
 * What travels between a workflow engine and the scheduler, as JSON. Types only.
 *
 * `S` is `/v1/scheduler/{execution}`, the Common Workflow Scheduler's API. `D` is `/demo/{execution}`, which
 * stands in for Kubernetes. An execution's name is 1 to 128 letters, digits, `_`, `.` or `-`, and on a shared
 * server it should be unguessable. No reply depends on it. Success is always 200; failure is an `ErrorReply`.
 *
 * A run, in order:
 *
 *     POST   S                      ExecutionConfig
 *     POST   S/DAG/vertices         Vertex[]
 *     POST   S/DAG/edges            Edge[]
 *     PUT    D/cluster              ClusterConfig  -> ExecutionStatus
 *     each round:
 *       PUT  S/startBatch                             (only if the batch size is over 1)
 *       POST S/task/{id}            TaskConfig     -> {}, for each task that is ready
 *       PUT  S/endBatch             number            (the tasks in the batch)
 *       POST D/advance              AdvanceRequest -> AdvanceReply, with those tasks' pods
 *       POST S/metrics/task/{id}    TaskMetrics       for each task that succeeded
 *     POST   /v1/file/{execution}/publish
 *     DELETE S
 *
 * Tasks are placed only during `advance`, so a round's registrations may be sent concurrently, and so may
 * its metrics: their order of arrival changes nothing. Times are whole simulated milliseconds from 0.
 */

export interface ErrorReply {
  /** A sentence for the user. A 429 also has a `Retry-After` header. */
  error: string;
}

/** `GET /health` */
export interface HealthReply {
  status: 'UP';
  /** The version of the `/demo` routes. */
  demo: 1;
}

export interface ExecutionConfig {
  /** `<priority>[-<assignment>]`, such as `rank_min-fair`. An unknown one is a 404. */
  strategy: string;
  namespace?: string | null;
  dns?: string | null;
  costFunction?: string | null;
  /** `<predictor>[-offset=<offset>]`, such as `linear-offset=2std`. */
  memoryPredictor?: string | null;
  /** Bytes. */
  minMemory?: number | null;
  maxMemory?: number | null;
}

export type VertexType = 'PROCESS' | 'OPERATOR' | 'ORIGIN' | 'NODE';

export interface Vertex {
  uid: number;
  label?: string | null;
  type: VertexType;
}

export interface Edge {
  uid: number;
  label?: string | null;
  from: number;
  to: number;
}

export interface NamedInput<Value> {
  name?: string | null;
  value: Value;
}

export interface FileInput {
  storePath?: string | null;
  sourceObj?: string | null;
  stageName?: string | null;
}

export interface TaskInputs {
  booleanInputs?: NamedInput<boolean | null>[] | null;
  numberInputs?: NamedInput<number | null>[] | null;
  stringInputs?: NamedInput<string | null>[] | null;
  fileInputs?: NamedInput<FileInput>[] | null;
}

/** The `{id}` in the route is an integer, new for every attempt. `fifo` runs the lowest first. */
export interface TaskConfig {
  /** The qualified process name: the label of a `PROCESS` vertex. */
  task: string;
  /** The display name. */
  name?: string | null;
  /** The pod's name, unique in the execution. */
  runName: string;
  cpus?: number | null;
  /** 0 or absent means no request: the pod may then use a whole node's memory. */
  memoryInBytes?: number | null;
  inputSize?: number | null;
  /** The count of failed attempts. */
  repetition?: number | null;
  workDir?: string | null;
  schedulerParams?: Record<string, unknown> | null;
  inputs?: TaskInputs | null;
}

export type TaskState =
  | 'RECEIVED_CONFIG'
  | 'UNSCHEDULED'
  | 'SCHEDULED'
  | 'PREPARED'
  | 'PROCESSING_FINISHED'
  | 'FINISHED'
  | 'FINISHED_WITH_ERROR'
  | 'INIT_WITH_ERRORS'
  | 'ERROR'
  | 'DELETED';

/** `GET S/task/{id}`. `DELETE S/task/{id}` withdraws the task and removes its pod, with no event. */
export interface TaskStatus {
  state: TaskState;
  error: string | null;
}

export interface TaskMetrics {
  ramRequest?: number | null;
  peakVmem?: number | null;
  /** Bytes. The memory predictor learns from this, unless it is 0. */
  peakRss: number;
  realtime?: number | null;
}

export interface NodeConfig {
  name: string;
  cpus: number;
  memoryInBytes: number;
  /** A pod takes its duration divided by this. Default 1. */
  speed?: number;
}

/** Accepted until the first pod exists. */
export interface ClusterConfig {
  /** Default: `node-1` to `node-3`, each with 4 CPUs, 16 GiB and speed 1. */
  nodes?: NodeConfig[];
  /** An integer that drives the `random` priority and assignment. Default 0. */
  seed?: number;
}

/** `GET D`, and the reply to `PUT D/cluster`. */
export interface ExecutionStatus {
  now: number;
  /** With aliases and defaults spelled out, such as `fifo-roundrobin`. */
  strategy: string;
  memoryPredictor: string | null;
  seed: number;
  nodes: Required<NodeConfig>[];
  /** One entry for each `PROCESS` vertex. */
  ranks: { uid: number; label: string | null; rank: number }[];
}

/** What only the cluster finds out, by running the task. `POST D/pods` takes an array of these. */
export interface Pod {
  /** The `runName` of a registered task. */
  name: string;
  /** On a node of speed 1. */
  duration: number;
  /** Usage grows evenly to this peak, and the pod is killed when it passes the memory that it was given. */
  peakMemory: number;
  /** What the script exits with, unless it is killed. Default 0. */
  exitCode?: number;
  /** The pod is killed after running this long. */
  timeLimit?: number;
}

export interface AdvanceRequest {
  /** Created first, which saves a call to `POST D/pods`. */
  pods?: Pod[];
  /**
   * `next` (the default) places what fits, then moves the clock to the next moment at which pods end, and
   * stops before refilling their room, so that the tasks which they unlock compete for it. A rejection stops
   * it at once. `idle` runs until no pod is running, and a number runs until that time.
   */
  until?: 'next' | 'idle' | number;
}

export interface AdvanceReply {
  now: number;
  /** In order of time. Every pod gets `started` and then `ended`, or else `rejected`. */
  events: ClusterEvent[];
  /** Counts of pods. */
  waiting: number;
  running: number;
}

export type ClusterEvent = PodStarted | PodEnded | PodRejected;

interface PodEvent {
  time: number;
  /** The task's id. */
  task: number;
  pod: string;
}

export interface PodStarted extends PodEvent {
  type: 'started';
  node: string;
  cpus: number;
  /** What the pod was given: the request, or less if a prediction lowered it. */
  memoryInBytes: number;
  reason: PlacementReason;
}

/** Sentences for the reader. */
export interface PlacementReason {
  /** Why this task went next. */
  priority: string;
  /** Why it went to this node. */
  assignment: string;
  /** How its memory was sized, when the execution has a predictor. */
  memory?: string;
}

export interface PodEnded extends PodEvent {
  type: 'ended';
  node: string;
  outcome: 'succeeded' | 'failed' | 'out-of-memory' | 'timed-out';
  /** The pod's own, or 137 when out of memory, or 143 when timed out. */
  exitCode: number;
  /** The most memory that it had used by then. */
  peakRss: number;
  realtime: number;
}

/** The task asks for more than any node has, so it could never start. */
export interface PodRejected extends PodEvent {
  type: 'rejected';
  reason: string;
}
