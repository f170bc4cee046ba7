import { draw } from '../random.ts';
import type { Strategy } from '../strategies/strategy.ts';
import type { AdvanceRequest, ClusterConfig, ClusterEvent, PodEnded } from '../wire.ts';
import { fateOf } from './fate.ts';
import { type Claim, defaultNodes, type Node, Nodes } from './nodes.ts';
import { Queue } from './queue.ts';
import { SortedSet } from './sorted-set.ts';
import type { TaskWithPod } from './task.ts';

interface Run extends Claim {
  task: TaskWithPod;
  node: Node;
  end: PodEnded;
}

const lots = { priority: 1, assignment: 2 };

/** Looks at a node, after which `advance` returns early, so that no request holds a shared server for long. */
const workPerAdvance = 200_000_000;

/** A discrete-event simulation: pods start when there is room, and the clock jumps to their ends. */
export class Cluster {
  now = 0;
  readonly seed: number;
  readonly nodes: Nodes;
  readonly #strategy: Strategy;
  readonly #queue: Queue;
  readonly #runs = new Map<TaskWithPod, Run>();
  readonly #endings = new SortedSet<Run>((a, b) => a.end.time - b.end.time || a.task.id - b.task.id);
  #events: ClusterEvent[] = [];

  constructor(strategy: Strategy, { nodes = defaultNodes, seed = 0 }: ClusterConfig) {
    this.seed = seed;
    this.nodes = new Nodes(nodes, strategy.assignment);
    this.#strategy = strategy;
    this.#queue = new Queue(strategy.priority);
  }

  get running(): number {
    return this.#runs.size;
  }

  submit(task: TaskWithPod): void {
    const reason = this.nodes.objectionTo(task);
    if (reason) {
      task.state = 'ERROR';
      task.error = reason;
      this.#events.push({ type: 'rejected', time: this.now, task: task.id, pod: task.podName, reason });
      return;
    }
    task.lot = draw(this.seed, lots.priority, task.id);
    this.#queue.add(task);
  }

  withdraw(task: TaskWithPod): void {
    const run = this.#runs.get(task);
    if (run) this.#vacate(run);
    else this.#queue.delete(task);
  }

  advance(until: NonNullable<AdvanceRequest['until']>): ClusterEvent[] {
    if (until !== 'next') this.#runUntil(until === 'idle' ? Infinity : until);
    else if (this.#events.length === 0) this.#step(Infinity);
    return this.#events.splice(0);
  }

  #runUntil(deadline: number): void {
    const lastLookup = this.#queue.lookups + workPerAdvance / (this.nodes.all.length + 20);
    while (this.#step(deadline)) if (this.#queue.lookups > lastLookup) return;
    if (deadline !== Infinity) this.now = deadline;
  }

  /** Places what fits, then ends the pods that end next. False if none ends by the deadline. */
  #step(deadline: number): boolean {
    this.#queue.drain(
      (millicpus) => this.nodes.roomFor(millicpus),
      (task) => this.#start(task),
    );
    const time = this.#endings.first()?.end.time;
    if (time === undefined || time > deadline) return false;
    this.now = time;
    for (let run = this.#endings.first(); run?.end.time === time; run = this.#endings.first()) this.#end(run);
    return true;
  }

  #start(task: TaskWithPod): void {
    const { id, millicpus, podName, process } = task;
    const memory = process.sizer.memoryFor(task);
    const { node, reason } = this.nodes.reserve({ millicpus, memory }, draw(this.seed, lots.assignment, id));
    const { name, speed, memoryInBytes } = node.config;
    const sizing = process.sizer.explain(task);
    this.#events.push({
      type: 'started',
      time: this.now,
      task: id,
      pod: podName,
      node: name,
      cpus: millicpus / 1000,
      memoryInBytes: memory,
      reason: {
        priority: `Of the waiting tasks that fitted, it had ${this.#strategy.priority.explain(task)}.`,
        assignment: reason,
        ...(sizing && { memory: sizing }),
      },
    });
    const fate = fateOf(task.pod, speed, memory || memoryInBytes);
    const time = this.now + fate.realtime;
    const end: PodEnded = { type: 'ended', time, task: id, pod: podName, node: name, ...fate };
    const run = { task, node, millicpus, memory, end };
    task.state = 'PREPARED';
    this.#runs.set(task, run);
    this.#endings.add(run);
  }

  #end(run: Run): void {
    const { task, end } = run;
    this.#vacate(run);
    this.#events.push(end);
    if (end.outcome === 'succeeded') {
      task.state = 'FINISHED';
      this.#queue.countFinished(task.process);
    } else {
      task.state = 'FINISHED_WITH_ERROR';
      task.error = `The pod ended with exit code ${end.exitCode} (${end.outcome}).`;
    }
  }

  #vacate(run: Run): void {
    this.#runs.delete(run.task);
    this.#endings.delete(run);
    this.nodes.release(run.node, run);
  }
}
