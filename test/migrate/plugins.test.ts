import { compile, evaluate } from '@mdx-js/mdx';
import { build } from 'esbuild';
import { createElement } from 'react';
import * as runtime from 'react/jsx-runtime';
import { renderToStaticMarkup } from 'react-dom/server';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { allCodemods } from '../../tools/migrate/codemods/index.ts';
import * as demyst from '../../tools/remark.ts';
import { describeWithShared, repositoryRoot } from '../support/shared.ts';
import { nextflowPages, samples, shuffled } from './support/orders.ts';

const myst =
  '* Keeps its {bullet}.\n\n::::{note}\n:::{versionadded} 1.0\n:::\n::::\n\nTerm\n: {kbd}`Esc` {odd}`x`\n';

const named = Object.entries(demyst).filter(([name]) => /^remark(?!Myst(?:ToMdx)?$)/.test(name));
const plugins = named.map(([, plugin]) => plugin);

function run(text: string, ...chain) {
  return unified().use(remarkParse).use(demyst.remarkMyst).use(chain).use(remarkStringify).processSync(text);
}

function expectAnyOrder(text: string, seeds: number[]) {
  const whole = run(text, demyst.remarkMystToMdx);
  for (const seed of seeds) {
    const chained = run(text, ...shuffled(plugins, seed));
    expect(String(chained), `seed ${seed}`).toBe(String(whole));
    expect(chained.messages.map(String)).toEqual(whole.messages.map(String));
    const someThenAll = [...shuffled(plugins, seed).slice(0, seed % plugins.length), demyst.remarkMystToMdx];
    expect(String(run(text, ...someThenAll)), `seed ${seed}`).toBe(String(whole));
  }
}

test('remarkMystToMdx reports to the file', () => {
  expect(run(myst, demyst.remarkMystToMdx).messages).toMatchObject([
    { ruleId: 'unknown-role', line: 9, column: 14 },
  ]);
});

test('one codemod leaves the other constructs as MyST', () => {
  expect(String(run(myst, demyst.remarkVersionNotes))).toBe(
    '* Keeps its \\{bullet}.\n\n::::{note}\n<AddedInVersion version="1.0" />\n::::\n\nTerm\n: {kbd}`Esc` {odd}`x`\n',
  );
});

test('a plugin between two codemods sees the neutral nodes that are left, and can change them', () => {
  const seen: string[] = [];
  const asWarnings = () => (tree) =>
    visit(tree, (node) => {
      seen.push(node.type);
      if (node.type === 'admonition') node.kind = 'warning';
    });
  const file = run(myst, demyst.remarkVersionNotes, asWarnings, demyst.remarkAdmonitions);
  expect(seen).toEqual(expect.arrayContaining(['admonition', 'mdxJsxFlowElement']));
  expect(String(file)).toContain(':::warning\n<AddedInVersion');
});

test('each plugin takes its own options', () => {
  const file = run(
    'Term\n: Words\n',
    [demyst.remarkDefinitionLists, { definitions: 'bold' }],
    demyst.remarkRoles,
  );
  expect(String(file)).toBe('**Term**\n\nWords\n');
});

describe.for(Object.entries(samples))('%s', ([, text]) => {
  test('gives what convertText gives', () => {
    expect(String(run(text, demyst.remarkMystToMdx))).toBe(demyst.convertText(text).mdx);
  });

  test('gives the same page and messages with the plugins in any order', () => {
    expectAnyOrder(text, [1, 2, 3, 5, 8, 13, 21, 34]);
  });

  test('compiles to JavaScript with no text in between', async () => {
    const remarkPlugins = [demyst.remarkMyst, demyst.remarkMystToMdx];
    const { value } = await compile(text, { format: 'md', remarkPlugins });
    await expect(build({ stdin: { contents: String(value) }, write: false })).resolves.toBeDefined();
  });
});

describeWithShared("Nextflow's pages", () => {
  test('give the same with the plugins in any order', () => {
    for (const [at, text] of Object.values(nextflowPages()).entries()) expectAnyOrder(text, [at + 1]);
  });
});

test('under compile(), attributes, ids and admonitions reach the page', async () => {
  const text = '## Java 17.0\n\n:::{tip}\nSee $x$.\n:::\n\n```{hlist}\n:columns: 3\n- a\n```\n';
  const remarkPlugins = [demyst.remarkMyst, demyst.remarkMystToMdx];
  const page = await evaluate(text, { ...runtime, format: 'md', remarkPlugins });
  const html = renderToStaticMarkup(createElement(page.default));
  expect(html).toContain('<h2 id="java-17-0">');
  expect(html).toContain(
    '<div class="admonition admonition-tip"><p>See <code class="language-math math-inline">x',
  );
  expect(html).toContain('<div style="column-count:3">');
});

test('printMdx prints what parseMyst gives', () => {
  const text = ':::{note}\nSee {ref}`a`.\n:::\n\n(a)=\n\n> {kbd}`x` {y}\n';
  expect(demyst.printMdx(demyst.parseMyst(text))).toBe(text.replace('{y}', '\\{y}'));
});

test('every codemod is a plugin', () => {
  const exported = named.map(([name]) => name.replace(/^remark(?:Myst)?/, '').toLowerCase());
  expect(exported.sort()).toEqual(allCodemods.map(({ name }) => name.replace('-', '')).sort());
});

test('demyst/remark needs nothing of Node', async () => {
  const entryPoints = [`${repositoryRoot}/tools/remark.ts`];
  const { outputFiles } = await build({ entryPoints, bundle: true, platform: 'browser', write: false });
  expect(outputFiles[0]?.text).not.toMatch(/\bBuffer\.from\(|\bprocess\.cwd\(/);
});
