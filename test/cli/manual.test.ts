import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import * as library from '../../tools/index.ts';

const root = path.resolve(import.meta.dirname, '../..');
const pages = readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.mdx'));
const read = (file: string) => readFileSync(path.join(root, file), 'utf8');

test('the library reference names every export', () => {
  const page = read('docs/library.mdx');
  expect(Object.keys(library).filter((name) => !new RegExp(`\`(await )?${name}\\b`).test(page))).toEqual([]);
});

test('the README links to every page', () => {
  expect(pages.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});

test.for(['README.md', ...pages.map((name) => `docs/${name}`)])(
  'the links of %s also work on GitHub',
  (file) => {
    const dead: string[] = [];
    visit(library.parseMyst(read(file)), 'link', ({ url }) => {
      const [target = ''] = url.split('#');
      if (/^[a-z]+:/.test(url)) return;
      if (url.startsWith('/') || !existsSync(path.join(root, path.dirname(file), target))) dead.push(url);
    });
    expect(dead).toEqual([]);
  },
);
