import { fail } from '../errors.ts';
import type { Args } from '../values/args.ts';
import { applyBinary } from '../values/arithmetic.ts';
import { equals, naturalOrder, setOf } from '../values/equality.ts';
import { KeySet, type MapEntry, ValueMap } from '../values/map.ts';
import { fill, type Methods, type Value } from '../values/value.ts';
import { iterableMethods, mapper, orderBy, predicate } from './iterables.ts';

function fromEntries(model: ValueMap, entries: Value): ValueMap {
  return model.with((entries as MapEntry[]).map((entry) => entry.pair));
}

function sort(map: ValueMap, args: Args): ValueMap {
  const closure = args.optionalClosure();
  if (closure) return fromEntries(map, map.items().sort(orderBy(closure)));
  return map.with(map.entries().sort(([left], [right]) => naturalOrder(left, right)));
}

/** `null` removes the key. */
function store(map: ValueMap, key: Value, value: Value): Value {
  if (value === null) map.delete(key);
  else map.set(key, value);
  return value;
}

function removeWhere(map: ValueMap, args: Args, verdict: boolean): boolean {
  if (args.length === 0) fail(`${args.name}() needs a closure.`);
  const [test, before] = [predicate(args), map.size];
  for (const entry of map.items()) if (test(entry) === verdict) map.delete(entry.pair[0]);
  return map.size < before;
}

export const mapMethods: Methods<ValueMap> = {
  clear: (map) => {
    for (const key of map.keys()) map.delete(key);
    return null;
  },
  clone: (map) => map.with(map.entries()),
  compute: (map, args) =>
    store(map, args.value(0), args.closure().call(args.value(0), map.get(args.value(0)) ?? null)),
  computeIfAbsent: (map, args) => {
    const [make, key] = [args.closure(), args.value(0)];
    return map.get(key) ?? store(map, key, make.call(key));
  },
  containsKey: (map, args) => map.has(args.value(0)),
  containsValue: (map, args) => {
    const wanted = args.value(0);
    return map.values().some((value) => equals(value, wanted));
  },
  drop: (map, args) => map.with(map.entries().slice(Math.max(0, args.integer(0)))),
  each: (map, args) => {
    map.items().forEach(mapper(args));
    return map;
  },
  entrySet: (map) => setOf(map.items()),
  findAll: (map, args) => fromEntries(map, map.items().filter(predicate(args))),
  get: (map, args) => {
    const [key, fallback] = [args.value(0), args.length > 1 ? args.value(1) : undefined];
    if (fallback !== undefined && !map.has(key)) map.set(key, fallback);
    return map.get(key) ?? (map.makeDefault ? map.read(key) : null);
  },
  getOrDefault: (map, args) => {
    const fallback = args.value(1);
    return map.has(args.value(0)) ? map.read(args.value(0)) : fallback;
  },
  groupBy: (map, args) => {
    const groups = iterableMethods.groupBy?.(map.items(), args) as ValueMap;
    return new ValueMap(groups.entries().map(([key, entries]) => [key, fromEntries(map, entries)]));
  },
  keySet: (map) => Object.assign(fill(new KeySet(), map.keys()), { owner: map }),
  merge: (map, args) => {
    const [combine, key, value] = [args.closure(), args.value(0), args.value(1)];
    const present = map.get(key) ?? null;
    return store(map, key, present === null ? value : combine.call(present, value));
  },
  put: (map, args) => {
    const previous = map.get(args.value(0)) ?? null;
    map.set(args.value(0), args.value(1));
    return previous;
  },
  putAll: (map, args) => applyBinary('<<', map, args.map(0)),
  putIfAbsent: (map, args) => {
    const [previous, value] = [map.get(args.value(0)) ?? null, args.value(1)];
    if (previous === null) map.set(args.value(0), value);
    return previous;
  },
  remove: (map, args) => {
    const previous = map.get(args.value(0)) ?? null;
    map.delete(args.value(0));
    return previous;
  },
  removeAll: (map, args) => removeWhere(map, args, true),
  retainAll: (map, args) => removeWhere(map, args, false),
  size: (map) => BigInt(map.size),
  sort,
  subMap: (map, args) => {
    const keys = Array.isArray(args.peek(0)) ? args.list(0) : args.rest();
    return map.with(keys.filter((key) => map.has(key)).map((key) => [key, map.read(key)]));
  },
  take: (map, args) => map.with(map.entries().slice(0, args.integer(0))),
  toSorted: sort,
  values: (map) => map.values(),
  withDefault: (map, args) => Object.assign(new ValueMap(map.entries()), { makeDefault: args.closure() }),
};
