import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export interface Contender {
  name: string;
  command: string;
  args: string[];
  cwd?: string;
  /** Runs untimed before each run, such as to remove the last run's output. */
  before?: () => void;
}

export interface Timing {
  /** The median wall-clock time. */
  seconds: number;
  /** The median user and system time. This and the memory need GNU time. */
  cpuSeconds: number | undefined;
  /** The largest resident set of any run. */
  peakMegabytes: number | undefined;
}

const gnuTime = '/usr/bin/time';
// With this set, Node parses every certificate at each start, which can take longer than the work measured.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/** Times whole processes in turn, so that a busy spell on the machine slows all of them alike. */
export function timeProcesses(contenders: Contender[], { runs = 5 } = {}): Timing[] {
  const withUsage = existsSync(gnuTime) && spawnSync(gnuTime, ['--version']).status === 0;
  const rounds = Array.from({ length: runs }, () => contenders.map((one) => runOnce(one, withUsage)));
  return contenders.map((_, index) => {
    const samples = rounds.flatMap((round) => round[index] ?? []);
    return {
      seconds: median(samples.map((sample) => sample.seconds)),
      cpuSeconds: withUsage ? median(samples.map((sample) => sample.cpuSeconds ?? 0)) : undefined,
      peakMegabytes: withUsage ? Math.max(...samples.map((sample) => sample.peakMegabytes ?? 0)) : undefined,
    };
  });
}

function runOnce({ name, command, args, cwd, before }: Contender, withUsage: boolean): Timing {
  before?.();
  const scratch = mkdtempSync(path.join(tmpdir(), 'demyst-usage-'));
  const usageFile = path.join(scratch, 'usage');
  try {
    const wrapped = withUsage ? ['-f', '%U %S %M', '-o', usageFile, command, ...args] : args;
    const start = performance.now();
    const result = spawnSync(withUsage ? gnuTime : command, wrapped, { cwd, env, maxBuffer: 2 ** 28 });
    const seconds = (performance.now() - start) / 1000;
    if (result.status !== 0) {
      throw new Error(`${name} failed: ${result.error?.message ?? `${result.stdout}${result.stderr}`}`);
    }
    if (!withUsage) return { seconds, cpuSeconds: undefined, peakMegabytes: undefined };
    const [user = 0, system = 0, kilobytes = 0] = readFileSync(usageFile, 'utf8').split(' ').map(Number);
    return { seconds, cpuSeconds: user + system, peakMegabytes: kilobytes / 1024 };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The median time of a call in this process, in milliseconds. */
export async function timeCall(call: () => unknown, { runs = 5 } = {}): Promise<number> {
  const samples: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await call();
    samples.push(performance.now() - start);
  }
  return median(samples);
}
