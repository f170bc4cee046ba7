import { mapper } from '../stdlib/iterables.ts';
import { Random } from '../stdlib/random.ts';
import { keyOf } from '../values/equality.ts';
import { Callable, type Value } from '../values/value.ts';
import { condition, derive, expand, gather, type Operators, type Use } from './operator.ts';

function keep(use: Use, test: (item: Value) => boolean): Value {
  return expand(use, 'same', (item) => (test(item) ? [item] : []));
}

function sample(items: Value[], size: number, random: Random): Value[] {
  const pool = [...items];
  return Array.from({ length: Math.min(size, pool.length) }, () => {
    const index = random.nextInt(pool.length);
    const chosen = pool[index] ?? null;
    pool[index] = pool.at(-1) ?? null;
    pool.pop();
    return chosen;
  });
}

export const filtering: Operators = {
  distinct: (use) => {
    const map = mapper(use.args);
    let last: string | undefined;
    return keep(use, (item) => {
      const before = last;
      last = keyOf(map(item));
      return last !== before;
    });
  },
  filter: (use) => {
    use.args.value(0);
    return keep(use, condition(use.args));
  },
  first: (use) => {
    const test = condition(use.args);
    return derive(use, 'value', (output) => ({ next: (item) => test(item) && output.emit(item) }));
  },
  ifEmpty: (use) => {
    const fallback = use.args.value(0);
    let isEmpty = true;
    return derive(use, 'same', (output) => ({
      next: (item) => {
        isEmpty = false;
        output.emit(item);
      },
      done: () => isEmpty && output.emit(fallback instanceof Callable ? fallback.call() : fallback),
    }));
  },
  last: (use) => gather(use, 'value', (items) => items.slice(-1)),
  randomSample: (use) => {
    const size = use.args.integer(0);
    const random = use.args.length > 1 ? new Random(use.args.integer(1)) : use.session.random;
    return gather(use, 'queue', (items) => sample(items, size, random));
  },
  take: (use) => {
    let left = use.args.integer(0);
    return derive(use, 'queue', (output) => {
      if (left === 0) output.close();
      return {
        next: (item) => {
          output.emit(item);
          if (--left === 0) output.close();
        },
      };
    });
  },
  unique: (use) => {
    const [map, seen] = [mapper(use.args), new Set<string>()];
    return keep(use, (item) => seen.size < seen.add(keyOf(map(item))).size);
  },
  until: (use) => {
    const stops = condition(use.args);
    return derive(use, 'queue', (output) => ({
      next: (item) => (stops(item) ? output.close() : output.emit(item)),
    }));
  },
};
