import type { Channel, Listener } from '../dataflow/channel.ts';
import type { FlowNode } from '../dataflow/flow.ts';
import { fail } from '../errors.ts';
import type { Session } from '../runtime/session.ts';
import { type Args, asList, type Options } from '../values/args.ts';
import { isCase } from '../values/arithmetic.ts';
import { describe } from '../values/format.ts';
import type { Value } from '../values/value.ts';

/** One use of an operator. */
export interface Use {
  source: Channel;
  args: Args;
  node: FlowNode;
  session: Session;
}

export type Operators = Record<string, (use: Use) => Value>;

/** Makes the output, and closes it when the source has ended. `same` is a value if the source is one. */
export function derive(
  { source, node }: Use,
  kind: 'queue' | 'value' | 'same',
  listen: (output: Channel) => Listener,
): Channel {
  const output = node.output(kind === 'value' || (kind === 'same' && source.isValue));
  const { next, done } = listen(output);
  node.listen(source, {
    next: (item) => output.isClosed || next(item),
    done: () => {
      if (!output.isClosed) done?.();
      output.close();
    },
  });
  return output;
}

/** Emits what each item turns into. */
export function expand(use: Use, kind: 'queue' | 'same', turn: (item: Value) => Iterable<Value>): Channel {
  return derive(use, kind, (output) => ({ next: (item) => output.emitAll(turn(item)) }));
}

/** Waits for every item, then emits what they turn into. */
export function gather(
  use: Use,
  kind: 'queue' | 'value',
  turn: (items: Value[]) => Iterable<Value>,
): Channel {
  const items: Value[] = [];
  return derive(use, kind, (output) => ({
    next: (item) => items.push(item),
    done: () => output.emitAll(turn(items)),
  }));
}

/** A test by a closure, a pattern, a type or a value. Without an argument, every item passes. */
export function condition(args: Args, index = 0): (item: Value) => boolean {
  if (index >= args.length) return () => true;
  const criterion = args.value(index);
  return (item) => (typeof criterion === 'boolean' ? item === criterion : isCase(criterion, item));
}

/** The positions that the `by` option names. */
export function positions(options: Options): number[] | undefined {
  const by = options.get('by');
  if (by === undefined) return undefined;
  return asList(by).map((one) =>
    typeof one === 'bigint' && one >= 0n
      ? Number(one)
      : fail(`"by" needs an index or a list of them, but got ${describe(by)}.`),
  );
}

/** A tuple's items at these positions, and its other items. */
export function splitTuple(item: Value, by: number[]): { key: Value[]; rest: Value[] } {
  const tuple = asList(item);
  if (by.some((index) => index >= tuple.length))
    fail(`There is no key at ${by.join(', ')} in ${describe(item)}.`);
  return {
    key: by.map((index) => tuple[index] ?? null),
    rest: tuple.filter((_, index) => !by.includes(index)),
  };
}

/** The entry for a key, which is made on first use. */
export function entryFor<Entry>(entries: Map<string, Entry>, key: string, make: () => Entry): Entry {
  const entry = entries.get(key) ?? make();
  entries.set(key, entry);
  return entry;
}
