import { didYouMean } from '../../diagnostics/suggest.ts';
import { Cluster } from '../cluster/cluster.ts';
import { hasPod, type Process, type Task, toMillicpus } from '../cluster/task.ts';
import type { Limits } from '../limits.ts';
import { parsePredictor } from '../predictors/predictor.ts';
import { Sizer, type SizingPolicy } from '../predictors/sizer.ts';
import { Refusal } from '../refusal.ts';
import { parseStrategy, type Strategy } from '../strategies/strategy.ts';
import type * as Wire from '../wire.ts';
import { Batches } from './batches.ts';
import { Dag } from './dag.ts';

/** One workflow run, with a cluster of its own. Every method checks all of its input before changing anything. */
export class Execution {
  readonly batches = new Batches();
  readonly #limits: Limits;
  readonly #strategy: Strategy;
  readonly #sizing: SizingPolicy;
  readonly #dag: Dag;
  readonly #processes = new Map<string, Process>();
  readonly #tasks = new Map<number, Task>();
  readonly #tasksByPod = new Map<string, Task>();
  readonly #waiting = new Set<number>();
  #ranks = new Map<string | null, number>();
  #cluster: Cluster;
  #hasPods = false;

  constructor({ strategy, memoryPredictor, minMemory, maxMemory }: Wire.ExecutionConfig, limits: Limits) {
    this.#limits = limits;
    this.#strategy = parseStrategy(strategy);
    this.#sizing = {
      predictor: memoryPredictor ? parsePredictor(memoryPredictor) : undefined,
      minMemory: minMemory ?? 0,
      maxMemory: maxMemory || Infinity,
    };
    if (this.#sizing.minMemory > this.#sizing.maxMemory) {
      throw new Refusal(400, `minMemory (${minMemory}) is greater than maxMemory (${maxMemory}).`);
    }
    this.#dag = new Dag(limits.vertices);
    this.#cluster = new Cluster(this.#strategy, {});
  }

  get taskCount(): number {
    return this.#tasks.size;
  }

  status(): Wire.ExecutionStatus {
    return {
      now: this.#cluster.now,
      strategy: this.#strategy.name,
      memoryPredictor: this.#sizing.predictor?.name ?? null,
      seed: this.#cluster.seed,
      nodes: this.#cluster.nodes.all.map((node) => node.config),
      ranks: this.#dag.processes,
    };
  }

  changeDag(change: (dag: Dag) => void): void {
    change(this.#dag);
    // In rising order, so that the highest wins where vertices share a label.
    const processes = this.#dag.processes.sort((a, b) => a.rank - b.rank);
    this.#ranks = new Map(processes.map(({ label, rank }) => [label, rank]));
    for (const [label, process] of this.#processes) process.rank = this.#ranks.get(label) ?? 0;
  }

  configureCluster(config: Wire.ClusterConfig): Wire.ExecutionStatus {
    if (this.#hasPods) throw new Refusal(400, 'The cluster cannot change once a pod exists.');
    const names = config.nodes?.map(({ name }) => name) ?? [];
    if (names.length > this.#limits.nodes) {
      throw new Refusal(400, `A cluster may have at most ${this.#limits.nodes} nodes.`);
    }
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated) throw new Refusal(400, `Two nodes are named "${repeated}".`);
    const { now } = this.#cluster;
    this.#cluster = new Cluster(this.#strategy, config);
    this.#cluster.now = now;
    return this.status();
  }

  addTask(id: number, config: Wire.TaskConfig): void {
    if (this.#tasks.has(id)) throw new Refusal(400, `The task ${id} is already registered.`);
    if (this.#tasksByPod.has(config.runName)) {
      throw new Refusal(400, `Another task already has the runName "${config.runName}".`);
    }
    if (this.#tasks.size >= this.#limits.tasks) {
      throw new Refusal(400, `An execution may have at most ${this.#limits.tasks} tasks.`);
    }
    const task: Task = {
      id,
      process: this.#process(config.task),
      podName: config.runName,
      millicpus: toMillicpus(config.cpus ?? 0),
      requestedMemory: config.memoryInBytes ?? 0,
      inputSize: config.inputSize ?? 0,
      repetition: config.repetition ?? 0,
      lot: 0,
      state: 'RECEIVED_CONFIG',
      error: null,
    };
    this.#tasks.set(id, task);
    this.#tasksByPod.set(task.podName, task);
    this.batches.add(task);
  }

  taskStatus(id: number): Wire.TaskStatus {
    const { state, error } = this.#task(id);
    return { state, error };
  }

  removeTask(id: number): void {
    const task = this.#task(id);
    if (hasPod(task)) this.#cluster.withdraw(task);
    task.state = 'DELETED';
    this.#waiting.delete(id);
    this.batches.stopAwaiting(task);
  }

  addMetrics(id: number, peakRss: number): void {
    const { process, inputSize } = this.#task(id);
    process.sizer.observe(id, { size: inputSize, peak: peakRss });
  }

  addPods(pods: Wire.Pod[]): void {
    const created = new Map<Task, Wire.Pod>();
    for (const pod of pods) {
      const task = this.#tasksByPod.get(pod.name);
      if (!task) throw new Refusal(400, `No registered task has the runName "${pod.name}".`);
      if (task.state === 'DELETED') throw new Refusal(400, `The task of the pod "${pod.name}" was deleted.`);
      if (task.pod || created.has(task)) throw new Refusal(400, `The pod "${pod.name}" already exists.`);
      created.set(task, pod);
    }
    for (const [task, pod] of created) {
      task.pod = pod;
      task.state = 'UNSCHEDULED';
      this.#hasPods = true;
      this.#waiting.add(task.id);
      this.batches.stopAwaiting(task);
    }
  }

  advance({ pods = [], until = 'next' }: Wire.AdvanceRequest): Wire.AdvanceReply {
    const cluster = this.#cluster;
    if (typeof until === 'number' && until < cluster.now) {
      throw new Refusal(400, `The clock is at ${cluster.now} and cannot go back to ${until}.`);
    }
    this.addPods(pods);
    for (const task of this.batches.takeReady()) cluster.submit(task);
    const events = cluster.advance(until);
    for (const event of events) this.#waiting.delete(event.task);
    return { now: cluster.now, events, waiting: this.#waiting.size, running: cluster.running };
  }

  #task(id: number): Task {
    const task = this.#tasks.get(id);
    if (!task) throw new Refusal(404, `There is no task ${id}.`);
    return task;
  }

  #process(label: string): Process {
    const rank = this.#ranks.get(label);
    if (rank === undefined) {
      const labels = [...this.#ranks.keys()].filter((known) => known !== null);
      throw new Refusal(400, `No PROCESS vertex has the label "${label}".${didYouMean(label, labels)}`);
    }
    const process = this.#processes.get(label) ?? { rank, finished: 0, sizer: new Sizer(this.#sizing) };
    this.#processes.set(label, process);
    return process;
  }
}
