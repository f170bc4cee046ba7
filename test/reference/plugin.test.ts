import { afterEach, expect, test, vi } from 'vitest';
import { referencesPlugin } from '../../tools/docusaurus/references.ts';
import { writeTree } from '../support/files.ts';
import { filesIn, object, project, string } from './support.ts';

afterEach(() => vi.restoreAllMocks());

const files = {
  'schema.json': object({ db: { $ref: 'db.json' } }),
  'db.json': object({ url: string }),
  'overlay/db.md': 'By hand.',
};
const options = { input: 'schema.json', out: 'out', overlay: 'overlay' };

test('writes the pages before any plugin loads, and watches all that they depend on', async () => {
  const { at, folder, pages } = project(files);
  const plugin = await referencesPlugin(folder, [options]);
  expect(pages()['index.mdx']).toContain('`db.url`');
  expect(plugin.getPathsToWatch()).toEqual([at('schema.json'), at('db.json'), at('overlay/**/*.{md,mdx}')]);
});

test('a change is written on reload, and a half-typed one keeps the last good pages', async () => {
  const { folder, pages } = project(files);
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  const plugin = await referencesPlugin(folder, [options]);
  await plugin.loadContent();
  for (const text of [JSON.stringify(object({ pool: string })), '{']) {
    writeTree(folder, { 'db.json': text });
    await plugin.loadContent();
    expect(pages()['index.mdx']).toContain('`db.pool`');
  }
  expect(errors.mock.calls).toEqual([[expect.stringMatching(/db\.json:1:2.*Invalid JSON/)]]);
});

test('takes a schema from memory, and earlier ones by version', async () => {
  const { folder, pages } = project(files);
  const input = { name: 'live', schema: object({ url: string, pool: string }) };
  await referencesPlugin(folder, [{ input, out: 'out', since: { '1.0': 'db.json' }, currentVersion: '2.0' }]);
  expect(pages()['changes.mdx']).toContain('[`pool`](./index.mdx#pool)');
});

test('syncs hand-written pages, and again when the schema changes', async () => {
  const { at, folder } = project({ ...files, 'docs/a.mdx': '## `db.url`\n\nMine.\n' });
  const plugin = await referencesPlugin(folder, [{ input: 'schema.json', sync: 'docs' }]);
  await plugin.loadContent();
  expect(filesIn(at('docs'))['a.mdx']).toMatch(/`string`.*Mine/s);
  writeTree(folder, { 'db.json': JSON.stringify(object({ url: { type: 'integer' } })) });
  await plugin.loadContent();
  expect(filesIn(at('docs'))['a.mdx']).toMatch(/`integer`.*Mine/s);
});

test.each([
  [[{ ...options, input: 'gone.json' }], /gone\.json/],
  [
    [{ ...options, overlays: 'x' }],
    /references\[0\] has the unknown option "overlays". Did you mean "overlay"/,
  ],
  [[{ input: 'schema.json' }], /needs "out"/],
  [[{ ...options, split: true }], /not one of auto, always, never/],
  [[options, options], /two references have the "out" folder/],
])('stops the build for %j', async (references, message) => {
  await expect(referencesPlugin(project(files).folder, references)).rejects.toThrow(message);
});
