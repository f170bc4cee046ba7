import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { mystExtensions, remarkMyst } from '../../tools/myst/index.ts';

const processor = (options = {}) =>
  unified()
    .use(remarkParse)
    .use(remarkMyst, { extensions: mystExtensions, ...options })
    .use(remarkStringify);

/** A tree on one line: `type(children)`. */
const sketch = ({ type, children }) => (children ? `${type}(${children.map(sketch).join(' ')})` : type);
const blocksOf = (myst: string, options = {}) => processor(options).parse(myst).children;
const sketchOf = (myst: string, options = {}) => blocksOf(myst, options).map(sketch).join(' ');

describe('the syntax', () => {
  test.for([
    ['(label)=\n% comment\n+++', 'mystTarget mystComment mystBreak'],
    [
      'a {role}`b` {{ c }} $d$ [e]{.f}',
      'paragraph(text mystRole text mystSubstitution text inlineMath text mystAttributes)',
    ],
    ['`{role}` `b` \\{role}`c`', 'paragraph(inlineCode text inlineCode text inlineCode)'],
    ['```\n(label)=\n:::{note}\n```', 'code'],
    [
      'a\n: b\n: c\n\nd\n\n: e',
      `definitionList(definitionTerm(text) ${'definitionDescription(paragraph(text)) '.repeat(2)}definitionTerm(text) definitionDescription(paragraph(text)))`,
    ],
    ['two\nlines\n: are no term', 'paragraph(text)'],
    ['outside\n\n- : inside', 'paragraph(text) list(listItem(paragraph(text)))'],
    [':name: body\n  more', 'definitionList(definitionTerm(text) definitionDescription(paragraph(text)))'],
    ['> :::{note}\n> a\n> :::\n\nb', 'blockquote(mystDirective) paragraph(text)'],
    ['- :::{note}\n:::\n\n# Still a heading', 'list(listItem(mystDirective)) paragraph(text) heading(text)'],
    ['$$a$$ (label)\n\n\\begin{align}\nb\n\\end{align}', 'math math'],
  ])('of %j', ([myst, expected]) => expect(sketchOf(myst)).toBe(expected));

  test('of an extension that is off is text', () => {
    expect(sketchOf(':::{note}\n:::\n\na\n: {{ b }} $c$ ~~d~~', { extensions: [] })).toBe(
      'paragraph(text) paragraph(text)',
    );
  });

  test('of a half-converted page keeps its MDX whole', () => {
    expect(sketchOf("import A from './a';\n\n<A b={{ c: '>' }} />\n\n{ref}`d` {e}", { mdx: true })).toBe(
      'mdxSource mdxSource paragraph(mystRole text mdxSource)',
    );
  });
});

test('a directive keeps its text unparsed, and knows its place', () => {
  expect(blocksOf('\n::::{Figure} a.png\n:alt: b\n\n:::\n::::')).toMatchObject([
    {
      name: 'Figure',
      argument: 'a.png',
      value: ':alt: b\n\n:::',
      closed: true,
      position: { start: { line: 2 }, end: { line: 6 } },
    },
  ]);
});

test('remark-stringify writes MyST back', () => {
  const myst = '(a)=\n\n:::{note} b\nc\n:::\n\nTerm\n: {kbd}`d` {{ e }}\n\n% f\n';
  expect(String(processor().processSync(myst))).toBe(myst);
});
