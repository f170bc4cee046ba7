import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findConflicts, mergeText } from '../../../tools/migrate/write/merge.ts';

const lines = (words: string) => `${words.split(' ').join('\n')}\n`;

test.each([
  ['distant changes', 'a b c d', 'A b c d', 'a b c D', 'A b c D'],
  ['neighbouring changes', 'a b c', 'A b c', 'a B c', 'A B c'],
  ['an insertion after a change', 'a b', 'A b', 'a new b', 'A new b'],
  ['an insertion before a change', 'a b', 'a B', 'a new b', 'a new B'],
  ['the same change on both sides', 'a b c d', 'a B c d', 'a B c D', 'a B c D'],
  ['a deletion and a distant change', 'a b c d', 'b c d', 'a b c D', 'b c D'],
])('merges %s', (_, base, site, source, merged) => {
  expect(mergeText(lines(base), lines(site), lines(source))).toEqual({ text: lines(merged), conflicts: [] });
});

test.each([
  ['two changes to one line', 'a b c', 'a X c', 'a Y c'],
  ['two insertions at one place', 'a c', 'a X c', 'a Y c'],
  ['a change to a deleted line', 'a b c', 'a c', 'a Y c'],
  ['an insertion beside a deletion', 'a b c', 'a c', 'a b Y c'],
  ['a line that would be doubled', 'a b c', 'a B X c', 'a b X c'],
])('marks %s as a conflict', (_, base, site, source) => {
  const { text, conflicts } = mergeText(lines(base), lines(site), lines(source));
  expect(conflicts).toEqual([2]);
  expect(findConflicts(text)).toEqual([2]);
});

test('never loses a line that either side added, and equals the only side that changed', () => {
  const text = (extra: string) =>
    fc.array(fc.constantFrom('a', 'b', 'c', '', extra), { maxLength: 12 }).map((all) => all.join('\n'));
  const count = (within: string, word: string) => within.split(word).length - 1;
  fc.assert(
    fc.property(text('d'), text('EDIT'), text('NEW'), (base, site, source) => {
      const merged = mergeText(base, site, source).text;
      expect(count(merged, 'EDIT')).toBe(count(site, 'EDIT'));
      expect(count(merged, 'NEW')).toBe(count(source, 'NEW'));
      expect(mergeText(base, site, base).text).toBe(site);
      expect(mergeText(base, base, source).text).toBe(source);
      expect(mergeText(base, site, site).text).toBe(site);
    }),
    { numRuns: 1000 },
  );
});
