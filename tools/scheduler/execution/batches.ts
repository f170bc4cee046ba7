import { hasPod, type Task, type TaskWithPod } from '../cluster/task.ts';

/** Holds tasks back until their batch is closed and all its pods exist. A task outside a batch waits alone. */
export class Batches {
  #open: Batch | undefined;
  readonly #batchOf = new Map<Task, Batch>();
  readonly #ready = new Set<Batch>();

  start(): void {
    this.#open ??= { tasks: new Set(), awaited: new Set() };
  }

  end(): void {
    const closed = this.#open;
    this.#open = undefined;
    if (closed) this.#check(closed);
  }

  add(task: Task): void {
    const batch = this.#open ?? { tasks: new Set(), awaited: new Set() };
    batch.tasks.add(task);
    batch.awaited.add(task);
    this.#batchOf.set(task, batch);
  }

  /** The task has its pod, or never will. */
  stopAwaiting(task: Task): void {
    const batch = this.#batchOf.get(task);
    if (!batch) return;
    this.#batchOf.delete(task);
    batch.awaited.delete(task);
    this.#check(batch);
  }

  /** The tasks that have become free to be placed, in order of id. */
  takeReady(): TaskWithPod[] {
    const tasks = [...this.#ready].flatMap((batch) => [...batch.tasks].filter(hasPod));
    this.#ready.clear();
    return tasks.filter(({ state }) => state !== 'DELETED').sort((a, b) => a.id - b.id);
  }

  #check(batch: Batch): void {
    if (batch !== this.#open && batch.awaited.size === 0 && batch.tasks.size > 0) this.#ready.add(batch);
  }
}

interface Batch {
  tasks: Set<Task>;
  /** Those with no pod yet. */
  awaited: Set<Task>;
}
