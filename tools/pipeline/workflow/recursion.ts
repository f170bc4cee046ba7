import { toChannel } from '../dataflow/factories.ts';
import type { ChannelGroup } from '../dataflow/group.ts';
import { fail } from '../errors.ts';
import type { Session } from '../runtime/session.ts';
import type { Args } from '../values/args.ts';
import { isTruthy, ScriptObject, type Value } from '../values/value.ts';
import type { Component } from './component.ts';

/** What `recurse()` gives: a call that waits for its `until` or `times`. */
export class Recursion extends ScriptObject {
  readonly typeName = 'Recursion';
  readonly #session: Session;
  readonly #component: Component;
  readonly #first: Value[];

  constructor(session: Session, component: Component, first: Value[]) {
    super();
    this.#session = session;
    this.#component = component;
    this.#first = first;
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'until') {
      const test = args.closure();
      return this.#loop((results) => isTruthy(test.call(...results)));
    }
    if (name !== 'times') return undefined;
    let left = args.integer(0);
    return this.#loop(() => --left <= 0);
  }

  override memberNames(): string[] {
    return ['times', 'until'];
  }

  /** The way back to the start is no edge of the DAG, which must stay acyclic. */
  #loop(isLast: (results: Value[]) => boolean): ChannelGroup {
    const sources = this.#first.map((value) => toChannel(this.#session, value));
    const start = this.#session.node('OPERATOR', 'recurse');
    const inputs = sources.map(() => start.output(false));
    const feed = (values: Value[]): void => {
      for (const [index, input] of inputs.entries()) input.emit(values[index] ?? null);
    };
    start.zip(sources, feed, () => {});
    const outputs = this.#component.call(...inputs);
    if (outputs.channels.length !== inputs.length)
      fail(`To recurse, ${this.#component} needs as many outputs as inputs.`);
    const next = (results: Value[]): void => (isLast(results) ? start.closeOutputs() : feed(results));
    this.#session.node('OPERATOR', 'until').zip(outputs.channels, next, () => start.closeOutputs());
    return outputs;
  }
}
