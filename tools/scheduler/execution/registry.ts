import type { Limits } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import type { ExecutionConfig } from '../wire.ts';
import { Execution } from './execution.ts';

interface Entry {
  execution: Execution;
  client: string | undefined;
  usedAt: number;
}

const busySeconds = 10;

/** The live executions by name. Nothing lists them: knowing a name is what gives access. */
export class Registry {
  readonly #limits: Limits;
  readonly #clock: () => number;
  readonly #entries = new Map<string, Entry>();

  constructor(limits: Limits, clock: () => number) {
    this.#limits = limits;
    this.#clock = clock;
  }

  create(name: string, config: ExecutionConfig, client: string | undefined): void {
    this.#expire();
    if (this.#entries.has(name)) throw new Refusal(400, `The execution "${name}" already exists.`);
    const execution = new Execution(config, this.#limits);
    const { executions, executionsPerClient } = this.#limits;
    if (this.#entries.size >= executions) {
      throw Refusal.retryAfter(busySeconds, `The scheduler is at its limit of ${executions} executions.`);
    }
    const own = [...this.#entries.values()].filter((entry) => entry.client === client);
    if (client !== undefined && own.length >= executionsPerClient) {
      throw Refusal.retryAfter(busySeconds, `One client may have at most ${executionsPerClient} executions.`);
    }
    this.#entries.set(name, { execution, client, usedAt: this.#clock() });
  }

  get(name: string): Execution {
    const entry = this.#entries.get(name);
    if (!entry || this.#isIdle(entry)) {
      const expiry = `One that is idle for ${this.#limits.idleSeconds} seconds expires.`;
      throw new Refusal(400, `There is no execution "${name}". ${expiry}`);
    }
    entry.usedAt = this.#clock();
    return entry.execution;
  }

  delete(name: string): void {
    this.get(name);
    this.#entries.delete(name);
  }

  checkRoomForTask(): void {
    const { totalTasks } = this.#limits;
    if (this.#countTasks() >= totalTasks) this.#expire();
    if (this.#countTasks() >= totalTasks) {
      throw Refusal.retryAfter(busySeconds, `The scheduler is at its limit of ${totalTasks} tasks.`);
    }
  }

  #countTasks(): number {
    let count = 0;
    for (const { execution } of this.#entries.values()) count += execution.taskCount;
    return count;
  }

  // On demand, not by a timer, which would keep a process or a worker alive.
  #expire(): void {
    for (const [name, entry] of this.#entries) if (this.#isIdle(entry)) this.#entries.delete(name);
  }

  #isIdle({ usedAt }: Entry): boolean {
    return this.#clock() - usedAt > this.#limits.idleSeconds * 1000;
  }
}
