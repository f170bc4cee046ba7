import { fail, failAs } from '../errors.ts';
import { checkListLength } from '../limits.ts';
import { type Args, asList } from '../values/args.ts';
import { append, sameKind } from '../values/arithmetic.ts';
import { equals, keyOf } from '../values/equality.ts';
import { KeySet, ValueMap } from '../values/map.ts';
import { fill, type Methods, Range, type Value, ValueSet } from '../values/value.ts';
import { distinct, flatten, mapper, orderBy, predicate } from './iterables.ts';
import type { Random } from './random.ts';

function present(item: Value | undefined, args: Args): Value {
  return item === undefined
    ? failAs(
        args.length > 0 ? 'IndexOutOfBoundsException' : 'NoSuchElementException',
        `${args.name}() found no such item in the list.`,
      )
    : item;
}

export function collation(args: Args): { size: number; step: number; keepRemainder: boolean } {
  const size = args.integer(0);
  const hasStep = typeof args.peek(1) === 'bigint';
  const [step, keepRemainder] = [hasStep ? args.integer(1) : size, args.boolean(hasStep ? 2 : 1, true)];
  if (size < 1 || step < 1) fail('collate() needs a size and a step of 1 or more.');
  return { size, step, keepRemainder };
}

function collate(items: Value[], args: Args): Value[] {
  const { size, step, keepRemainder } = collation(args);
  checkListLength((items.length / step) * Math.min(size, items.length));
  const chunks = Array.from({ length: Math.ceil(items.length / step) }, (_, index) =>
    items.slice(index * step, index * step + size),
  );
  return chunks.filter((chunk) => keepRemainder || chunk.length === size);
}

function replaceItems(list: Value[], items: Value[]): Value[] {
  if (list instanceof KeySet) list.keepInMap(items);
  list.length = 0;
  return fill(list, items);
}

/** `sort` and `unique` change a list in place, unless their first argument is `false`. */
function inPlace(list: Value[], items: Value[], args: Args): Value[] {
  return args.boolean(0, true) && !(list instanceof Range || list instanceof ValueSet)
    ? replaceItems(list, items)
    : items;
}

function keepWhere(list: Value[], keep: (item: Value) => boolean): boolean {
  const before = list.length;
  return replaceItems(list, list.filter(keep)).length < before;
}

function memberOf(items: Value[]): (item: Value) => boolean {
  const keys = new Set(items.map(keyOf));
  return (item) => keys.has(keyOf(item));
}

/** A closure to test with, or a collection to be in. */
function selection(args: Args): (item: Value) => boolean {
  return Array.isArray(args.peek(0)) ? memberOf(args.list(0)) : predicate(args);
}

function leadingRun(list: Value[], args: Args): number {
  const holds = predicate(args);
  const end = list.findIndex((item) => !holds(item));
  return end < 0 ? list.length : end;
}

function positionOf(list: Value[], args: Args, search: 'findIndex' | 'findLastIndex'): number {
  const wanted = args.value(0);
  return list[search]((item) => equals(item, wanted));
}

function removeElement(list: Value[], args: Args): boolean {
  const index = positionOf(list, args, 'findIndex');
  if (index >= 0) replaceItems(list, list.toSpliced(index, 1));
  return index >= 0;
}

function removeAll(list: Value[], args: Args): boolean {
  const unwanted = selection(args);
  return keepWhere(list, (item) => !unwanted(item));
}

/** In the order of Java's swaps, so that a seed gives the same list. */
export function shuffle(list: Value[], random: Random): Value[] {
  for (let last = list.length - 1; last > 0; last--) {
    const other = random.nextInt(last + 1);
    [list[last], list[other]] = [list[other] ?? null, list[last] ?? null];
  }
  return list;
}

function combinations(lists: Value[]): Value[][] {
  return lists.reduce<Value[][]>(
    (rows, list) => {
      checkListLength(rows.length * asList(list).length);
      return asList(list).flatMap((item) => rows.map((row) => [...row, item]));
    },
    [[]],
  );
}

