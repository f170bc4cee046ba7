import { PipelineError } from '../errors.ts';
import { baseName, isRemote } from '../files/paths.ts';
import { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { emptyResult, type ShellJob, type ShellResult } from '../shell/job.ts';
import type { Section } from '../syntax/ast.ts';
import { show } from '../values/format.ts';
import type { PathValue } from '../values/path.ts';
import { pathsIn } from '../values/transform.ts';
import { isTruthy, type Value } from '../values/value.ts';
import { bindLegacy, bindTyped, type Inputs } from './inputs.ts';
import { wantedFromShell } from './outputs.ts';
import type { Processor } from './processor.ts';
import { renderScript, type TaskScript, unevaluated } from './script.ts';
import { TaskConfig } from './task-config.ts';

const mebibyte = 2 ** 20;

/** One try at a task. Each has variables of its own, since `task.attempt` may change its script. */
export class Attempt {
  readonly number: number;
  readonly scope: Scope;
  readonly config: TaskConfig;
  readonly inputs: Inputs;
  readonly section: Section;
  readonly isNative: boolean;
  script: TaskScript;
  /** What an `exec` section assigned. */
  variables = new Map<string, Value>();
  readonly #processor: Processor;
  readonly #session: Session;

  constructor(processor: Processor, values: Value[], number: number, properties: Record<string, Value>) {
    const { node, module, run } = processor.process;
    const { session } = run;
    this.number = number;
    this.#processor = processor;
    this.#session = session;
    this.scope = new Scope(module.scope, true);
    this.config = new TaskConfig(session, processor.directives, this.scope);
    for (const [name, value] of Object.entries({
      ...properties,
      attempt: BigInt(number),
      process: processor.name,
    })) {
      this.config.setProperty(name, value);
    }
    this.scope.define('task', this.config);
    this.inputs = node.typed
      ? bindTyped(session, processor.name, node, values, this.scope)
      : bindLegacy(session, processor.name, processor.legacyInputs, values, this.scope);
    this.section = (session.options.stubRun && node.stub) || node.body;
    this.isNative = node.mode === 'exec' && this.section === node.body;
    this.script = unevaluated(this.section);
  }

  get isWanted(): boolean {
    const { when } = this.#processor.process.node;
    return when.length === 0 || isTruthy(this.#session.interpreter.invoke(when, this.scope));
  }

  render(): void {
    const { node, module } = this.#processor.process;
    if (this.isNative) return;
    this.script = renderScript(
      this.#session,
      this.section,
      node.mode === 'shell' && this.section === node.body,
      this.scope,
      module.directory,
    );
  }

  /** The input files that exist. A remote one is let pass by a stub, which is not meant to read it. */
  get files(): PathValue[] {
    const given = [
      ...this.inputs.stage.files.values(),
      ...this.inputs.values.flatMap(({ value }) => pathsIn(value).filter((file) => !file.stagedAs)),
    ];
    return given.filter(({ absolute, stagedAs }) => {
      const isSkipped = isRemote(absolute) && (this.#session.options.stubRun || !stagedAs);
      return !isSkipped && this.#session.files.kind(absolute);
    });
  }

  get inputSize(): number {
    return (
      this.config.hint('inputSize') ??
      this.files.reduce((size, file) => size + (file.stagedAs ? file.files.size(file.absolute) : 0), 0)
    );
  }

  /** What the simulated pod is to use. The defaults are those that the schema describes. */
  usage(slept: number): { duration: number; peakMemory: number } {
    const { config, inputSize } = this;
    const usual = Math.min(10_000 + inputSize / 10, (config.amount('time') ?? Infinity) / 2);
    return {
      duration: Math.round(config.hint('runtime') ?? usual + slept),
      peakMemory:
        config.hint('peakMemory') ??
        Math.min(128 * mebibyte + 2 * inputSize, config.amount('memory') || Infinity),
    };
  }

  shellJob(workDir: string, seed: string): ShellJob {
    const { run, node } = this.#processor.process;
    const { files, now, projectDir } = this.#session;
    const mounted = new Map<string, Uint8Array | null>(run.binFiles());
    // Scripts also call them as `${projectDir}/bin/name`.
    for (const [path, bytes] of run.binFiles()) mounted.set(`${projectDir}/bin/${baseName(path)}`, bytes);
    for (const file of this.files)
      files.tree(file.absolute, file.stagedAs ? `${workDir}/${file.stagedAs}` : file.absolute, mounted);
    const configured = run.config
      .scope('env')
      .entries()
      .map(([name, value]) => [show(name), show(value ?? '')] as const);
    return {
      script: this.script.text,
      isStub: this.section === node.stub,
      before: show(this.config.get('beforeScript') ?? ''),
      after: show(this.config.get('afterScript') ?? ''),
      workDir,
      files: mounted,
      env: Object.fromEntries([...configured, ...this.inputs.env]),
      stdin: this.inputs.stdin,
      wanted: wantedFromShell(this.#session, node, this.scope),
      cpus: this.config.amount('cpus') ?? 1,
      now,
      seed,
    };
  }

  /** An error in native code fails the task, and is the error strategy's to deal with. */
  runNative(workDir: string): ShellResult {
    const session = this.#session;
    const before = new Map(this.scope.variables);
    session.slept = 0;
    session.files.makeDirectory(workDir);
    try {
      session.interpreter.invoke(this.section.statements, this.scope);
    } catch (error) {
      if (!(error instanceof PipelineError) || error.kind !== 'script') throw error;
      return { ...emptyResult, exitCode: 1, slept: session.slept, fault: error };
    }
    this.variables = new Map([...this.scope.variables].filter(([name, value]) => before.get(name) !== value));
    const written = [...session.files.tree(workDir, '')]
      .filter(([name]) => name)
      .map(([name, bytes]) => [name.slice(1), bytes] as const);
    return { ...emptyResult, files: new Map(written), slept: session.slept };
  }
}
