import type { NodeConfig } from '../scheduler/wire.ts';
import type { RunCache } from './lineage/records.ts';
import type { ScriptResults } from './shell/script-results.ts';
import type { OutputChunk, Trace } from './trace.ts';

/** Read-only files under absolute POSIX paths. It may throw an `Error` that says why a path is off limits. */
export interface FileSource {
  kind(path: string): 'file' | 'directory' | undefined;
  read(path: string): Uint8Array;
  list(directory: string): string[];
}

/** A pipeline and what it is launched with. Relative paths start at the launch directory. */
export interface Project {
  /** Contents by relative path, such as `main.nf`, `modules/align.nf` or `data/a.txt`; or a source of them. */
  files: Record<string, string | Uint8Array> | FileSource;
  /** Default: `/pipeline`. */
  launchDir?: string | undefined;
  /** Default: `main.nf`. */
  main?: string | undefined;
  /** Read after any `nextflow.config` beside the script and in the launch directory. */
  configFiles?: string[] | undefined;
  profiles?: string[] | undefined;
  /** JSON or YAML. */
  paramsFile?: string | undefined;
  /** As typed on a command line. A dotted name sets a nested parameter. */
  params?: Record<string, string> | undefined;
  /** These two override `cws.strategy` and `cws.memoryPredictor`. */
  strategy?: string | undefined;
  memoryPredictor?: string | undefined;
  /** The words on the command line that belong to no flag: the script's `args`. */
  args?: string[] | undefined;
  /** Overrides the `outputDir` option. */
  outputDir?: string | undefined;
  /** `true` resumes the script's last run. A string is a run's name or its session's id. */
  resume?: boolean | string | undefined;
  stubRun?: boolean | undefined;
  /** A named workflow to run in place of the entry workflow. */
  entry?: string | undefined;
}

export interface SchedulerConnection {
  fetch(request: Request): Response | Promise<Response>;
  /** Where the routes start. Leave it out for a scheduler in the same process. */
  url?: string | undefined;
  /** Answers in place of `fetch`, where a browser's requests and responses would cost more than the work. */
  call?: ((method: string, path: string, body: unknown) => { status: number; reply: unknown }) | undefined;
}

export interface Limits {
  /** Expressions evaluated and items emitted. */
  steps: number;
  /** Task attempts. */
  tasks: number;
  /** Characters printed. */
  output: number;
  /** Bytes written to the virtual file system. */
  storage: number;
  /** Real milliseconds that one task's script may take. */
  shellTime: number;
}

export interface RunOptions extends Project {
  scheduler: SchedulerConnection;
  /** Overrides the `demo` config scope. */
  nodes?: NodeConfig[] | undefined;
  /** Default: 0. */
  seed?: number | undefined;
  /** What the last run returned. It holds lineage, and the tasks that `resume` reuses. */
  cache?: RunCache | undefined;
  /** Globs for the tags of the `dump` and `view` calls to show. */
  dumpChannels?: string[] | undefined;
  limits?: Partial<Limits> | undefined;
  /** Shared by several runs of one project, it lets a task skip a script that has run with the same inputs. */
  scriptResults?: ScriptResults | undefined;
  /** Gives the run and its tasks the same names and folders, whatever `strategy` is. */
  namesIgnoreStrategy?: boolean | undefined;
  /** Runs tasks without the commands that a browser lacks. */
  asInBrowser?: boolean | undefined;
  onOutput?: ((chunk: OutputChunk) => void) | undefined;
}

export interface RunResult {
  trace: Trace;
  /** Plain JSON, with this run added. */
  cache: RunCache;
  /** What `publishDir`, `collectFile` and the `output` block saved, by absolute path. */
  published: Map<string, Uint8Array>;
}
