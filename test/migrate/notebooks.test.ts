import { expect, test } from 'vitest';
import { plan } from './support/site.ts';

const notebook = (...cells: object[]) =>
  JSON.stringify({ metadata: { kernelspec: { language: 'python' } }, cells });
const cell = (source: string, outputs: object[] = [], tags: string[] = []) => ({
  cell_type: 'code',
  source: source.split(/(?<=\n)/),
  metadata: { tags },
  outputs,
});
const site = (json: string) =>
  plan({ 'conf.py': "extensions = ['myst_nb']", 'index.md': '# Home\n\n{ref}`sums`\n', 'sums.ipynb': json });
const title = {
  cell_type: 'markdown',
  source: ['(sums)=\n', '# Sums\n', '\n', 'With {braces} and {kbd}`Esc`.'],
};

test("a notebook's Markdown cells are MyST, whose labels other pages reach", () => {
  const { page, problems } = site(notebook(title));
  expect(page('sums')).toContain('# Sums\n\nWith \\{braces} and <kbd>Esc</kbd>.');
  expect(page('index')).toContain('[Sums](./sums.mdx)');
  expect(problems).toEqual([]);
});

test.for([
  ['a stream', { output_type: 'stream', text: ['3\n', '4\n'] }, '```text\n3\n4\n```'],
  ['a value', { data: { 'text/plain': '```' } }, '````text\n```\n````'],
  ['Markdown', { data: { 'text/markdown': '**Three**', 'text/plain': 'x' } }, '**Three**'],
  [
    'a picture',
    { data: { 'image/png': 'AAAA\n', 'text/plain': '<Figure>' } },
    '![](data:image/png;base64,AAAA)',
  ],
  ['an error', { traceback: ['\u001b[31mOops\u001b[0m', 'at 1'] }, '```text\nOops\nat 1\n```'],
] as const)('a code cell keeps %s that it has saved', ([, output, shown]) => {
  expect(site(notebook(title, cell('a = 1\na + 2', [output]))).page('sums')).toContain(
    `\`\`\`python\na = 1\na + 2\n\`\`\`\n\n${shown}`,
  );
});

test("a cell's tags remove its input, its output or both", () => {
  const cells = ['remove-input', 'remove_output', 'remove-cell'].map((tag, at) =>
    cell(`in${at}`, [{ text: `out${at}` }], [tag]),
  );
  expect(
    site(notebook(title, ...cells))
      .page('sums')
      .match(/(?:in|out)\d/g),
  ).toEqual(['out0', 'in1']);
});

test.for(['{', '{"cells": 1}'])('%j is reported as no notebook, and the other pages convert', (json) => {
  const { problems, paths } = site(json);
  expect(problems).toContain('sums.ipynb file-unreadable');
  expect(paths).toEqual(['index.mdx']);
});
