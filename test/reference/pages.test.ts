import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printMdx } from '../../tools/mdx/index.ts';
import { convertFragment } from '../../tools/migrate/fragment.ts';
import { parseDescription } from '../../tools/reference/pages/markup.ts';
import { renderProse } from '../../tools/reference/pages/prose.ts';
import { checkMdxText } from '../../tools/verify/check/index.ts';
import { object, pagesOf, string } from './support.ts';

const print = (children) => printMdx({ type: 'root', children }).trimEnd();
const many = (count, schema) =>
  object(Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, schema])));

test('an entry has its name, then its type, default, values and constraints, then prose and examples', () => {
  const mode = {
    type: 'string',
    default: 'a',
    enum: ['a', 'b'],
    maxLength: 1,
    description: 'Picks.',
    examples: ['b'],
  };
  const page = pagesOf(object({ runMode: { ...mode, deprecated: true } }, { required: ['runMode'] }))[
    'index.mdx'
  ];
  expect(page.split('---\n\n')[1]).toBe(
    [
      '## `runMode` {/* #runmode */}',
      '<span className="badge badge--warning">Deprecated</span>',
      '**Type:** `string` (required)\\\n**Default:** `"a"`\\\n**Allowed values:** `"a"`, `"b"`\\\n**Maximum length:** `1`',
      'Picks.',
      '**Example:** `"b"`\n',
    ].join('\n\n'),
  );
});

test('names that differ only in case or punctuation keep their anchors in any order', () => {
  const anchors = (names) =>
    pagesOf(object(Object.fromEntries(names.map((name) => [name, string]))))['index.mdx'].match(/^## .*/gm);
  const names = ['a-b', 'A-B', 'a b', '$', '名'];
  expect(anchors(names)).toEqual(anchors(names.toReversed()).toReversed());
  expect(new Set(anchors(names).map((line) => line.split('/*')[1])).size).toBe(names.length);
});

test('a large schema is split by scope, with an index and sidebar metadata', () => {
  const pages = pagesOf(object({ top: string, index: many(70, string), '1-b': many(70, string) }));
  expect(Object.keys(pages)).toEqual([
    '.demyst-reference.json',
    '_category_.json',
    expect.stringMatching(/^index-\w{6}\.mdx$/),
    'index.mdx',
    'n1-b.mdx',
  ]);
  expect(pages['index.mdx']).toContain('- [`1-b`](./n1-b.mdx) (71 properties)\n\n## `top`');
  expect(pages['n1-b.mdx']).toContain('sidebar_position: 2');
});

test('properties stay on the front page when a large schema also has definitions', () => {
  const pages = pagesOf({ ...many(70, string), $defs: { spare: string } });
  expect(pages['index.mdx']).toContain('description: A reference for 70 properties.');
  expect(pages['index.mdx']).toContain('- [Definitions](./definitions.mdx) (1 definition)\n\n## `p0`');
  expect(pages['definitions.mdx']).toContain('## `spare`');
});

test.each([
  ['Sets `a` first', '**Sets `a` first**'],
  ['See [this](https://example.org).', 'See [this](https://example.org).'],
])('the title %j is shown as %j', (title, shown) => {
  expect(pagesOf(object({ x: { title } }))['index.mdx']).toContain(`\n\n${shown}\n`);
});

describe('a description', () => {
  test.each([
    ['Writes {sample}.bam to List<Path>', 'Writes \\{sample}.bam to List\\<Path>'],
    ['% of $HOME or $PATH', '% of \\$HOME or \\$PATH'],
    ['See {ref}`the guide <guide>`.', 'See the guide.'],
    [':::{note}\nMind.\n:::', ':::note\nMind.\n:::'],
    ['# Title\n\n[a](#b), [c][d]\n\n[d]: ../e.md', '**Title**\n\na, c (`../e.md`)'],
    ['[a](https://example.org "More")', '[a](https://example.org "More")'],
    ['![Plan](plan.png)', 'Plan (`plan.png`)'],
    ['One<br>two <b>bold</b> <name>', 'One\\\ntwo <b>bold</b> \\<name>'],
    [
      '<p>Use <code>a</code>.</p><p><a href="https://example.org" onclick="x()">More</a></p>',
      'Use `a`.\n\n[More](https://example.org)',
    ],
    ['Wraps it in <b> tags.', 'Wraps it in \\<b> tags.'],
    ['<script>alert(1)</script>', '\\<script>alert(1)\\</script>'],
  ])('%j is %j', (markdown, expected) => {
    expect(print(renderProse(markdown))).toBe(expected);
  });

  const pieces = [
    ...'a|b_c| |\n|\n\n|{|}|<|:x|$|`|*|_|# |- |1. |import |http://a.b|[|](u)|&amp;|:::|\\|    '.split('|'),
    ...'<br>|<b>|</b>|<p>|</p>|<ul><li>a</li></ul>|<a href="u">|</a>|<table><tr><td>a</td></tr></table>'.split(
      '|',
    ),
  ];
  const markdown = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(''));

  test('always compiles', () => {
    const faults = (text) =>
      checkMdxText(print(renderProse(text))).filter(({ ruleId }) => ruleId !== 'myst-leftover');
    fc.assert(
      fc.property(markdown, (text) => void expect(faults(text)).toEqual([])),
      { seed: 1, numRuns: 150 },
    );
  });

  test('that skips the parser gives what the parser would', () => {
    const words = (blocks) => blocks.map(({ type, children }) => [type, children?.map(({ value }) => value)]);
    const plain = fc
      .array(fc.constantFrom(...pieces.slice(0, 17), 'é', '. ', '\t'))
      .map((parts) => `A${parts.join('')}`);
    fc.assert(
      fc.property(
        plain,
        (text) => void expect(words(parseDescription(text))).toEqual(words(convertFragment(text))),
      ),
      { seed: 1, numRuns: 150 },
    );
  });
});
