import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Diagnostic } from '../../tools/diagnostics/index.ts';
import { planFolder } from '../migrate/support/site.ts';
import { temporaryTree } from '../support/files.ts';
import { node, recordOf, sources } from './support.ts';

const docs = temporaryTree(sources);
const sphinxLoad = path.join(temporaryTree(), 'record.json');

const record = recordOf(
  [
    node('held_toctree', { entries: [[null, 'other']], maxdepth: 2 }),
    node('index', { entries: [['single', 'pump', 'pump']] }),
    node('literal_block', { language: 'c', linenos: true, highlight_args: { hl_lines: [1] } }, 'a'),
    node('hlist', {}, node('hlistcol', {}, node('bullet_list', {}, node('list_item', {}, 'a')))),
    { ...node('odd', { ids: ['odd'] }, 'words'), html: ['<b>', '</b>'], line: 3 },
  ],
  {
    objects: [{ name: 'a', type: 'py:module', priority: 1, page: 'index', anchor: 'odd', title: '' }],
    modules: { pumps: { code: 'a = 1', lines: { a: 1 } } },
    files: { 'a.png': 'YQ==' },
    messages: [{ kind: '', text: 'Odd.', place: 'index.rst:1', page: 'index' }],
  },
);

function load(text: string) {
  writeFileSync(sphinxLoad, text);
  return planFolder(docs, { sphinxLoad });
}

function placesIn(value: unknown): string[][] {
  if (typeof value !== 'object' || !value) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    [key],
    ...placesIn(inner).map((rest) => [key, ...rest]),
  ]);
}

function withValue(keys: string[], wrong: unknown): string {
  const copy = structuredClone(record);
  const parent = keys.slice(0, -1).reduce<object>((inner, key) => Reflect.get(inner, key), copy);
  Reflect.set(parent, keys.at(-1) as string, wrong);
  return JSON.stringify(copy);
}

test('a record with any one value wrong is read or refused, and never crashes', () => {
  expect(load(JSON.stringify(record)).page('index')).toContain('<b>words</b>');
  const crashes = placesIn(record).flatMap((keys) =>
    [null, -1, 'x', [null]].flatMap((wrong) => {
      try {
        load(withValue(keys, wrong));
        return [];
      } catch (error) {
        return error instanceof Diagnostic ? [] : `${keys.join('.')} = ${JSON.stringify(wrong)}: ${error}`;
      }
    }),
  );
  expect(crashes).toEqual([]);
});

test('the refusal names the place', () => {
  expect(() => load(withValue(['pages', 'index', 'tree', 'children', '0', 'children'], 5))).toThrow(
    'it is damaged at pages.index.tree.children.0.children',
  );
  expect(() => load(JSON.stringify({ ...record, pages: { '../up': record.pages.other } }))).toThrow(
    'pages.../up',
  );
});
