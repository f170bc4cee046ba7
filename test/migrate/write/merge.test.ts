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

test.each([
  ['a block that one side deletes and the other moves', 'a  b  c  d  e', 'a  c  d  e', 'a  c  d  b  e'],
  ['a block that both sides move', 'a  b  c  d  e  f', 'a  c  d  b  e  f', 'a  c  d  e  f  b'],
  ['an insertion amid rewritten text', 'a  head  text  z', 'a  new  head!  z', 'a  head  mine  text  z'],
  ['an edit to one of two equal blocks', 'a  b  b  z', 'a  b!  b  z', 'a  b  z'],
  ['an insertion beside a repeated block', 'a  b  z', 'a  b  b  z', 'a  mine  b  z'],
])('does not guess at the place of %s', (_, base, site, source) => {
  expect(mergeText(lines(base), lines(site), lines(source)).conflicts).not.toEqual([]);
  expect(mergeText(lines(base), lines(source), lines(site)).conflicts).not.toEqual([]);
});

test('puts every block where it belongs, or else reports a conflict', () => {
  const blocks = ['one', 'two', 'three', 'four', 'five', 'six'].map((word, at) =>
    at % 2 ? `\`\`\`sh\nrun ${word}\n\`\`\`` : `Text ${word}.`,
  );
  const edit = fc.record({ at: fc.nat(5), kind: fc.constantFrom('edit', 'delete', 'insert', 'fence') });
  const edits = fc.uniqueArray(edit, { selector: ({ at }) => at, minLength: 2, maxLength: 5 });
  const apply = (some: { at: number; kind: string }[]) =>
    blocks
      .flatMap((block, at) => {
        const results = {
          edit: block.replace(/[a-z]+(?=\.|\n```$)/, '$& again'),
          delete: [],
          insert: [`New ${at}.`, block],
          fence: [`\`\`\`sh\nnew ${at}\n\`\`\``, block],
        };
        return results[some.find((one) => one.at === at)?.kind] ?? block;
      })
      .map((block) => `${block}\n\n`)
      .join('');
  let clean = 0;
  fc.assert(
    fc.property(edits, fc.nat(3), (all, split) => {
      const { text, conflicts } = mergeText(
        apply([]),
        apply(all.slice(0, split + 1)),
        apply(all.slice(split + 1)),
      );
      if (conflicts.length > 0) return;
      clean++;
      expect(text).toBe(apply(all));
    }),
    { numRuns: 5000, seed: 1 },
  );
  expect(clean).toBeGreaterThan(3000);
});
