import { expect, test } from 'vitest';
import { checkMdxText } from '../../../tools/verify/index.ts';

const found = (text: string, options?) =>
  checkMdxText(text, options).map(({ ruleId, line, column }) => `${ruleId} ${line}:${column}`);

test.each([
  ['Needs <8 GB', 'mdx-syntax 1:8'],
  ['See <https://example.org/a>', 'mdx-syntax 1:12'],
  ['Text\n\n<!-- old -->', 'mdx-syntax 3:2'],
  ['Text\n\n<div>\n\nOpen', 'mdx-syntax 3:1'],
  ['## Title {#id}', 'mdx-syntax 1:11'],
  ['export default 1\nexport default 2', 'mdx-syntax 2:8'],
  ['Text\n\nWrites {sample}.bam', 'mdx-undefined-name 3:9'],
  ['Runs each {process} once', 'mdx-undefined-name 1:12'],
  ['The {location} field', 'mdx-undefined-name 1:6'],
  ['<img src={logo} />', 'mdx-undefined-name 1:11'],
  ['<div {...rest} />', 'mdx-undefined-name 1:10'],
  ['<Tabs>a</Tabs>', 'mdx-undefined-name 1:1'],
  ['export const A = () => <Missing />', 'mdx-undefined-name 1:25'],
  ['{[1].map((x) => x)} {x}', 'mdx-undefined-name 1:22'],
  ['<b style="color:red">a</b>', 'mdx-style-string 1:1'],
  ['---\ntitle: a: b\n---', 'mdx-front-matter 2:1'],
  ['---\ntitle: a\nkeywords: a, b\n---', 'mdx-front-matter 3:1'],
  ['```{note}\nHi\n```', 'myst-leftover 1:1'],
  [':::{note}\nHi\n:::', 'myst-leftover 1:1'],
  [':::\\{note}\nHi\n:::', 'myst-leftover 1:1'],
  ['See {ref}`intro`.', 'myst-leftover 1:5'],
  ['See {py:func}`run`.', 'myst-leftover 1:5'],
  ['See \\{py:func}`run`.', 'myst-leftover 1:5'],
  ['(intro)=\n## Intro', 'myst-leftover 1:1'],
  ['Version {{ release }}', 'myst-leftover 1:9'],
  ['% A comment', 'myst-leftover 1:1'],
  ['Term\n: Meaning', 'myst-leftover 2:1'],
  [':::seealso\nHi\n:::', 'mdx-unused-directive 1:1'],
  [':::note Title\nHi\n:::', 'mdx-unused-directive 1:1'],
  ['Use host:ports[0]', 'mdx-unused-directive 1:9'],
  ['## A\n\n[b](#b)', 'mdx-broken-anchor 3:1'],
  ['# Title\n\n[top](#title)', 'mdx-broken-anchor 3:1'],
  ['## A\n\n<Anchor id="a" />', 'mdx-duplicate-id 3:1'],
  ['A {/* TODO(demyst): convert {foo} */}', 'todo-marker 1:3'],
  ['A\n<<<<<<< site\nB\n=======\nC\n>>>>>>> source', 'merge-conflict 2:1'],
])('%j is a %s', (text, expected) => {
  expect(found(text)).toEqual([expected]);
});

test.each([
  'Writes \\{sample}.bam, `{sample}` and `` {ref}`x` `` for ubuntu:jammy',
  '````md\n```{note}\n```\n(a)=\n% b\n:::{tip}\n````',
  '$\\frac{a}{b}$\n\n$$\n% c\n{x}\n$$',
  "import Tabs from '@theme/Tabs';\n\n<Tabs values={[{ label: frontMatter.title }]} style={{ top: 0 }} />",
  '{twice(2)} {Math.max(1, props.n)}\n\nexport function twice(n) { return half(n) * 4; }\nexport const half = (n) => n / 2',
  "<button onClick={() => alert(window.name)}>a</button> <img src={require('./a.png').default} />",
  '<AddedInVersion version="1" />\n\n:::note[Title]\nHi\n:::',
  '## A {/* #first */}\n\n## Größe\n\n## Größe\n\n<Anchor id="x" /> [a](#first) [b](#gr%C3%B6%C3%9Fe-1) [c](#x)',
  '---\nmdx:\n  format: md\n---\n\nNeeds <8 GB for {sample}',
  "```mdx-code-block\nimport A from '@theme/A';\n```\n\n<A />",
  'A marker reads `{/* TODO(demyst): why */}`.',
])('accepts %j', (text) => {
  expect(found(text)).toEqual([]);
});

test('allows the MDX 1 forms when the site does', () => {
  const text = '## A {#b}\n\n<!-- {c} -->\n\n:::note Title\n[a](#b)\n:::';
  expect(found(text, { mdx1Compat: true })).toEqual([]);
});
