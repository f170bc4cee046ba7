import type { Config } from '../config/config.ts';
import { fail } from '../errors.ts';
import { workRoot } from '../files/file-system.ts';
import { baseName } from '../files/paths.ts';
import { simulatedUser } from '../shell/job.ts';
import { Timestamp } from '../stdlib/timestamp.ts';
import type { Problem } from '../trace.ts';
import type { Args } from '../values/args.ts';
import { ValueMap } from '../values/map.ts';
import { Duration } from '../values/units.ts';
import { Callable, entryOf, ScriptObject, type Value } from '../values/value.ts';
import type { Session } from './session.ts';

export interface RunIdentity {
  name: string;
  lid: string;
  sessionId: string;
  resumed: boolean;
}

/** The script's `workflow`. */
export class WorkflowMetadata extends ScriptObject {
  readonly typeName = 'workflow';
  readonly #session: Session;
  readonly #properties: Record<string, Value>;
  readonly #handlers: Record<string, (() => void)[]> = { onComplete: [], onError: [] };

  constructor(session: Session) {
    super();
    const { options, files, mainPath, projectDir } = session;
    const flags = Object.entries(options.params ?? {}).map(([name, value]) => ` --${name} ${value}`);
    this.#session = session;
    this.#properties = {
      ...Object.fromEntries(
        [
          'commitId',
          'complete',
          'containerEngine',
          'duration',
          'errorMessage',
          'errorReport',
          'exitStatus',
          'repository',
          'revision',
        ].map((name) => [name, null]),
      ),
      commandLine: `demyst run ${files.portable(mainPath)}${flags.join('')}`,
      container: new ValueMap(),
      fusion: ValueMap.of({ enabled: false, version: null }),
      homeDir: session.path(simulatedUser.HOME),
      launchDir: session.path(files.launchDir),
      preview: false,
      profile: options.profiles?.join(',') || 'standard',
      projectDir: session.path(projectDir),
      scriptFile: session.path(mainPath),
      scriptName: baseName(mainPath),
      start: new Timestamp(0),
      stubRun: options.stubRun ?? false,
      success: false,
      userName: simulatedUser.USER,
      wave: ValueMap.of({ enabled: false }),
      workDir: session.path(workRoot),
    };
  }

  start(run: RunIdentity, config: Config, more: Record<string, Value>): void {
    Object.assign(this.#properties, more, {
      failOnIgnore: config.get('workflow.failOnIgnore'),
      manifest: config.scope('manifest'),
      resume: run.resumed,
      runName: run.name,
      sessionId: run.sessionId,
    });
    for (const name of Object.keys(this.#handlers)) {
      const handler = config.get(`workflow.${name}`);
      if (handler) this.setProperty(name, handler);
    }
  }

  on(event: string, handler: () => void): void {
    entryOf(this.#handlers, event)?.push(handler);
  }

  /** Runs the handlers. */
  complete(error: Problem | undefined, exitStatus: number, stats: Record<string, Value>): void {
    const { now } = this.#session;
    Object.assign(this.#properties, {
      complete: new Timestamp(now),
      duration: new Duration(now),
      errorMessage: error?.message ?? null,
      errorReport: error ? [error.message, error.detail].join('\n').trim() : null,
      exitStatus: BigInt(exitStatus),
      stats: ValueMap.of(stats),
      success: exitStatus === 0 && !error,
    });
    for (const event of error ? ['onError', 'onComplete'] : ['onComplete']) {
      for (const handler of [...(this.#handlers[event] ?? [])]) handler();
    }
  }

  override property(name: string): Value | undefined {
    return entryOf(this.#properties, name);
  }

  override setProperty(name: string, value: Value): void {
    if (!entryOf(this.#handlers, name)) fail(`Cannot set workflow.${name}.`);
    if (!(value instanceof Callable)) fail(`workflow.${name} needs a closure.`);
    this.on(name, () => value.call());
  }

  override method(name: string, args: Args): Value | undefined {
    if (!entryOf(this.#handlers, name)) return undefined;
    this.setProperty(name, args.closure());
    return null;
  }

  override memberNames(): string[] {
    return [...Object.keys(this.#properties), ...Object.keys(this.#handlers)];
  }
}
