import { at, PipelineError, plural } from '../errors.ts';
import { workRoot } from '../files/file-system.ts';
import { isRemote } from '../files/paths.ts';
import { describeTask, type TaskIdentity } from '../lineage/task-spec.ts';
import type { Run } from '../runtime/run.ts';
import { emptyResult, type ShellResult } from '../shell/job.ts';
import { ExceptionValue } from '../stdlib/classes.ts';
import type { AttemptTrace, TaskTrace } from '../trace.ts';
import { show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import type { PathValue } from '../values/path.ts';
import type { Value } from '../values/value.ts';
import { Attempt } from './attempt.ts';
import { type Ending, failureReport } from './failure.ts';
import { OutputReader } from './outputs.ts';
import type { Processor, Results } from './processor.ts';
import { publishTask } from './publish.ts';

/** One set of inputs to a process, from its first attempt until it is reused, succeeds or fails for good. */
export class Task {
  readonly processor: Processor;
  readonly index: number;
  readonly attempts: AttemptTrace[] = [];
  attempt: Attempt;
  name: string;
  hash = '';
  /** The input files that exist, and the size that the scheduler is told. */
  files: PathValue[] = [];
  inputSize = 0;
  status: TaskTrace['status'] = 'aborted';
  result: ShellResult = emptyResult;
  results: Results = [];
  outputPaths: string[] = [];
  /** Why a task that has a cached result could not use it. */
  cacheMiss: string | undefined;
  spec!: TaskIdentity;
  readonly #run: Run;
  readonly #values: Value[];

  constructor(processor: Processor, index: number, values: Value[]) {
    this.processor = processor;
    this.index = index;
    this.name = processor.isSingleton ? processor.name : `${processor.name} (${index})`;
    this.#run = processor.process.run;
    this.#values = values;
    this.attempt = new Attempt(processor, values, 1, { index: BigInt(index) });
  }

  get workDir(): string {
    return `${workRoot}/${this.hash.slice(0, 2)}/${this.hash.slice(2)}`;
  }

  start(): void {
    const { attempt, processor } = this;
    if (!attempt.isWanted) {
      processor.finish(this.index, []);
      return;
    }
    attempt.render();
    const tag = attempt.config.get('tag');
    if (tag !== null) this.name = `${processor.name} (${show(tag)})`;
    this.#warnOfMissingFiles();
    this.files = attempt.files;
    this.inputSize = attempt.inputSize;
    this.spec = describeTask(this.#run, processor, attempt);
    this.hash = this.#run.addTask(this);
    this.#identify();
    if (!this.#reuse()) processor.submit(this);
  }

  /** The pod has ended, or could never start. */
  end(event: Ending): void {
    const record = this.attempts.at(-1) as AttemptTrace;
    this.attempt.config.setProperty('exitStatus', 'exitCode' in event ? BigInt(event.exitCode) : null);
    const fault =
      event.outcome === 'succeeded'
        ? this.#collect()
        : event.outcome === 'failed'
          ? this.result.fault
          : undefined;
    if (event.outcome !== 'succeeded' || fault) {
      if (fault) record.outcome = 'failed';
      this.#fail(failureReport(this, event, fault), record);
      return;
    }
    if (this.attempt.config.get('cache') !== false)
      this.#run.store.save(this.hash, this.result, this.attempt.variables);
    this.processor.freeFork();
    this.#succeed('succeeded');
  }

  #identify(): void {
    const { config } = this.attempt;
    config.setProperty('name', this.name);
    config.setProperty('hash', this.hash);
    config.setProperty('workDir', this.#run.session.path(this.workDir));
  }

  /** Nextflow links such a file all the same, and a script that does not read it still works. */
  #warnOfMissingFiles(): void {
    const { session } = this.#run;
    for (const { absolute } of this.attempt.inputs.stage.files.values()) {
      if (isRemote(absolute) || session.files.kind(absolute)) continue;
      session.note(
        'warning',
        'script',
        `The input file ${session.files.portable(absolute)} does not exist.`,
        this.processor.process.node.span,
        'file',
      );
    }
  }

  #reuse(): boolean {
    if (!this.#run.identity.resumed) return false;
    if (this.attempt.config.get('cache') === false) this.cacheMiss = 'The process has "cache false".';
    const cached = this.cacheMiss ? undefined : this.#run.store.load(this.hash);
    if (!cached) return false;
    const before = new Map(this.attempt.scope.variables);
    this.result = cached.result;
    this.attempt.config.setProperty('exitStatus', 0n);
    for (const [name, value] of cached.variables) this.attempt.scope.define(name, value);
    const fault = this.#collect();
    if (fault) {
      this.cacheMiss = `Its cached result lacks an output. ${fault.message}`;
      this.attempt.scope.variables.clear();
      for (const [name, value] of before) this.attempt.scope.define(name, value);
    } else this.#succeed('cached');
    return !fault;
  }

  /** Fills the task's folder and reads the outputs. It returns what is wrong with them, if anything. */
  #collect(): PipelineError | undefined {
    const { session } = this.#run;
    const { attempt, workDir, result } = this;
    const { files } = session;
    if (files.kind(workDir)) files.remove(workDir);
    files.makeDirectory(workDir);
    for (const file of attempt.files)
      if (file.stagedAs) files.copy(file.absolute, `${workDir}/${file.stagedAs}`);
    for (const name of result.removed)
      if (files.kind(`${workDir}/${name}`)) files.remove(`${workDir}/${name}`);
    for (const [name, bytes] of result.files) files.write(`${workDir}/${name}`, bytes);
    const reader = new OutputReader(session, attempt.scope, workDir, attempt.inputs.stage, result);
    try {
      this.results = this.processor.outputs.map(({ port }) => port.read(reader));
    } catch (error) {
      if (error instanceof PipelineError && error.kind === 'script') return error;
      throw error;
    }
    this.outputPaths = [...reader.paths];
    return undefined;
  }

  #succeed(status: 'succeeded' | 'cached'): void {
    const { stdout } = this.result;
    this.status = status;
    if (stdout && this.attempt.config.get('debug'))
      this.#run.session.print(stdout.endsWith('\n') ? stdout : `${stdout}\n`);
    this.#run.recorder.addTask(this);
    at(this.processor.directives.uses('publishDir').at(-1)?.span, () => publishTask(this.#run, this));
    this.processor.finish(this.index, this.results);
  }

  #fail(error: PipelineError, record: AttemptTrace): void {
    const { processor, attempt } = this;
    const { config } = attempt;
    const { session, executor } = this.#run;
    this.status = 'failed';
    processor.failures++;
    const strategy = config.fresh('errorStrategy');
    if (strategy === 'ignore') {
      this.status = 'ignored';
      session.note('warning', 'task', `${error.message} The error is ignored.`);
      processor.freeFork();
      processor.finish(this.index, []);
    } else if (strategy === 'finish') executor.finishThenFail(error);
    else if (strategy === 'retry' && this.#mayRetry(error)) this.#retry(error, record);
    else throw error;
  }

  /** If not, the error says why. */
  #mayRetry(error: PipelineError): boolean {
    const { config, number } = this.attempt;
    const [maxRetries, maxErrors] = [
      Number(config.fresh('maxRetries')),
      Number(config.fresh('maxErrors') ?? -1),
    ];
    if (number > maxRetries)
      error.message += ` It was tried ${plural(number, 'time')}, and maxRetries is ${maxRetries}.`;
    else if (maxErrors >= 0 && this.processor.failures >= maxErrors)
      error.message += ` The process has reached its maxErrors of ${maxErrors}.`;
    else return true;
    return false;
  }

  #retry(error: PipelineError, last: AttemptTrace): void {
    const [exit, realtime] = [
      last.exitCode === undefined ? null : BigInt(last.exitCode),
      BigInt((last.ended ?? 0) - (last.started ?? 0)),
    ];
    const previousTrace = ValueMap.of({
      attempt: BigInt(last.attempt),
      cpus: BigInt(last.cpus),
      exit,
      memory: BigInt(last.requestedMemory),
      peak_rss: BigInt(last.peakMemory ?? 0),
      realtime,
    });
    const previousException = new ExceptionValue('ProcessFailedException', error.message);
    this.status = 'aborted';
    this.attempt = new Attempt(this.processor, this.#values, last.attempt + 1, {
      index: BigInt(this.index),
      exitStatus: exit,
      previousTrace,
      previousException,
    });
    this.attempt.render();
    this.#identify();
    this.#run.executor.submit(this);
  }
}
