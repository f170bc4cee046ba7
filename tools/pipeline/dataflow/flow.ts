import type { VertexType } from '../../scheduler/wire.ts';
import { at } from '../errors.ts';
import type { Meter } from '../limits.ts';
import type { Span } from '../syntax/source.ts';
import type { Dag } from '../trace.ts';
import type { Args } from '../values/args.ts';
import type { Value } from '../values/value.ts';
import { Channel, type Listener } from './channel.ts';

export interface OperatorTable {
  names: string[];
  /** It returns nothing for an unknown name. */
  apply(name: string, source: Channel, args: Args): Value | undefined;
}

type Job = () => void;

/** The graph of processes and operators. Items move along it one delivery at a time, first come first served. */
export class Flow {
  readonly dag: Dag = { vertices: [], edges: [] };
  readonly meter: Meter;
  readonly operators: OperatorTable;
  #jobs: Job[] = [];
  /** Each is asked for more whenever nothing else can move, and says whether it gave any. */
  readonly #endlessSources: (() => boolean)[] = [];

  constructor(meter: Meter, operators: OperatorTable) {
    this.meter = meter;
    this.operators = operators;
  }

  enqueue(job: Job): void {
    this.#jobs.push(job);
  }

  addEndlessSource(give: () => boolean): void {
    this.#endlessSources.push(give);
  }

  /** Delivers items until only tasks can bring more. */
  drain(): void {
    while (this.#jobs.length > 0) {
      const jobs = this.#jobs;
      this.#jobs = [];
      for (const job of jobs) job();
    }
  }

  /** Whether an endless source gave another item. */
  replenish(): boolean {
    return this.#endlessSources.map((give) => give()).includes(true);
  }
}

/** One use of a process, an operator or a factory: a vertex of the DAG. */
export class FlowNode {
  readonly flow: Flow;
  readonly uid: number;
  readonly span: Span | undefined;
  readonly outputs: Channel[] = [];

  constructor(flow: Flow, type: VertexType, label: string, span: Span | undefined) {
    this.flow = flow;
    this.span = span;
    this.uid = flow.dag.vertices.length + 1;
    flow.meter.step(200);
    flow.dag.vertices.push({ uid: this.uid, label, type });
  }

  get wantsInput(): boolean {
    return this.outputs.length === 0 || this.outputs.some((output) => output.isWanted);
  }

  output(isValue: boolean, label?: string): Channel {
    const channel = new Channel(this, isValue, label);
    this.outputs.push(channel);
    return channel;
  }

  listen(source: Channel, listener: Listener): void {
    this.connect(source.origin, source.label);
    source.subscribe(this, listener);
  }

  /** Listens to several channels, and calls `done` when all have ended. */
  listenToAll(sources: Channel[], next: (item: Value, index: number) => void, done: () => void): void {
    let open = sources.length;
    for (const [index, source] of sources.entries()) {
      this.listen(source, { next: (item) => next(item, index), done: () => --open === 0 && done() });
    }
  }

  /**
   * Calls `next` with one item of each channel, for as long as each has one. A dataflow value is read again
   * every time, so values alone give a single call.
   */
  zip(sources: Channel[], next: (items: Value[]) => void, done: () => void): void {
    const lanes = sources.map((source) => ({ source, items: [] as Value[], read: 0, isOpen: true }));
    let isDone = false;
    const advance = (): void => {
      while (!isDone && lanes.every(({ items, read }) => read < items.length)) {
        next(lanes.map((lane) => lane.items[lane.source.isValue ? 0 : lane.read++] ?? null));
        if (sources.every(({ isValue }) => isValue)) finish();
      }
      if (lanes.some(({ items, read, isOpen }) => !isOpen && read >= items.length)) finish();
    };
    const finish = (): void => {
      if (isDone) return;
      isDone = true;
      done();
    };
    for (const lane of lanes) {
      this.listen(lane.source, {
        next: (item) => {
          lane.items.push(item);
          advance();
        },
        done: () => {
          lane.isOpen = false;
          advance();
        },
      });
    }
    if (lanes.length === 0) this.later(advance);
  }

  connect(from: FlowNode, label?: string): void {
    const { edges } = this.flow.dag;
    edges.push({ uid: edges.length + 1, from: from.uid, to: this.uid, label: label ?? null });
  }

  closeOutputs(): void {
    for (const output of this.outputs) output.close();
  }

  /** An error in the job is reported at this node's place in the script. */
  later(job: Job): void {
    this.flow.meter.step();
    this.flow.enqueue(() => at(this.span, job));
  }
}
