import type { Priority } from '../strategies/priorities.ts';
import { SortedSet } from './sorted-set.ts';
import type { Process, TaskWithPod } from './task.ts';

/** The waiting tasks of one process that want the same CPUs. Their order holds while ranks and counts change. */
interface Lane {
  process: Process;
  millicpus: number;
  /** Weighed by memory. */
  tasks: SortedSet<TaskWithPod>;
  /** The version of the process's sizer that the weights came from. */
  weighedAt: number;
}

/** The most free memory on a node that has these CPUs free, or a negative number if none has. */
type RoomFor = (millicpus: number) => number;

/** Waiting tasks in order of priority. A round costs time by the kinds of task that wait, not by their count. */
export class Queue {
  readonly #priority: Priority;
  readonly #lanes = new Map<Process, Map<number, Lane>>();
  readonly #compare = (a: TaskWithPod, b: TaskWithPod): number => this.#priority.compare(a, b) || a.id - b.id;
  /** The lanes looked at so far, as a measure of work. */
  lookups = 0;

  constructor(priority: Priority) {
    this.#priority = priority;
  }

  add(task: TaskWithPod): void {
    const { process, millicpus } = task;
    const lanes = this.#lanes.get(process) ?? new Map<number, Lane>();
    const lane = lanes.get(millicpus) ?? {
      process,
      millicpus,
      tasks: new SortedSet(this.#compare),
      weighedAt: process.sizer.version,
    };
    this.#lanes.set(process, lanes.set(millicpus, lane));
    lane.tasks.add(task, process.sizer.memoryFor(task));
  }

  delete(task: TaskWithPod): void {
    const lanes = this.#lanes.get(task.process);
    const lane = lanes?.get(task.millicpus);
    lane?.tasks.delete(task);
    if (!lane?.tasks.first()) lanes?.delete(task.millicpus);
    if (lanes?.size === 0) this.#lanes.delete(task.process);
  }

  countFinished(process: Process): void {
    if (++process.finished !== this.#priority.reordersAt) return;
    for (const lane of this.#lanes.get(process)?.values() ?? []) lane.tasks.resort();
  }

  /** Hands `place` each task that fits, best first, and passes over those that do not. */
  drain(roomFor: RoomFor, place: (task: TaskWithPod) => void): void {
    const offers = new SortedSet<{ lane: Lane; task: TaskWithPod }>((a, b) => this.#compare(a.task, b.task));
    const offerFrom = (lane: Lane): void => {
      const task = this.#firstFitting(lane, roomFor);
      if (task) offers.add({ lane, task });
    };
    for (const lanes of this.#lanes.values()) for (const lane of lanes.values()) offerFrom(lane);
    for (let offer = offers.first(); offer; offer = offers.first()) {
      offers.delete(offer);
      // The room may have gone to a better task since the offer was made.
      if (this.#firstFitting(offer.lane, roomFor) === offer.task) {
        this.delete(offer.task);
        place(offer.task);
      }
      offerFrom(offer.lane);
    }
  }

  #firstFitting(lane: Lane, roomFor: RoomFor): TaskWithPod | undefined {
    this.lookups++;
    const room = roomFor(lane.millicpus);
    if (room < 0) return undefined;
    const { sizer } = lane.process;
    if (lane.weighedAt !== sizer.version) {
      const head = lane.tasks.first();
      if (!head || sizer.memoryFor(head) <= room) return head;
      lane.tasks.reweigh((task) => sizer.memoryFor(task));
      lane.weighedAt = sizer.version;
    }
    return lane.tasks.first(room);
  }
}
