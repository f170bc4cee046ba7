export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export const lineageVersion = 'lineage/v1beta1';

interface Versioned<Kind extends string, Spec> {
  version: typeof lineageVersion;
  kind: Kind;
  spec: Spec;
}

export interface DataPath {
  /** A `lid://` address if a task wrote the file. */
  path: string;
  checksum: string;
}

export interface Parameter {
  type: string;
  name: string;
  value: Json;
}

export interface WorkflowRunSpec {
  name: string;
  sessionId: string;
  scriptFiles: DataPath[];
  params: Parameter[];
  config: Json;
}

/** All but `name` and `workflowRun` go into the task's hash. A file input is a `DataPath`. */
export interface TaskRunSpec {
  name: string;
  process: string;
  sessionId: string;
  /** The script as written, before any variable is filled in. */
  code: string;
  container: string | null;
  input: Parameter[];
  globalVars: { [name: string]: Json };
  binEntries: DataPath[];
  workflowRun: string;
}

export interface FileOutputSpec {
  path: string;
  checksum: string;
  size: number;
  /** The task that wrote the file, or the file of which this is a published copy. */
  source: string;
  workflowRun: string;
  taskRun: string | null;
  labels: string[];
}

export type LineageRecord =
  | Versioned<'WorkflowRun', WorkflowRunSpec>
  | Versioned<'TaskRun', TaskRunSpec & { script: string }>
  | Versioned<'FileOutput', FileOutputSpec>;

export interface RunSummary {
  lid: string;
  name: string;
  script: string;
  sessionId: string;
  status: 'succeeded' | 'failed';
  /** The hashes of its tasks, cached ones too, in the order in which they ended. */
  tasks: string[];
}

/** What a task left behind, from which its outputs can be collected again. */
export interface CachedTask {
  /** Base64 by path in the work directory. A directory is `null`. */
  files: Record<string, string | null>;
  /** The staged inputs that it deleted or renamed. */
  removed: string[];
  stdout: string;
  stderr: string;
  env: Record<string, string>;
  evals: Record<string, string>;
  /** The variables that an `exec` section set. */
  variables: Record<string, Json>;
}

export const cacheVersion = 1;

export interface RunCache {
  version: typeof cacheVersion;
  /** Oldest first. */
  runs: RunSummary[];
  /** By `lid://` address. */
  records: Record<string, LineageRecord>;
  /** By hash. */
  tasks: Record<string, CachedTask>;
}