export const listMethods: Methods<Value[]> = {
  add: (list, args) => {
    const before = list.length;
    if (args.length > 1) list.splice(args.integer(0), 0, args.value(1));
    else append(list, [args.value(0)]);
    return list.length > before;
  },
  addAll: (list, args) => {
    const before = list.length;
    if (typeof args.peek(0) === 'bigint' && Array.isArray(args.peek(1))) {
      const added = [...args.list(1)];
      append(list, [...added, ...list.splice(args.integer(0))]);
    } else append(list, args.length > 1 ? args.rest() : asList(args.value(0)));
    return list.length > before;
  },
  asImmutable: (list) => sameKind(list, [...list]),
  asList: (list) => [...list],
  clear: (list) => replaceItems(list, []),
  clone: (list) => sameKind(list, [...list]),
  collate,
  combinations: (list, args) => combinations(list).map(mapper(args)),
  containsAll: (list, args) => args.list(0).every(memberOf(list)),
  disjoint: (list, args) => !args.list(0).some(memberOf(list)),
  drop: (list, args) => list.slice(Math.max(0, args.integer(0))),
  dropRight: (list, args) => list.slice(0, Math.max(0, list.length - args.integer(0))),
  dropWhile: (list, args) => list.slice(leadingRun(list, args)),
  first: (list, args) => present(list[0], args),
  flatten: (list) => sameKind(list, flatten(list)),
  get: (list, args) => present(list[args.integer(0)], args),
  getFirst: (list, args) => present(list[0], args),
  getIndices: (list) => list.map((_, index) => BigInt(index)),
  getLast: (list, args) => present(list.at(-1), args),
  head: (list, args) => present(list[0], args),
  indexed: (list, args) => {
    const first = args.integer(0, 0);
    return new ValueMap(list.map((item, index) => [BigInt(index + first), item]));
  },
  indexOf: (list, args) => BigInt(positionOf(list, args, 'findIndex')),
  init: (list) => list.slice(0, -1),
  intersect: (list, args) => sameKind(list, list.filter(memberOf(args.list(0)))),
  last: (list, args) => present(list.at(-1), args),
  lastIndexOf: (list, args) => BigInt(positionOf(list, args, 'findLastIndex')),
  pop: (list, args) => present(list.shift(), args),
  push: (list, args) => list.unshift(args.value(0)) > 0,
  remove: (list, args) => {
    if (typeof args.peek(0) === 'bigint' && !(list instanceof ValueSet)) {
      return present(list.splice(args.integer(0), 1)[0], args);
    }
    return removeElement(list, args);
  },
  removeAll,
  removeAt: (list, args) => present(list.splice(args.integer(0), 1)[0], args),
  removeElement,
  removeIf: removeAll,
  removeLast: (list, args) => present(list.pop(), args),
  retainAll: (list, args) => keepWhere(list, selection(args)),
  reverse: (list, args) => (args.boolean(0, false) ? list : [...list]).reverse(),
  reverseEach: (list, args) => {
    [...list].reverse().forEach(mapper(args));
    return list;
  },
  set: (list, args) => {
    const previous = present(list[args.integer(0)], args);
    list[args.integer(0)] = args.value(1);
    return previous;
  },
  sort: (list, args) => inPlace(list, [...list].sort(orderBy(args.optionalClosure())), args),
  split: (list, args) => {
    const verdicts = list.map(predicate(args));
    return [true, false].map((side) => list.filter((_, index) => verdicts[index] === side));
  },
  step: (list, args) => {
    const [map, step] = [mapper(args), args.integer(0)];
    return (step < 0 ? [...list].reverse() : list).filter((_, index) => index % step === 0).map(map);
  },
  subList: (list, args) => {
    const [from, to] = [args.integer(0), args.integer(1)];
    if (from < 0 || to > list.length || from > to)
      fail(`${from} to ${to} is out of range for a list of ${list.length}.`);
    return list.slice(from, to);
  },
  tail: (list) => list.slice(1),
  take: (list, args) => list.slice(0, Math.max(0, args.integer(0))),
  takeRight: (list, args) => list.slice(Math.max(0, list.length - args.integer(0))),
  takeWhile: (list, args) => list.slice(0, leadingRun(list, args)),
  toArray: (list) => [...list],
  transpose: (list) => {
    const rows = list.map(asList);
    const length = rows.reduce((least, row) => Math.min(least, row.length), rows[0]?.length ?? 0);
    return Array.from({ length }, (_, column) => rows.map((row) => row[column] ?? null));
  },
  unique: (list, args) => inPlace(list, distinct(list, args), args),
  withIndex: (list, args) => {
    const first = args.integer(0, 0);
    return list.map((item, index) => [item, BigInt(index + first)]);
  },
};
