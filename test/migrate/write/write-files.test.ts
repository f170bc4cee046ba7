import { chmodSync, existsSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { planMigration } from '../../../tools/index.ts';
import { writeMigration } from '../../../tools/migrate/write/index.ts';
import { temporaryTree, writeTree } from '../../support/files.ts';
import { readSite, write } from './support.ts';

const page = (first: string, last: string) => `${first}\n\nMiddle.\n\n${last}\n`;
const picture = (byte: number) => Uint8Array.of(0x89, 0, 0, byte);
const rulesOf = (result) => result.diagnostics.map((diagnostic) => diagnostic.ruleId);

function migrated(files = { 'docs/a.mdx': page('One.', 'Two.') }, edits = {}) {
  const out = temporaryTree();
  write(out, files);
  return writeTree(out, edits);
}

describe('running again', () => {
  test('writes a new site, and then touches nothing', () => {
    const out = `${temporaryTree()}/new/site`;
    const files = { 'docs/a.mdx': 'A\n', 'docs/b/c.png': picture(1) };
    expect(write(out, files).written).toEqual(['docs/a.mdx', 'docs/b/c.png']);
    const before = statSync(`${out}/.demyst/base.json`).ino;
    expect(write(out, files)).toMatchObject({ written: [], unchanged: ['docs/a.mdx', 'docs/b/c.png'] });
    expect(statSync(`${out}/.demyst/base.json`).ino).toBe(before);
    expect(readdirSync(`${out}/.demyst`)).toEqual(['base.json']);
  });

  test('merges changes into an edited file, run after run, and keeps its mode', () => {
    const out = migrated(undefined, { 'docs/a.mdx': page('Edited.', 'Two.') });
    chmodSync(`${out}/docs/a.mdx`, 0o640);
    expect(write(out, { 'docs/a.mdx': page('One.', 'Two.') }).kept).toEqual(['docs/a.mdx']);
    expect(write(out, { 'docs/a.mdx': page('One.', 'Three.') }).merged).toEqual(['docs/a.mdx']);
    expect(write(out, { 'docs/a.mdx': page('One.', 'Four.') }, { force: true }).diagnostics).toEqual([]);
    expect(readSite(out)).toEqual({ 'docs/a.mdx': page('Edited.', 'Four.') });
    expect(statSync(`${out}/docs/a.mdx`).mode & 0o777).toBe(0o640);
  });

  test('does not take Windows line ends for edits, and keeps them in a merge', () => {
    const windows = (text: string) => text.replaceAll('\n', '\r\n');
    const out = migrated(undefined, { 'docs/a.mdx': windows(page('One.', 'Two.')) });
    expect(write(out, { 'docs/a.mdx': page('One.', 'Two.') }).unchanged).toEqual(['docs/a.mdx']);
    writeTree(out, { 'docs/a.mdx': windows(page('Edited.', 'Two.')) });
    write(out, { 'docs/a.mdx': page('One.', 'Three.') });
    expect(readSite(out)).toEqual({ 'docs/a.mdx': windows(page('Edited.', 'Three.')) });
  });

  test('marks a conflict, and reports it until it is resolved', () => {
    const out = migrated(undefined, { 'docs/a.mdx': page('One.', 'Mine.') });
    const marked = page('One.', '<<<<<<< site\nMine.\n=======\nTheirs.\n>>>>>>> source');
    for (const first of ['One.', 'Later.']) {
      const result = write(out, { 'docs/a.mdx': page(first, 'Theirs.') });
      expect(result.conflicts).toEqual(['docs/a.mdx']);
      expect(result.diagnostics).toMatchObject([{ ruleId: 'merge-conflict', severity: 'error', line: 5 }]);
      expect(readSite(out)).toEqual({ 'docs/a.mdx': marked });
    }
    writeTree(out, { 'docs/a.mdx': page('One.', 'Both.') });
    expect(write(out, { 'docs/a.mdx': page('Later.', 'Theirs.') }).diagnostics).toEqual([]);
    expect(readSite(out)).toEqual({ 'docs/a.mdx': page('Later.', 'Both.') });
  });

  test('keeps a replaced picture when the source changes it too', () => {
    const out = migrated({ 'docs/a.png': picture(1) }, { 'docs/a.png': picture(65) });
    expect(write(out, { 'docs/a.png': picture(2) }).conflicts).toEqual(['docs/a.png']);
    expect(readSite(out)['docs/a.png']).toMatch(/A$/);
  });

  test('removes a deleted page only if unedited, and keeps the pictures of an edited one', () => {
    const out = migrated(
      { 'docs/a.mdx': 'A\n', 'docs/old/b.mdx': 'B\n', 'docs/a.png': picture(1), 'docs/b.png': picture(2) },
      { 'docs/a.mdx': '![](./a.png)\n', 'docs/mine.mdx': 'Mine\n' },
    );
    const result = write(out, { 'docs/new.mdx': 'C\n' });
    expect(result).toMatchObject({
      removed: ['docs/b.png', 'docs/old/b.mdx'],
      kept: ['docs/a.mdx', 'docs/a.png'],
    });
    expect(rulesOf(result)).toEqual(['output-orphaned', 'output-orphaned']);
    expect(readdirSync(`${out}/docs`)).toEqual(['a.mdx', 'a.png', 'mine.mdx', 'new.mdx']);
  });

  test('keeps the pictures that pages moved or added by the owner show', () => {
    const out = migrated(
      {
        'docs/a.png': picture(1),
        'docs/b.png': picture(2),
        'docs/c.png': picture(3),
        'static/d.png': picture(4),
      },
      {
        'docs/moved/a.mdx': '![](../a.png)\n',
        'src/pages/home.js': "import b from '@site/docs/b.png';\n",
        'blog/post.md': '![](/d.png)\n',
      },
    );
    expect(write(out, {})).toMatchObject({
      removed: ['docs/c.png'],
      kept: ['docs/a.png', 'docs/b.png', 'static/d.png'],
    });
  });

  test('does not bring back a deleted file because the source has other line ends', () => {
    const out = migrated({ 'docs/a.py': Buffer.from('a\nb\n') });
    rmSync(`${out}/docs/a.py`);
    expect(write(out, { 'docs/a.py': Buffer.from('a\r\nb\r\n') }).kept).toEqual(['docs/a.py']);
  });

  test('takes a deletion as an edit', () => {
    const out = migrated({ 'docs/a.mdx': 'A\n' });
    rmSync(`${out}/docs/a.mdx`);
    expect(rulesOf(write(out, { 'docs/a.mdx': 'A\n' }))).toEqual(['output-deleted']);
    expect(readSite(out)).toEqual({});
    expect(write(out, { 'docs/a.mdx': 'B\n' }).conflicts).toEqual(['docs/a.mdx']);
    rmSync(`${out}/docs/a.mdx`);
    expect(write(out, { 'docs/a.mdx': 'B\n' }, { force: true }).written).toEqual(['docs/a.mdx']);
  });

  test('without a base, replaces a differing file only by force', () => {
    const out = temporaryTree({ 'a.mdx': 'Mine\n', 'b.mdx': 'B\n' });
    const files = { 'a.mdx': 'A\n', 'b.mdx': 'B\n' };
    for (const _ of [1, 2])
      expect(write(out, files)).toMatchObject({ refused: ['a.mdx'], unchanged: ['b.mdx'] });
    expect(readSite(out)['a.mdx']).toBe('Mine\n');
    write(out, files, { force: true });
    expect(readSite(out)).toEqual(files);
  });

  test('describes a dry run, and writes nothing', () => {
    const out = migrated({ a: 'A\n', b: 'B\n' });
    expect(write(out, { a: 'A2\n', c: picture(1) }, { dryRun: true }).changes).toEqual([
      { path: 'a', kind: 'change', binary: false, oldText: 'A\n', newText: 'A2\n' },
      { path: 'b', kind: 'remove', binary: false, oldText: 'B\n', newText: '' },
      { path: 'c', kind: 'add', binary: true, oldText: '', newText: '' },
    ]);
    expect(readSite(out)).toEqual({ a: 'A\n', b: 'B\n' });
    write(`${out}/absent`, { a: 'A\n' }, { dryRun: true });
    expect(existsSync(`${out}/absent`)).toBe(false);
  });
});

describe('guards', () => {
  test.each([
    ['{"formatVersion": 2}', /format 2, and this demyst reads format 1/],
    ['{"formatVersion": 1, "vers', /damaged: it is not JSON/],
    ['{"formatVersion": 1, "versions": {"current": {"a": 1}}}', /a has neither text nor sha256/],
  ])('refuses the base %s', (base, message) => {
    const out = temporaryTree({ '.demyst/base.json': base });
    expect(() => write(out, { a: 'A' })).toThrow(message);
    expect(readSite(out)).toEqual({});
  });

  test('writes and removes nothing outside the site', () => {
    const base = { formatVersion: 1, versions: { current: { '../outside/a': { text: 'Mine' } } } };
    const root = temporaryTree({ 'outside/a': 'Mine', 'site/.demyst/base.json': JSON.stringify(base) });
    symlinkSync(`${root}/outside`, `${root}/site/docs`);
    symlinkSync(`${root}/outside/a`, `${root}/site/linked`);
    symlinkSync(`${root}/outside/absent`, `${root}/site/dangling`);
    const files = {
      'docs/a': 'A',
      'docs/b': 'B',
      linked: 'C',
      dangling: 'D',
      '../outside/e': 'E',
      fine: 'F',
    };
    expect(write(`${root}/site`, files, { force: true })).toMatchObject({ written: ['fine'], removed: [] });
    expect(readSite(`${root}/outside`)).toEqual({ a: 'Mine' });
  });

  test('refuses a .demyst that links out of the site, and an output folder that is a file', () => {
    const root = temporaryTree({ 'outside/a': '', 'site/b': '' });
    symlinkSync(`${root}/outside`, `${root}/site/.demyst`);
    expect(() => write(`${root}/site`, { a: 'A' })).toThrow(/symbolic link out of the site/);
    expect(() => write(`${root}/site/b`, { a: 'A' })).toThrow(/not a folder/);
  });

  test('stays out of a site that a running process has locked', () => {
    const out = temporaryTree({ '.demyst/lock': String(process.ppid) });
    expect(() => write(out, { a: 'A' })).toThrow(`Process ${process.ppid} is migrating`);
    expect(existsSync(`${out}/.demyst/lock`)).toBe(true);
  });
});

describe('docs versions', () => {
  const plan = planMigration({ source: temporaryTree({ 'a.md': '# Old\n' }) });
  const addVersion = (out: string, docsVersion: string) => writeMigration(plan, { out, docsVersion });
  const current = { 'docusaurus.config.js': '', 'docs/a.mdx': 'Now\n', 'static/logo.svg': 'new' };

  test('lists versions newest first, each with a base of its own', () => {
    const out = migrated(current);
    for (const docsVersion of ['24.4', '25.1', '24.10', '24.10']) {
      addVersion(out, docsVersion);
    }
    expect(JSON.parse(readSite(out)['versions.json'])).toEqual(['25.1', '24.10', '24.4']);
    expect(write(out, current).removed).toEqual([]);
    expect(write(out, {}, { docsVersion: '24.4' }).removed).toContain('versioned_docs/version-24.4/a.mdx');
  });

  test('orders names with a v, and release candidates, by their numbers', () => {
    const out = migrated(current);
    for (const docsVersion of ['2.0', '2.0-rc1', 'v1.9', '2.0-rc2', 'v2.1', '3.0'])
      addVersion(out, docsVersion);
    expect(JSON.parse(readSite(out)['versions.json'])).toEqual([
      '3.0',
      'v2.1',
      '2.0',
      '2.0-rc2',
      '2.0-rc1',
      'v1.9',
    ]);
  });

  test('shares static files: the current one wins, and stays while a release needs it', () => {
    const out = migrated(current);
    expect(rulesOf(write(out, { 'static/logo.svg': 'old' }, { docsVersion: '1' }))).toEqual([
      'output-shared',
    ]);
    expect(write(out, { 'docusaurus.config.js': '' }).removed).toEqual(['docs/a.mdx']);
    expect(readSite(out)['static/logo.svg']).toBe('new');
  });

  test('needs a site, a sound name and a sound list', () => {
    expect(() => addVersion(temporaryTree(), '1')).toThrow(/no Docusaurus config/);
    const out = migrated(current, { 'versions.json': '[24.10]' });
    for (const docsVersion of ['../x', '', 'current']) {
      expect(() => addVersion(out, docsVersion)).toThrow(/cannot name a docs version/);
    }
    expect(() => addVersion(out, '1')).toThrow(/not a JSON list of version names/);
  });
});
