import { fail } from '../errors.ts';
import { checkListLength, keepTime } from '../limits.ts';
import { type Args, asList, itemsOf } from '../values/args.ts';
import { applyBinary, isCase, sameKind } from '../values/arithmetic.ts';
import { equals, naturalOrder, setOf, uniqueBy } from '../values/equality.ts';
import { describe, joinLimited, show } from '../values/format.ts';
import { MapEntry, type Pair, ValueMap } from '../values/map.ts';
import { isNumeric, toDouble } from '../values/numbers.ts';
import { type Callable, fill, isTruthy, type Methods, type Value } from '../values/value.ts';

export type Order = (left: Value, right: Value) => number;

/** A closure of two parameters compares; one of one parameter gives what to compare. */
export function orderBy(closure: Callable | undefined): Order {
  if (!closure) return naturalOrder;
  if (closure.arity < 2) return (left, right) => naturalOrder(closure.call(left), closure.call(right));
  return (left, right) => {
    const order = closure.call(left, right);
    return isNumeric(order)
      ? toDouble(order)
      : fail(`A comparator must give a number, but gave ${describe(order)}.`);
  };
}

export function extreme(items: Value[], order: Order, sign: 1 | -1): Value {
  return items.reduce((best, item) => (order(item, best) * sign > 0 ? item : best), items[0] ?? null);
}

/** Without a closure, nulls are passed over. */
function best(items: Value[], args: Args, sign: 1 | -1): Value {
  const closure = args.optionalClosure();
  return extreme(closure ? items : items.filter((item) => item !== null), orderBy(closure), sign);
}

export function flatten(items: Value[], into: Value[] = []): Value[] {
  keepTime();
  for (const item of items) {
    if (Array.isArray(item)) flatten(item, into);
    else checkListLength(into.push(item));
  }
  return into;
}

export function sum(items: Value[]): Value {
  return items.length > 0 ? items.reduce((total, item) => applyBinary('+', total, item)) : null;
}

/** The call's closure as a function of one item. Without one, items stand for themselves. */
export function mapper(args: Args): (item: Value) => Value {
  const closure = args.optionalClosure();
  return (item) => (closure ? closure.call(item) : item);
}

export function predicate(args: Args): (item: Value) => boolean {
  const map = mapper(args);
  return (item) => isTruthy(map(item));
}

export function distinct(items: Value[], args: Args): Value[] {
  const closure = args.optionalClosure();
  if (!closure || closure.arity < 2) return uniqueBy(items, closure && ((item) => closure.call(item)));
  const order = orderBy(closure);
  return items.filter((item, index) => items.findIndex((other) => order(other, item) === 0) === index);
}

function groups(items: Value[], args: Args): [Value, Value[]][] {
  const [groupOf, grouped] = [mapper(args), new ValueMap()];
  for (const item of items) {
    const key = groupOf(item);
    if (!grouped.has(key)) grouped.set(key, []);
    asList(grouped.read(key)).push(item);
  }
  return grouped.entries().map(([key, members]) => [key, asList(members)]);
}

function toPairs(value: Value): Pair[] {
  if (value instanceof ValueMap) return value.entries();
  if (value instanceof MapEntry) return [value.pair];
  if (Array.isArray(value)) return [[value[0] ?? null, value[1] ?? null]];
  return fail(`collectEntries() needs a map or a [key, value] pair, but got ${describe(value)}.`);
}

/** What lists, sets, maps and matchers have in common. */
export const iterableMethods: Methods<Value[]> = {
  any: (items, args) => items.some(predicate(args)),
  average: (items, args) => applyBinary('/', sum(items.map(mapper(args))), BigInt(items.length)),
  collect: (items, args) => items.map(mapper(args)),
  collectEntries: (items, args) => new ValueMap(items.map(mapper(args)).flatMap(toPairs)),
  collectMany: (items, args) =>
    items.map(mapper(args)).reduce<Value[]>((all, part) => fill(all, itemsOf(part) ?? [part]), []),
  contains: (items, args) => {
    const wanted = args.value(0);
    return items.some((item) => equals(item, wanted));
  },
  count: (items, args) => {
    const closure = args.optionalClosure();
    const wanted = closure ? null : args.value(0);
    return BigInt(items.filter((item) => (closure ? isCase(closure, item) : equals(item, wanted))).length);
  },
  countBy: (items, args) =>
    new ValueMap(groups(items, args).map(([key, members]) => [key, BigInt(members.length)])),
  each: (items, args) => {
    items.forEach(mapper(args));
    return items;
  },
  eachWithIndex: (items, args) => {
    const action = args.closure();
    for (const [index, item] of items.entries()) {
      action.call(...(item instanceof MapEntry && action.arity > 2 ? item.pair : [item]), BigInt(index));
    }
    return items;
  },
  every: (items, args) => items.every(predicate(args)),
  find: (items, args) => items.find(predicate(args)) ?? null,
  findAll: (items, args) => sameKind(items, items.filter(predicate(args))),
  findIndexOf: (items, args) => BigInt(items.findIndex(predicate(args))),
  findIndexValues: (items, args) =>
    items.map(predicate(args)).flatMap((holds, index) => (holds ? BigInt(index) : [])),
  findLastIndexOf: (items, args) => BigInt(items.findLastIndex(predicate(args))),
  findResult: (items, args) => {
    const [map, fallback] = [mapper(args), args.length > 0 ? args.value(0) : null];
    for (const item of items) {
      const result = map(item);
      if (result !== null) return result;
    }
    return fallback;
  },
  findResults: (items, args) => items.map(mapper(args)).filter((result) => result !== null),
  forEach: (items, args) => {
    items.forEach(mapper(args));
    return null;
  },
  grep: (items, args) => {
    const criterion = args.length > 0 ? args.value(0) : undefined;
    return items.filter((item) => (criterion === undefined ? isTruthy(item) : isCase(criterion, item)));
  },
  groupBy: (items, args) => new ValueMap(groups(items, args)),
  inject: (items, args) => {
    const step = args.closure();
    const all = args.length > 0 ? [args.value(0), ...items] : items;
    if (all.length === 0) fail('inject() needs a first value when the collection is empty.');
    return all.reduce((total, item) =>
      step.call(total, ...(item instanceof MapEntry && step.arity > 2 ? item.pair : [item])),
    );
  },
  isEmpty: (items) => items.length === 0,
  join: (items, args) => joinLimited(items, show, args.string(0, '')),
  max: (items, args) => best(items, args, 1),
  min: (items, args) => best(items, args, -1),
  size: (items) => BigInt(items.length),
  sum: (items, args) => {
    const terms = items.map(mapper(args));
    return sum(args.length > 0 ? [args.value(0), ...terms] : terms);
  },
  toList: (items) => [...items],
  toSet: setOf,
  toSorted: (items, args) => [...items].sort(orderBy(args.optionalClosure())),
  toUnique: distinct,
};
