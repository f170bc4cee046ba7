import type { Args } from '../values/args.ts';
import { applyBinary } from '../values/arithmetic.ts';
import { equals, naturalOrder, setOf } from '../values/equality.ts';
import { type MapEntry, ValueMap } from '../values/map.ts';
import type { Methods, Value } from '../values/value.ts';
import { iterableMethods, mapper, orderBy, predicate } from './iterables.ts';

function fromEntries(model: ValueMap, entries: Value): ValueMap {
  return model.with((entries as MapEntry[]).map((entry) => entry.pair));
}

function sort(map: ValueMap, args: Args): ValueMap {
  const closure = args.optionalClosure();
  if (closure) return fromEntries(map, map.items().sort(orderBy(closure)));
  return map.with(map.entries().sort(([left], [right]) => naturalOrder(left, right)));
}

export const mapMethods: Methods<ValueMap> = {
  clear: (map) => {
    for (const key of map.keys()) map.delete(key);
    return null;
  },
  clone: (map) => map.with(map.entries()),
  containsKey: (map, args) => map.has(args.value(0)),
  containsValue: (map, args) => {
    const wanted = args.value(0);
    return map.values().some((value) => equals(value, wanted));
  },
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
  keySet: (map) => setOf(map.keys()),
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
