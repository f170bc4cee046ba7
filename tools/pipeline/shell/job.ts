import type { ExecResult } from 'just-bash';
import type { PipelineError } from '../errors.ts';
import type { Captured } from '../process/outputs.ts';

/** Where the project's `bin` folder is, inside the shell. */
export const binFolder = '/usr/local/bin';

export const simulatedUser = { HOME: '/home/user', USER: 'user' };

/** All that a task's shell gets. A `null` file is a directory. */
export interface ShellJob {
  script: string;
  isStub: boolean;
  before: string;
  after: string;
  workDir: string;
  /** By absolute path. */
  files: Map<string, Uint8Array | null>;
  env: Record<string, string>;
  stdin: string;
  wanted: Record<'env' | 'eval', string[]>;
  cpus: number;
  /** Simulated milliseconds, for `date`. */
  now: number;
  /** For `$RANDOM`. */
  seed: string;
}

export interface ShellResult extends Captured {
  exitCode: number;
  stderr: string;
  /** What it made or changed, by path in the work directory. */
  files: ReadonlyMap<string, Uint8Array | null>;
  /** The staged inputs that it deleted or renamed. */
  removed: string[];
  /** Simulated milliseconds. */
  slept: number;
  /** Why it failed, where there is more to say than an exit status. */
  fault?: PipelineError | undefined;
  warning?: string;
}

export const emptyResult: ShellResult = {
  exitCode: 0,
  stdout: '',
  stderr: '',
  env: {},
  evals: {},
  files: new Map(),
  removed: [],
  slept: 0,
};

/** The program that a script's first line names, unless that is a shell. */
export function foreignInterpreter(script: string): string | undefined {
  const program = /^#!\s*(?:\S*\/env\s+(?:-\S+\s+)*)?(?:\S*\/)?(\S+)/.exec(script)?.[1];
  return program === 'bash' || program === 'sh' ? undefined : program;
}

export function printed(text: string): ExecResult {
  return { stdout: text, stderr: '', exitCode: 0 };
}

/** The option that one of just-bash's commands complains of. */
export function lackedOption(stderr: string): string | undefined {
  const [, command, option] =
    /^(\w+): (?:invalid option --|unrecognized option|unknown predicate) '([^']*)'/m.exec(stderr) ?? [];
  return option && `The option ${option.startsWith('-') ? '' : '-'}${option} of "${command}"`;
}
