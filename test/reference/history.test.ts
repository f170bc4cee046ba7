import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inVersionOrder } from '../../tools/reference/history/index.ts';
import { object, project, string } from './support.ts';

const versions = {
  '1.9.json': object({
    kept: string,
    gone: string,
    size: { default: 1 },
    mode: { enum: ['a', 'b'] },
    old: string,
  }),
  '1.10.json': object({
    kept: string,
    size: { default: 2 },
    mode: { enum: ['b', 'a'] },
    old: string,
    middle: string,
  }),
  'schema.json': object({
    kept: { ...string, description: 'Reworded.' },
    size: { default: 2, minimum: 1 },
    mode: { enum: ['a', 'c'] },
    old: { ...string, deprecated: true },
    middle: string,
    fresh: string,
  }),
};

function generate(options = {}) {
  const { at, run, pages } = project(versions);
  const since = ['1.10', '1.9'].map((version) => ({ version, input: at(`${version}.json`) }));
  return { ...run({ since, ...options }), pages: pages() };
}

test('entries get the tags of the versions that touched them', () => {
  const entries = generate({ currentVersion: '2.0' }).pages['index.mdx'].split(/^## /m).slice(1);
  const tags = entries.map((text) =>
    [...text.matchAll(/<(\w+)InVersion version="(.*?)"/g)].map((tag) => `${tag[1]} ${tag[2]}`),
  );
  expect(tags).toEqual([
    [],
    ['Changed 1.10', 'Changed 2.0'],
    ['Changed 2.0'],
    ['Deprecated 2.0'],
    ['Added 1.10'],
    ['Added 2.0'],
  ]);
});

test('a page lists the changes, newest first', () => {
  const lines = generate({ currentVersion: '2.0' }).pages['changes.mdx'].match(/^(##|- ).*/gm);
  expect(lines.map((line) => line.replace(/ \{.*/, ''))).toEqual([
    '## 2.0',
    '### Added',
    '- [`fresh`](./index.mdx#fresh)',
    '### Changed',
    '- [`size`](./index.mdx#size): Minimum: now `1`.',
    '- [`mode`](./index.mdx#mode): Now allows `"c"`. No longer allows `"b"`.',
    '### Deprecated',
    '- [`old`](./index.mdx#old)',
    '## 1.10',
    '### Added',
    '- [`middle`](./index.mdx#middle)',
    '### Changed',
    '- [`size`](./index.mdx#size): Default: `1` became `2`.',
    '### Removed',
    '- `gone`',
  ]);
});

test('a schema with no version of its own is "next", with a warning', () => {
  const { pages, diagnostics } = generate();
  expect(pages['index.mdx']).toContain('<AddedInVersion version="next"');
  expect(diagnostics).toMatchObject([{ ruleId: 'history-unnamed-version' }]);
});

test('versions are ordered by number, with previews before their release', () => {
  const order = ['v9', '24.10', '25.04.0-edge', '25.04', '25.04.1', '25.10'];
  const sorted = inVersionOrder(order.toReversed().map((version) => ({ version, references: [] })));
  expect(sorted.map(({ version }) => version)).toEqual(order);
});

test('a saved schema gives the same pages, saves as itself, and differs from its source in nothing', () => {
  const { at, run, pages } = project(versions);
  run({ emitSchema: at('saved.json') });
  const [first, saved] = [pages(), readFileSync(at('saved.json'), 'utf8')];
  expect(run({ inputs: [at('saved.json')], emitSchema: at('again.json') }).diagnostics).toEqual([]);
  expect(pages()).toEqual(first);
  expect(readFileSync(at('again.json'), 'utf8')).toBe(saved);
  run({ since: [{ version: '1', input: at('saved.json') }], currentVersion: '2' });
  expect(pages()['changes.mdx']).toContain('Nothing changed.');
});

test('with several inputs, each is compared with its own past', () => {
  const { at, run, pages } = project({
    'a.json': object({ a: string, b: string }),
    'z.json': object({ z: string }),
    'old-a.json': object({ a: string }),
  });
  run({
    inputs: [at('a.json'), at('z.json')],
    since: [{ version: '1', input: at('old-a.json') }],
    currentVersion: '2',
  });
  expect(pages()['a/changes.mdx'].match(/^- .*/gm)).toEqual(['- [`b`](./index.mdx#b)']);
  expect(pages()['z/changes.mdx'].match(/^- .*/gm)).toEqual(['- [`z`](./index.mdx#z)']);
});

test('a change inside one alternative is a change', () => {
  const size = (names, minimum) =>
    object({ size: { anyOf: [{ enum: names }, { type: 'integer', minimum }] } });
  const { at, run, pages } = project({
    'old.json': size(['auto'], 0),
    'schema.json': size(['auto', 'max'], 1),
  });
  run({ since: [{ version: '1', input: at('old.json') }], currentVersion: '2' });
  expect(pages()['index.mdx']).toContain('Forms: Now allows `"max"`. Forms: Minimum: `0` became `1`.');
});

test('an earlier schema of another kind is refused', () => {
  const { at, run } = project({
    'api.json': { openapi: '3.1.0', paths: {} },
    'schema.json': object({ a: string }),
  });
  expect(() => run({ since: [{ version: '1', input: at('api.json') }] })).toThrow(/of another kind/);
});
