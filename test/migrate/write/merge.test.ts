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
  ['a change between two that both sides made', 'v1 a b c v1', 'v2 a B c v2', 'v2 a b c v2', 'v2 a B c v2'],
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

test.each([
  ['a paragraph', 'a  b  c', 'a  X  c', 'a  b  X  c'],
  ['an import', 'a b c', 'X a b c', 'a b X c'],
])('does not silently double %s that both sides added', (_, base, site, source) => {
  expect(mergeText(lines(base), lines(site), lines(source)).conflicts).toHaveLength(1);
});

test('follows a paragraph whose neighbours were deleted and added', () => {
  const merged = mergeText(lines('a  b  c  x y z'), lines('a  b  c  x Y z'), lines('x y z  d  e  f  g'));
  expect(merged).toEqual({ text: lines('x Y z  d  e  f  g'), conflicts: [] });
});

test('merges into a long page of which the site changed thousands of lines', () => {
  const rows = Array.from({ length: 6000 }, (_, row) => `row${row}`);
  const site = rows.map((row, at) => (at % 2 ? `${row}!` : row));
  const changed = (all: string[]) => all.with(3000, 'new').join('\n');
  expect(mergeText(rows.join('\n'), site.join('\n'), changed(rows))).toEqual({
    text: changed(site),
    conflicts: [],
  });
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
