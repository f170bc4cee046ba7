import type { Args } from '../values/args.ts';
import { ScriptObject, type Value } from '../values/value.ts';
import type { FlowNode } from './flow.ts';

export interface Listener {
  next(item: Value): void;
  done?(): void;
}

interface Subscription extends Listener {
  node: FlowNode;
}

/** A queue of items, or a single dataflow value. Every reader gets every item, however late it subscribes. */
export class Channel extends ScriptObject {
  readonly typeName: string;
  readonly origin: FlowNode;
  readonly isValue: boolean;
  /** Labels its edges in the DAG. */
  readonly label: string | undefined;
  readonly #items: Value[] = [];
  readonly #subscriptions: Subscription[] = [];
  #isClosed = false;

  constructor(origin: FlowNode, isValue: boolean, label?: string) {
    super();
    this.typeName = isValue ? 'Value' : 'Channel';
    this.origin = origin;
    this.isValue = isValue;
    this.label = label;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Whether another item could still have an effect, which is how an endless source knows to stop. */
  get isWanted(): boolean {
    if (this.#isClosed) return false;
    return this.#subscriptions.length === 0 || this.#subscriptions.some(({ node }) => node.wantsInput);
  }

  emit(item: Value): void {
    if (this.#isClosed) return;
    this.origin.flow.meter.step(4);
    this.#items.push(item);
    for (const { node, next } of this.#subscriptions) node.later(() => next(item));
    if (this.isValue) this.close();
  }

  emitAll(items: Iterable<Value>): void {
    for (const item of items) this.emit(item);
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const { node, done } of this.#subscriptions) if (done) node.later(done);
  }

  subscribe(node: FlowNode, { next, done }: Listener): void {
    this.#subscriptions.push({ node, next, done });
    for (const item of this.#items) node.later(() => next(item));
    if (this.#isClosed && done) node.later(done);
  }

  override method(name: string, args: Args): Value | undefined {
    return this.origin.flow.operators.apply(name, this, args);
  }

  override memberNames(): string[] {
    return this.origin.flow.operators.names;
  }
}
