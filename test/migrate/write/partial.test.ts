import { expect, test } from 'vitest';
import { mergeOldSite, mergeRules } from '../../../tools/migrate/write/merge-lists.ts';
import { manual, migratedProject } from './project.ts';
import { readSite } from './support.ts';

const binary = Buffer.from([0, 159, 146, 150, 0, 0, 1]);

test('a page that cannot be read keeps its last good page, its picture, and every way to it', async () => {
  const { at, edit, write, migrate } = await migratedProject();
  const before = readSite(at('site'));
  write({ 'docs/run.md': binary });
  edit('docs/ports.md', 'each year', 'each month');

  const { files, rules } = await migrate();
  expect([files.removed, files.written]).toEqual([[], ['docs/ports.mdx']]);
  expect(rules).toContain('file-unreadable');
  const ports = before['docs/ports.mdx'].replace('each year', 'each month');
  expect(readSite(at('site'))).toEqual({ ...before, 'docs/ports.mdx': ports });

  write({ 'docs/run.md': manual['docs/run.md'].replace('three', 'five') });
  expect(await migrate()).toMatchObject({ rules: [], files: { written: ['docs/run.mdx'] } });
});

test('a root page that cannot be read leaves the site as it is', async () => {
  const { at, write, migrate } = await migratedProject();
  const before = readSite(at('site'));
  write({ 'docs/index.md': binary });
  expect((await migrate()).rules).toContain('file-unreadable');
  expect(readSite(at('site'))).toEqual(before);
});

test('onlyPages merges those pages and their assets, and leaves the rest and its base', async () => {
  const { at, edit, write, remove, migrate } = await migratedProject();
  edit('site/docs/run.mdx', '# Run', '# Start');
  const before = readSite(at('site'));
  edit('docs/run.md', 'chart.svg', 'map.svg');
  edit('docs/ports.md', 'each year', 'each month');
  edit('docs/conf.py', 'Tides', 'Waves');
  write({ 'docs/map.svg': '<svg/>' });
  remove('docs/limits.md');

  const { files } = await migrate({ onlyPages: ['run'] });
  expect(files).toMatchObject({
    merged: ['docs/run.mdx'],
    written: ['docs/map.svg'],
    removed: ['docs/chart.svg'],
  });
  const { 'docs/chart.svg': _, ...kept } = before;
  const run = before['docs/run.mdx'].replace('chart.svg', 'map.svg');
  expect(readSite(at('site'))).toEqual({ ...kept, 'docs/map.svg': '<svg/>', 'docs/run.mdx': run });
  expect((await migrate()).files).toMatchObject({
    written: expect.arrayContaining(['docs/ports.mdx', 'docusaurus.config.js']),
    removed: ['docs/limits.mdx'],
    refused: [],
  });
});

test('redirects that both sides add are all kept, and a rule that the owner changed stays theirs', () => {
  const [base, site, source] = [
    '/a /1\n/b /2\n/c /3\n',
    '/a /mine\n/b /2\n/c /3\n/d /4\n',
    '/a /9\n/c /3\n/e /5\n',
  ];
  expect(mergeRules(base, site, source)).toEqual({ text: '/a /mine\n/c /3\n/e /5\n/d /4\n', conflicts: [] });
});

test('the record of the old site is merged entry by entry', () => {
  const record = (prefixes: string[], objects: object) => JSON.stringify({ prefixes, objects });
  const { text } = mergeOldSite(
    record(['/a/'], { x: { page: 'x' }, y: { page: 'y' }, z: { page: 'z' } }),
    record(['/a/', '/mine/'], { x: { page: 'moved' }, z: { page: 'z' } }),
    record(['/b/'], { x: { page: 'x', title: 'X' }, y: { page: 'y' }, w: { page: 'w' } }),
  );
  expect(JSON.parse(text)).toEqual({
    prefixes: ['/mine/', '/b/'],
    objects: { x: { page: 'moved', title: 'X' }, w: { page: 'w' } },
  });
});
