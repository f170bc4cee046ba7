import type { Bash, BashExecResult, IFileSystem } from 'just-bash';
import { PipelineError } from '../errors.ts';
import { contains } from '../files/paths.ts';
import { exceeded } from '../limits.ts';
import type { Limits } from '../options.ts';
import { simulatedCommands } from './commands.ts';
import { binFolder, emptyResult, foreignInterpreter, type ShellJob, type ShellResult } from './job.ts';
import { seededRandom } from './seeded-random.ts';

/** What each task adds to the time that all of a run's scripts may take, in milliseconds. */
const allowancePerTask = 50;
/** These need a worker thread or native code, which a browser lacks. */
const leftOut = ['sqlite3', 'html-to-markdown'];
const notFound = /^(?:bash|sh|xargs|env|timeout): (\S+): command not (?:found|available).*$/m;
const overLimit =
  /^.*(?:execution deadline|limit exceeded|exceeded maximum|too many (?:iterations|commands)|maximum recursion|ENOSPC).*$/im;
const largestLog = 2 ** 16;
const mostFiles = 20_000;

function unavailable(command: string): PipelineError {
  return new PipelineError(
    'script',
    `The command "${command}" is not available in this simulator, which has only a shell and its usual tools. Give the process a "stub:" section, and run with -stub-run.`,
  );
}

/** Runs task scripts in just-bash: an interpreter on files in memory, with no processes and no network. */
export class Shell {
  readonly #limits: Limits;
  #timeLeft: number;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#timeLeft = 2 * limits.shellTime;
  }

  async run(job: ShellJob): Promise<ShellResult> {
    const interpreter = foreignInterpreter(job.script);
    if (interpreter) return { ...emptyResult, exitCode: 127, fault: unavailable(interpreter) };
    const clock = { slept: 0 };
    const bash = await this.#start(job, clock);
    const since = performance.now();
    const result = await this.#execute(bash, job);
    this.#timeLeft += allowancePerTask - (performance.now() - since);
    if (this.#timeLeft < 0) exceeded("The tasks' scripts together passed the limit on computing time.");
    const files = await changedFiles(bash.fs, job);
    const missing = missingCommand(job, result, files);
    const removed: string[] = [];
    for (const path of job.files.keys()) {
      if (contains(job.workDir, path) && !(await bash.fs.exists(path)))
        removed.push(path.slice(job.workDir.length + 1));
    }
    return {
      ...result,
      files,
      removed,
      slept: clock.slept,
      ...(missing && { exitCode: 127, fault: unavailable(missing) }),
    };
  }

  async #start(job: ShellJob, clock: { slept: number }): Promise<Bash> {
    const { Bash, InMemoryFs, getCommandNames } = await import('just-bash');
    const { shellTime, storage, output } = this.#limits;
    const fs = new InMemoryFs({}, { maxTotalBytes: storage });
    for (const folder of [job.workDir, '/tmp']) fs.mkdirSync(folder, { recursive: true });
    for (const [path, bytes] of job.files) {
      if (bytes) fs.writeFileSync(path, bytes, undefined, { mode: 0o755 });
      else fs.mkdirSync(path, { recursive: true });
    }
    const bash = new Bash({
      fs,
      cwd: job.workDir,
      env: { HOME: '/home/user', USER: 'user', PATH: `/usr/bin:/bin:${binFolder}`, ...job.env },
      commands: getCommandNames().filter((name) => !leftOut.includes(name)) as never,
      customCommands: simulatedCommands(job, () => clock.slept),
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
    return bash;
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
      if (answer.exitCode !== 0 || notFound.test(answer.stderr)) {
        const fault = new PipelineError(
          'script',
          `The eval command "${command}" gave exit status ${answer.exitCode}.`,
        );
        return {
          exitCode: answer.exitCode || 127,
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

/** A missing command fails the task even where a pipe hides its status or a redirection its complaint. */
function missingCommand(
  job: ShellJob,
  { stdout, stderr }: Pick<ShellResult, 'stdout' | 'stderr'>,
  files: Map<string, Uint8Array | null>,
): string | undefined {
  const decoder = new TextDecoder();
  const logs = [...files.values()].flatMap((bytes) =>
    bytes && bytes.length < largestLog ? decoder.decode(bytes) : [],
  );
  const redirected = [stdout, ...logs]
    .map((text) => notFound.exec(text)?.[1])
    .find((name) => name && job.script.includes(name));
  return notFound.exec(stderr)?.[1] ?? redirected;
}

function sameBytes(left: Uint8Array, right: Uint8Array | null | undefined): boolean {
  return (
    left === right || (left.length === right?.length && left.every((byte, index) => byte === right[index]))
  );
}

/** A link counts as what it points to, and one that dangles or loops as nothing. */
async function changedFiles(fs: IFileSystem, job: ShellJob): Promise<Map<string, Uint8Array | null>> {
  const changed = new Map<string, Uint8Array | null>();
  const visit = async (folder: string, ancestors: string[]): Promise<void> => {
    for (const entry of await fs.readdir(folder).catch(() => [])) {
      const path = `${folder}/${entry}`;
      const name = path.slice(job.workDir.length + 1);
      const real = await fs.realpath(path).catch(() => undefined);
      if (real === undefined || ancestors.some((ancestor) => contains(real, ancestor))) continue;
      const bytes = (await fs.stat(real)).isDirectory ? null : await fs.readFileBuffer(real);
      if (bytes ? !sameBytes(bytes, job.files.get(path)) : !job.files.has(path)) changed.set(name, bytes);
      if (changed.size > mostFiles) exceeded(`A task wrote over ${mostFiles} files.`);
      if (!bytes) await visit(path, [...ancestors, real]);
    }
  };
  await visit(job.workDir, [job.workDir]);
  return changed;
}
