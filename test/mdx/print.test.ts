import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  admonition,
  code,
  comment,
  element,
  heading,
  inlineCode,
  link,
  list,
  paragraph,
  text,
} from '../../tools/mdx/build.ts';
import { printMdx, rememberSource } from '../../tools/mdx/index.ts';
import { parseMyst } from '../../tools/myst/index.ts';
import { markdownSoup } from '../migrate/support/arbitraries.ts';
import { renderMdx } from '../migrate/support/render.ts';
import { shownIn } from '../migrate/support/shown.ts';

const print = (...children) => printMdx({ type: 'root', children });
const row = (...children) => ({ type: 'tableRow', children: [{ type: 'tableCell', children }] });

describe('any text stays text', () => {
  test.for([
    ['a paragraph', (value) => paragraph([text(value)])],
    ['a heading', (value) => heading(2, [text(value)])],
    ['a link', (value) => paragraph([link('https://example.org', [text(value)])])],
    ['inline code', (value) => paragraph([inlineCode(value)])],
    ['a list item', (value) => list([[paragraph([text(value)])]])],
    ['a table cell', (value) => ({ type: 'table', children: [row(text(value))] })],
    ['an element', (value) => element('p', {}, [text(value)])],
    ['an attribute', (value) => element('AddedInVersion', { version: value })],
    ["an admonition's title", (value) => admonition('note', [text(value)], [comment(value)])],
    ['code in an admonition', (value) => admonition('note', undefined, [code(value)])],
  ])('in %s', { timeout: 600_000 }, async ([, build]) => {
    const words = markdownSoup.filter((value) => /\w/.test(value));
    await fc.assert(
      fc.asyncProperty(words, async (value) => {
        expect(shownIn(await renderMdx(print(build(value)))).text).toContain(value.replace(/\s+/g, ''));
      }),
      { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 60) },
    );
  });
});

test('only the smallest changed node is printed afresh', () => {
  const source = '+   One  __bold__\n    [two](a.md)\n+   Three\n\n\n| a   | b |\n|-----|---|\n| `c` |   |\n';
  const tree = parseMyst(source);
  rememberSource(tree, source);
  tree.children[0].children[0].children[0].children.at(-1).url = 'a.mdx';
  tree.children[1].children[1].children[0].children[0].value = 'd|e';
  expect(printMdx(tree)).toBe(source.replace('a.md', 'a.mdx').replace('`c`', '`d\\|e`'));
});
