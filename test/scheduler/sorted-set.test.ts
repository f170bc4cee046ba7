import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SortedSet } from '../../tools/scheduler/cluster/sorted-set.ts';

test('finds what a scan of a sorted list finds', () => {
  const steps = fc.array(fc.tuple(fc.nat(40), fc.nat(10), fc.nat(10)), { maxLength: 150, size: 'max' });
  const property = fc.property(steps, (steps) => {
    const set = new SortedSet<number>((a, b) => a - b);
    const weights = new Map<number, number>();
    for (const [item, weight, limit] of steps) {
      if (weights.delete(item)) set.delete(item);
      else set.add(item, weights.set(item, weight).get(item));
      const light = [...weights.keys()].filter((key) => weights.get(key) <= limit);
      expect(set.first(limit)).toBe(light.sort((a, b) => a - b)[0]);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});
