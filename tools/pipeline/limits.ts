import { PipelineError, plural } from './errors.ts';
import type { Limits } from './options.ts';

export const defaultLimits: Limits = {
  steps: 20_000_000,
  tasks: 2_000,
  output: 4 * 2 ** 20,
  storage: 128 * 2 ** 20,
  shellTime: 5_000,
};

const longestString = 2 ** 24;
const longestList = 2 ** 20;

export function exceeded(message: string): never {
  throw new PipelineError('limit', message);
}

/** The meter of the script code that is running. Such code never waits, so there is at most one. */
let running: Meter | undefined;

/** Lets the clock stop a built-in that is long at work. Whatever builds a string or a list comes by here. */
export function keepTime(work = 1): void {
  running?.keepTime(work);
}

export function checkStringLength(length: number): void {
  keepTime();
  if (length > longestString) exceeded(`A string passed the limit of ${plural(longestString, 'character')}.`);
}

export function checkListLength(length: number): void {
  keepTime();
  if (length > longestList) exceeded(`A collection passed the limit of ${plural(longestList, 'item')}.`);
}

// One step may search a long list, so time is limited too, in proportion: five seconds by default.
const stepsPerMillisecond = 4_000;
const workBetweenClockChecks = 64;

/** Counts the script's work, and stops it when there has been too much. */
export class Meter {
  readonly #limit: number;
  #steps = 0;
  #unchecked = 0;
  #spent = 0;
  #since: number | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  step(count = 1): void {
    this.#steps += count;

    if (this.#steps > this.#limit) {
      exceeded(`The script passed the limit of ${plural(this.#limit, 'step')}. Is there an endless loop?`);
    }
    this.keepTime(count);
  }

  keepTime(work: number): void {
    this.#unchecked += work;
    if (this.#unchecked < workBetweenClockChecks) return;
    this.#unchecked = 0;
    const allowed = Math.max(1_000, this.#limit / stepsPerMillisecond);
    if (this.#since !== undefined && this.#spent + performance.now() - this.#since > allowed) {
      exceeded(`The script passed the limit of ${allowed / 1000} s of computing. Is there an endless loop?`);
    }
  }

  /** Runs script code on the clock. Waiting for the scheduler or the shell does not count. */
  timed<Result>(work: () => Result): Result {
    const since = performance.now();
    this.#since = since;
    running = this;
    try {
      return work();
    } finally {
      this.#spent += performance.now() - since;
      this.#since = undefined;
      running = undefined;
    }
  }
}
