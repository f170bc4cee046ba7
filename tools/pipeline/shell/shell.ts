import type { Bash, BashExecResult } from 'just-bash';
import { PipelineError, plural } from '../errors.ts';
import { exceeded } from '../limits.ts';
import type { Limits, RunOptions } from '../options.ts';
import { Random } from '../stdlib/random.ts';
import { digest } from '../values/digest.ts';
import { simulatedCommands } from './commands.ts';
import { changedFiles, mountFiles, removedFiles, type TaskFiles } from './files.ts';
import {
  binFolder,
  emptyResult,
  foreignInterpreter,
  lackedOption,
  type ShellJob,
  type ShellResult,
  simulatedUser,
} from './job.ts';
import { seededRandom } from './seeded-random.ts';
import type { Obstacles } from './tools/index.ts';

/** What each task adds to the time that all of a run's scripts may take, in milliseconds. */
const allowancePerTask = 50;
/** These need a worker thread or native code, which a browser lacks. */
const leftOut = ['sqlite3', 'html-to-markdown'];
const notInBrowser = ['tar', 'yq', 'xan'];
const notFound = /^(?:bash|sh|xargs|env|timeout): (\S+): command not (?:found|available).*$/m;
const overLimit =
  /^.*(?:execution deadline|limit exceeded|exceeded maximum|too many (?:iterations|commands)|maximum recursion|ENOSPC).*$/im;
const asksForCommand = /\b(?:which|type|hash|command +-[vV]) /;
/** The shell would cut a longer one short, and say nothing. */
const longestBraceRange = 10_000;

function unavailable(subject: string, { isStub }: ShellJob): PipelineError {
  const advice = isStub ? '' : ' Give the process a "stub:" section, and run with -stub-run.';
  const error = new PipelineError(
    'script',
    `${subject} is not available in this simulator, which has only a shell and its usual tools.${advice}`,
  );
  return Object.assign(error, { missing: 'command' as const });
}

type ShellOptions = Pick<RunOptions, 'scriptResults' | 'asInBrowser'>;

/** Runs task scripts in just-bash: an interpreter on files in memory, with no processes and no network. */
export class Shell {
  readonly #limits: Limits;
  readonly #options: ShellOptions;
  #timeLeft: number;
  /** They are large, so a run with no task does not load them. */
  #libraries: Promise<[typeof import('just-bash'), typeof import('./tools/index.ts')]> | undefined;

  constructor(limits: Limits, options: ShellOptions = {}) {
    this.#options = options;
    this.#limits = limits;
    this.#timeLeft = 2 * limits.shellTime;
  }

  run(job: ShellJob): Promise<ShellResult> {
    return this.#options.scriptResults?.reuse(job, () => this.#run(job)) ?? this.#run(job);
  }

  async #run(job: ShellJob): Promise<ShellResult> {
    const interpreter = foreignInterpreter(job.script);
    if (interpreter)
      return { ...emptyResult, exitCode: 127, fault: unavailable(`The command "${interpreter}"`, job) };
    checkBraceRanges(job.script);
    const clock = { slept: 0 };
    const met: Obstacles = {};
    const { bash, fs } = await this.#start(job, clock, met);
    const since = performance.now();
    const result = await this.#execute(bash, job);
    if (met.limit) throw met.limit;
    this.#timeLeft += allowancePerTask - (performance.now() - since);
    if (this.#timeLeft < 0) exceeded("The tasks' scripts together passed the limit on computing time.");
    const missing = findMissing(job, result.stderr, fs) ?? met.lacking ?? lackedOption(result.stderr);
    const fault = missing === undefined ? undefined : unavailable(missing, job);
    // A stub commonly asks the real tool for its version, and does without the answer.
    const isExcused = job.isStub && result.exitCode === 0;
    return {
      ...result,
      files: await changedFiles(fs, job),
      removed: await removedFiles(fs, job),
      slept: clock.slept,
      ...(fault && (isExcused ? { warning: fault.message } : { exitCode: 127, fault })),
    };
  }

