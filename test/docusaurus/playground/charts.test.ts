import { expect, test } from 'vitest';
import { formatDuration } from '../../../tools/docusaurus/playground/ui/format.ts';
import { packLanes, timeTicks } from '../../../tools/docusaurus/playground/views/placements.ts';

test.each([
  [0, '0s'],
  [250, '250ms'],
  [10_040, '10s'],
  [59_990, '1m'],
  [90_000, '1m 30s'],
  [3_599_900, '1h'],
  [7_190_000, '2h'],
  [3_900_000, '1h 5m'],
])('%d ms is %s', (milliseconds, text) => {
  expect(formatDuration(milliseconds)).toBe(text);
});

test('a lane is used again as soon as it is free', () => {
  const [a, b, c] = [
    { started: 0, ended: 5 },
    { started: 0, ended: 9 },
    { started: 5, ended: 7 },
  ];
  expect(packLanes([a, b, c])).toEqual([[a, c], [b]]);
});

test('ticks are round, and few at any scale', () => {
  expect(timeTicks(47 * 60_000).map(formatDuration)).toEqual(['0s', '10m', '20m', '30m', '40m']);
  for (let end = 1; end < 1e13; end *= 3) expect(timeTicks(end).length).toBeLessThanOrEqual(6);
});
