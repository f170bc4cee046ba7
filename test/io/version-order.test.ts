import { expect, test } from 'vitest';
import { compareVersions } from '../../tools/io/version-order.ts';

test('orders every pair of versions, previews before their release', () => {
  const order =
    `v9 24.10 25.1.dev3 25.1a1 25.1.0-beta.2 25.1.0-beta.10 25.1.0-rc1 25.1-rc2 25.1 25.1.post1 25.1.1
    25.04.0-edge 25.04 25.10 legacy stable`.split(/\s+/);
  for (const [i, a] of order.entries())
    for (const [j, b] of order.entries())
      expect(Math.sign(compareVersions(a, b)), `${a} against ${b}`).toBe(Math.sign(i - j));
});

test('takes a missing number for zero', () => {
  expect(compareVersions('v25.1', '25.01.0')).toBe(0);
});
