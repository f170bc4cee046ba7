import { fail, plural } from '../errors.ts';
import { extreme, mapper, type Order, orderBy, sum } from '../stdlib/iterables.ts';
import { asList } from '../values/args.ts';
import { applyBinary } from '../values/arithmetic.ts';
import { compare, keyOf } from '../values/equality.ts';
import { describe, show } from '../values/format.ts';
import { GroupKey } from '../values/map.ts';
import { murmur } from '../values/murmur.ts';
import { Bag, Callable, fill, isTruthy, type Value } from '../values/value.ts';
import {
  condition,
  derive,
  entryFor,
  gather,
  type Operators,
  positions,
  splitTuple,
  type Use,
} from './operator.ts';

/** The order that a `sort` option asks for, if any. */
export function sortOption(sort: Value | undefined): Order | undefined {
  if (sort instanceof Callable) return orderBy(sort);
  if (sort === 'hash' || sort === 'deep')
    return (left, right) => compare(murmur(show(left)), murmur(show(right)));
  if (sort === true || sort === 'natural') return orderBy(undefined);
  if (!isTruthy(sort) || sort === 'none' || sort === 'index') return undefined;
  return fail(`"sort" needs true, false, 'hash', 'deep' or a closure, but got ${describe(sort ?? null)}.`);
}

function sorted(items: Value[], order: Order | undefined): Value[] {
  return order ? [...items].sort(order) : fill(new Bag(), items);
}

function collect(use: Use): Value {
  const map = mapper(use.args);
  const options = use.args.options(['flat', 'sort']);
  // With static typing, an item that is a list stays one, and no items give an empty collection.
  const isTyped = use.session.isTyped(use.node.span);
  const isFlat = options.flag('flat', !isTyped);
  const order = sortOption(options.get('sort'));
  return gather(use, 'value', (items) => {
    const collected = isFlat ? items.flatMap((item) => asList(map(item))) : items.map(map);
    return collected.length > 0 || isTyped ? [sorted(collected, order)] : [];
  });
}

function groupTuple(use: Use): Value {
  const options = use.args.options(['by', 'remainder', 'size', 'sort']);
  const [by, order] = [positions(options) ?? [0], sortOption(options.get('sort'))];
  const groups = new Map<string, { rows: Value[][]; size: number | undefined }>();
  const toTuple = (rows: Value[][]): Value[] =>
    (rows[0] ?? []).map((cell, index) =>
      by.includes(index)
        ? cell
        : sorted(
            rows.map((row) => row[index] ?? null),
            order,
          ),
    );
  return derive(use, 'queue', (output) => ({
    next: (item) => {
      if (!Array.isArray(item)) fail(`groupTuple() needs tuples, but got ${describe(item)}.`);
      const { key } = splitTuple(item, by);
      const size = options.count('size') || (key[0] instanceof GroupKey ? key[0].size : undefined);
      const { rows } = entryFor(groups, keyOf(key), () => ({ rows: [], size }));
      if (rows.push(item) !== size) return;
      groups.delete(keyOf(key));
      output.emit(toTuple(rows));
    },
    done: () => {
      for (const { rows, size } of groups.values())
        if (!size || options.flag('remainder')) output.emit(toTuple(rows));
    },
  }));
}

function groupBy(use: Use): Value {
  const groups = new Map<string, { key: Value; members: Bag; size: number | undefined }>();
  const wrongSize = (key: Value, size: number, count: number): never =>
    fail(`groupBy() expected ${plural(size, 'value')} for the key ${show(key)}, but got ${count}.`);
  return derive(use, 'queue', (output) => ({
    next: (item) => {
      if (
        !Array.isArray(item) ||
        !(item.length === 2 || (item.length === 3 && typeof item[1] === 'bigint'))
      ) {
        fail(`groupBy() needs tuples of (key, value) or (key, size, value), but got ${describe(item)}.`);
      }
      const [key = null, given] = item;
      const { members, size } = entryFor(groups, keyOf(key), () => ({
        key,
        members: new Bag(),
        size: item.length === 3 ? Number(given) : undefined,
      }));
      const count = members.push(item.at(-1) ?? null);
      if (count === size) output.emit([key, members]);
      else if (size !== undefined && count > size) wrongSize(key, size, count);
    },
    done: () => {
      for (const { key, members, size } of groups.values()) {
        if (size === undefined) output.emit([key, members]);
        else if (members.length < size) wrongSize(key, size, members.length);
      }
    },
  }));
}

function reduce(use: Use): Value {
  const step = use.args.closure();
  let total = use.args.length > 0 ? use.args.value(0) : undefined;
  return derive(use, 'value', (output) => ({
    next: (item) => {
      total = total === undefined ? item : step.call(total, item);
    },
    done: () => total !== undefined && output.emit(total),
  }));
}

/** Tuples add up column by column. */
function total(items: Value[]): Value {
  const [first] = items;
  return Array.isArray(first)
    ? first.map((_, column) => sum(items.map((item) => asList(item)[column] ?? 0n)))
    : sum(items);
}

function mean(items: Value[]): Value {
  const [all, count] = [total(items), BigInt(items.length)];
  return Array.isArray(all)
    ? all.map((column) => applyBinary('/', column, count))
    : applyBinary('/', all, count);
}

function best(use: Use, sign: 1 | -1): Value {
  const order = orderBy(use.args.optionalClosure());
  return gather(use, 'value', (items) => (items.length > 0 ? [extreme(items, order, sign)] : []));
}

export const reducing: Operators = {
  collect,
  count: (use) => {
    const test = condition(use.args);
    return gather(use, 'value', (items) => [BigInt(items.filter(test).length)]);
  },
  groupBy,
  groupTuple,
  max: (use) => best(use, 1),
  mean: (use) => {
    const map = mapper(use.args);
    return gather(use, 'value', (items) => (items.length > 0 ? [mean(items.map(map))] : []));
  },
  min: (use) => best(use, -1),
  reduce,
  sum: (use) => {
    const map = mapper(use.args);
    return gather(use, 'value', (items) => [total(items.filter((item) => item !== null).map(map)) ?? 0n]);
  },
  toList: (use) => gather(use, 'value', (items) => [items]),
  toSortedList: (use) => {
    const order = orderBy(use.args.optionalClosure());
    return gather(use, 'value', (items) => [items.sort(order)]);
  },
};
