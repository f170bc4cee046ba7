import { fail } from '../errors.ts';
import { flatten, mapper } from '../stdlib/iterables.ts';
import { collation } from '../stdlib/lists.ts';
import { callMethod } from '../stdlib/members.ts';
import { asList, itemsOf } from '../values/args.ts';
import { describe } from '../values/format.ts';
import { RecordValue } from '../values/map.ts';
import type { Value } from '../values/value.ts';
import { condition, derive, expand, type Operators, positions, type Use } from './operator.ts';

/** Emits each window of `size` items as soon as it is full. A window opens every `step` items, after `skip`. */
function windows(use: Use, size: number, step: number, skip: number, keepsRemainder: boolean): Value {
  const open: Value[][] = [];
  let seen = 0;
  return derive(use, 'queue', (output) => ({
    next: (item) => {
      if (seen++ % step === skip) open.push([]);
      use.session.meter.step(open.length);
      for (const window of open) window.push(item);
      if (open[0]?.length === size) output.emit(open.shift() ?? null);
    },
    done: () => keepsRemainder && output.emitAll(open),
  }));
}

function buffer(use: Use): Value {
  const { args } = use;
  const options = args.options(['remainder', 'size', 'skip']);
  const [size, skip] = [options.count('size', 1), options.count('skip') ?? 0];
  if (size) return windows(use, size, size + skip, skip, options.flag('remainder'));
  if (args.length === 0) fail('buffer() needs a size or a closing condition.');
  const opens = args.length > 1 ? condition(args) : () => true;
  const closes = condition(args, args.length > 1 ? 1 : 0);
  let subset: Value[] | undefined;
  return derive(use, 'queue', (output) => ({
    next: (item) => {
      if (!subset && opens(item)) subset = [];
      subset?.push(item);
      if (!subset || !closes(item)) return;
      output.emit(subset);
      subset = undefined;
    },
    done: () => subset && options.flag('remainder') && output.emit(subset),
  }));
}

function transpose(use: Use): Value {
  const options = use.args.options(['by', 'remainder']);
  const by = positions(options);
  return expand(use, 'queue', (item) => {
    const tuple = asList(item);
    const columns = by ?? tuple.flatMap((cell, index) => (Array.isArray(cell) ? index : []));
    const lengths = columns.map((index) => {
      const cell = tuple[index] ?? null;
      return Array.isArray(cell)
        ? cell.length
        : fail(`transpose() needs a list at ${index}, but got ${describe(cell)}.`);
    });
    if (columns.length === 0) return [item];
    const length = options.flag('remainder') ? Math.max(...lengths) : Math.min(...lengths);
    return Array.from({ length }, (_, row) =>
      tuple.map((cell, index) => (columns.includes(index) ? (asList(cell)[row] ?? null) : cell)),
    );
  });
}

const converters = ['toDouble', 'toFloat', 'toInteger', 'toLong'].map(
  (name) => [name, (use: Use): Value => expand(use, 'same', (item) => [callMethod(item, name, [])])] as const,
);

export const transforming: Operators = {
  ...Object.fromEntries(converters),
  buffer,
  collate: (use) => {
    const { size, step, keepRemainder } = collation(use.args);
    return windows(use, size, step, 0, keepRemainder);
  },
  flatMap: (use) => {
    const map = mapper(use.args);
    return expand(use, 'queue', (item) => {
      const result = map(item);
      return result === null ? [] : result instanceof RecordValue ? [result] : (itemsOf(result) ?? [result]);
    });
  },
  flatten: (use) => expand(use, 'queue', (item) => flatten([item])),
  map: (use) => {
    const closure = use.args.closure();
    const keepsNull = use.session.isTyped(use.node.span);
    return expand(use, 'same', (item) =>
      [closure.call(item)].filter((result) => keepsNull || result !== null),
    );
  },
  transpose,
};
