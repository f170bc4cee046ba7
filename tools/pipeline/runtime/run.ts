import type { Config, ProcessSetting } from '../config/config.ts';
import type { Params } from '../config/params.ts';
import { PipelineError, unsupported } from '../errors.ts';
import { Executor } from '../execution/executor.ts';
import { isRemote } from '../files/paths.ts';
import { Meter } from '../limits.ts';
import { identify } from '../lineage/identity.ts';
import { Recorder } from '../lineage/recorder.ts';
import {
  cacheVersion,
  type DataPath,
  type Parameter,
  type RunCache,
  type RunSummary,
} from '../lineage/records.ts';
import { TaskStore } from '../lineage/store.ts';
import { addressOf, canonical } from '../lineage/task-spec.ts';
import type { Task } from '../process/task.ts';
import { binFolder, foreignInterpreter } from '../shell/job.ts';
import { digest } from '../values/digest.ts';
import { show } from '../values/format.ts';
import { typeNameOf } from '../values/value.ts';
import type { RunIdentity, WorkflowMetadata } from './metadata.ts';
import type { Scope } from './scope.ts';
import type { Session } from './session.ts';
import type { Setup } from './setup.ts';

const mostRunsKept = 100;

/** One launch of a pipeline: its tasks, and what is kept of them. */
export class Run {
  readonly session: Session;
  readonly config: Config;
  readonly params: Params;
  readonly globals: Scope;
  readonly metadata: WorkflowMetadata;
  readonly executor: Executor;
  readonly identity: RunIdentity;
  /** The run that this one resumes. */
  readonly previous: RunSummary | undefined;
  readonly store: TaskStore;
  readonly recorder: Recorder;
  readonly outputDir: string;
  readonly tasks: Task[] = [];
  /** The settings under selectors that matched a process. */
  readonly usedSettings = new Set<ProcessSetting>();
  readonly #earlierRuns: RunSummary[];
  readonly #script: string;
  readonly #scriptFiles: DataPath[];
  /** How many tasks have had each hash. */
  readonly #hashes = new Map<string, number>();
  #binFiles: Map<string, Uint8Array> | undefined;

  constructor(session: Session, setup: Setup, cache: RunCache) {
    const { options, files } = session;
    this.session = session;
    this.config = setup.config;
    this.params = setup.params;
    this.globals = setup.globals;
    this.metadata = setup.metadata;
    this.executor = new Executor(session);
    this.outputDir = files.resolve(options.outputDir ?? this.config.text('outputDir') ?? '');
    this.#earlierRuns = cache.runs;
    this.#script = files.portable(session.mainPath);
    this.#scriptFiles = setup.scripts.map(({ source }) => ({
      path: source.name,
      checksum: digest(source.text),
    }));
    const ownRuns = cache.runs.filter(({ script }) => script === this.#script);
    const resumes = options.resume || this.config.get('resume');
    this.previous = resumes
      ? ownRuns.findLast(
          ({ name, sessionId }) => typeof resumes !== 'string' || [name, sessionId].includes(resumes),
        )
      : undefined;
    if (typeof resumes === 'string' && !this.previous)
      throw new PipelineError('config', `This script has no run "${resumes}" to resume.`);
    if (resumes && !this.previous)
      session.note('warning', 'config', 'There is no earlier run of this script to resume.');
    const { seed = 0, stubRun = false, entry = null, args = [], nodes = null } = options;
    const launch = [
      this.#scriptFiles,
      this.#parameters(),
      this.config.toJson(),
      options.namesIgnoreStrategy
        ? { ...setup.execution, strategy: this.config.text('cws.strategy') ?? '' }
        : setup.execution,
      seed,
      stubRun,
      entry,
      args,
      nodes,
    ];
    this.identity = identify(JSON.stringify(launch).replaceAll(files.launchDir, ''), this.previous);
    // A fresh run starts a session, after which nothing can resume the script's earlier ones.
    const outdated = new Set(this.previous ? [] : ownRuns.flatMap(({ tasks }) => tasks));
    this.store = new TaskStore(
      Object.fromEntries(Object.entries(cache.tasks).filter(([hash]) => !outdated.has(hash))),
      files,
    );
    this.recorder = new Recorder(session, this.identity.lid, cache.records);
    this.metadata.start(this.identity, this.config, {
      configFiles: setup.configPaths.map((path) => session.path(path)),
      outputDir: session.path(this.outputDir),
      scriptId: this.#scriptFiles.at(-1)?.checksum ?? null,
    });
  }

  /** It returns the task's hash. Tasks that are alike in every way are told apart by their order. */
  addTask(task: Task): string {
    this.executor.checkTaskCount(this.tasks.length + 1);
    this.tasks.push(task);
    const hash = digest(JSON.stringify(task.spec));
    const twins = this.#hashes.get(hash) ?? 0;
    this.#hashes.set(hash, twins + 1);
    return twins === 0 ? hash : digest(hash + twins);
  }

  /** The shell scripts in the project's `bin` folder, by their path in a task's shell. */
  binFiles(): Map<string, Uint8Array> {
    if (this.#binFiles) return this.#binFiles;
    const { files, projectDir } = this.session;
    const folder = `${projectDir}/bin`;
    const names =
      files.kind(folder) === 'directory'
        ? files.list(folder).filter((name) => files.kind(`${folder}/${name}`) === 'file')
        : [];
    const all = names.map((name) => [`${binFolder}/${name}`, files.read(`${folder}/${name}`)] as const);
    this.#binFiles = new Map(
      all.filter(
        ([, bytes]) =>
          !bytes.includes(0) && !foreignInterpreter(String.fromCharCode(...bytes.subarray(0, 200))),
      ),
    );
    return this.#binFiles;
  }

  publish(source: string, target: string, labels: string[]): void {
    const { files, published } = this.session;
    if (isRemote(target)) unsupported(`Publishing to a remote store (${target})`);
    if (source !== target) files.copy(source, target);
    for (const [path, bytes] of files.tree(source, target)) if (bytes) published.set(path, bytes);
    this.recorder.addPublished(source, target, this.outputDir, labels);
  }

  /** The cache with this run added. The oldest runs go, with all that only they refer to. */
  toCache(status: RunSummary['status']): RunCache {
    const { lid, name, sessionId } = this.identity;
    const { recorder } = this;
    recorder.addRun({
      name,
      sessionId,
      scriptFiles: this.#scriptFiles,
      params: this.#finalParameters(),
      config: this.config.toJson(),
    });
    const runs = [
      ...this.#earlierRuns,
      { lid, name, script: this.#script, sessionId, status, tasks: recorder.tasks },
    ].slice(-mostRunsKept);
    const kept = new Set(runs.flatMap((run) => [run.lid.slice('lid://'.length), ...run.tasks]));
    return {
      version: cacheVersion,
      runs,
      records: Object.fromEntries(
        Object.entries(recorder.records).filter(([address]) => kept.has(address.split('/')[2] ?? '')),
      ),
      tasks: Object.fromEntries(Object.entries(this.store.tasks).filter(([hash]) => kept.has(hash))),
    };
  }

  /** The script may have set one to a value that is too large to record, or that contains itself. */
  #finalParameters(): Parameter[] {
    try {
      return new Meter(0).timed(() => this.#parameters());
    } catch {
      this.session.note('warning', 'limit', 'The parameters are too large to be recorded in the lineage.');
      return [];
    }
  }

  #parameters(): Parameter[] {
    return this.params.entries().map(([name, value]) => ({
      type: typeNameOf(value),
      name: show(name),
      value: canonical(value, addressOf),
    }));
  }
}