  async #start(
    job: ShellJob,
    clock: { slept: number },
    met: Obstacles,
  ): Promise<{ bash: Bash; fs: TaskFiles }> {
    this.#libraries ??= Promise.all([import('just-bash'), import('./tools/index.ts')]);
    const [{ Bash, InMemoryFs, getCommandNames }, { toolCommands }] = await this.#libraries;
    const { shellTime, storage, output } = this.#limits;
    const fs = mountFiles(InMemoryFs, job, storage);
    const lacked = this.#options.asInBrowser ? [...leftOut, ...notInBrowser] : leftOut;
    const commands = getCommandNames().filter((name) => !lacked.includes(name));
    const random = new Random(Number.parseInt(digest(job.seed).slice(0, 12), 16));
    const asksForVersion = [job.script, ...job.wanted.eval].some((text) => text.includes('--version'));
    const bash = new Bash({
      fs,
      cwd: job.workDir,
      env: { ...simulatedUser, PATH: `/usr/bin:/bin:${binFolder}`, ...job.env },
      commands: commands as never,
      customCommands: [
        ...toolCommands(asksForVersion ? commands : [], random, shellTime, met),
        ...simulatedCommands(job, random, () => clock.slept),
      ],
      sleep: async (milliseconds) => {
        clock.slept += milliseconds;
      },
      // It would patch the globals of the whole process, and guards only against code that is not enabled here.
      defenseInDepth: false,
      executionLimits: {
        maxExecutionTimeMs: shellTime,
        maxOutputSize: 8 * output,
        maxStringLength: storage / 4,
        maxLiveBytes: storage,
      },
    });
    if (job.script.includes('RANDOM')) bash.registerTransformPlugin(seededRandom(bash));
    return { bash, fs };
  }

  async #execute(
    bash: Bash,
    job: ShellJob,
  ): Promise<Pick<ShellResult, 'exitCode' | 'stdout' | 'stderr' | 'env' | 'evals' | 'fault'>> {
    const prepared = job.before ? await exec(bash, job.before, {}) : undefined;
    // Nextflow runs a script with `bash -ue`, unless the script has a first line of its own.
    const flags = job.script.startsWith('#!') ? '' : 'set -ue; ';
    const main = prepared?.exitCode
      ? prepared
      : await exec(bash, flags + job.script, { stdin: job.stdin, env: prepared?.env });
    const { exitCode, stdout, stderr, env: variables } = main;
    const env = Object.fromEntries(
      job.wanted.env.flatMap((name) =>
        Object.hasOwn(variables, name) ? [[name, variables[name] ?? '']] : [],
      ),
    );
    const evals: [string, string][] = [];
    for (const command of exitCode === 0 ? job.wanted.eval : []) {
      const answer = await exec(bash, command, { env: variables });
      if (answer.exitCode !== 0) {
        const fault = new PipelineError(
          'script',
          `The eval command "${command}" gave exit status ${answer.exitCode}.`,
        );
        return {
          exitCode: answer.exitCode,
          stdout,
          stderr: stderr + answer.stderr,
          env,
          evals: {},
          fault,
        };
      }
      evals.push([command, answer.stdout.replace(/\n+$/, '')]);
    }
    if (job.after) await exec(bash, job.after, { env: variables });
    return { exitCode, stdout, stderr, env, evals: Object.fromEntries(evals) };
  }
}

async function exec(
  bash: Bash,
  script: string,
  options: { stdin?: string; env?: Record<string, string> | undefined },
): Promise<BashExecResult> {
  const result = await bash.exec(script, { ...options, rawScript: true }).catch(
    (error: Error): BashExecResult => ({
      stdout: '',
      stderr: `bash: ${error.message}\n`,
      exitCode: 1,
      env: {},
    }),
  );
  const complaint =
    result.exitCode === 124 || result.exitCode === 126 || result.stderr.includes('ENOSPC')
      ? overLimit.exec(result.stderr)
      : null;
  if (complaint)
    exceeded(
      `A task's script passed a limit of the shell. Is there an endless loop? (${complaint[0].replace(/[,(] ?increase .*/, '').trim()})`,
    );
  return result;
}

/** What the script needed and the shell lacks, even where a pipe hid the status or a redirection the complaint. */
function findMissing({ script }: ShellJob, stderr: string, { lacking }: TaskFiles): string | undefined {
  // A script that asks whether a command exists has looked for it without needing it.
  const hidden = asksForCommand.test(script) ? [] : lacking.commands;
  const [command, [device]] = [notFound.exec(stderr)?.[1] ?? [...hidden][0], lacking.devices];
  return command ? `The command "${command}"` : device && `The device ${device}`;
}

function checkBraceRanges(script: string): void {
  for (const [range, from, to] of script.matchAll(/\{(-?\d+)\.\.(-?\d+)\}/g)) {
    if (Math.abs(Number(to) - Number(from)) >= longestBraceRange)
      exceeded(`${range} passed the shell's limit of ${plural(longestBraceRange, 'item')}. Use seq.`);
  }
}
