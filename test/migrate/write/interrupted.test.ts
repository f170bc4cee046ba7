import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { temporaryTree, writeTree } from '../../support/files.ts';
import { readSite, write } from './support.ts';

const page = (first: string, last: string) => `${first}\n\nMiddle.\n\n${last}\n`;
const release = (number: number) => ({
  'docs/edited.mdx': page('One.', `Release ${number}.`),
  'docs/plain.mdx': page('One.', `Release ${number}.`),
  ...(number === 1 ? { 'docs/old.mdx': 'Old.\n' } : { 'docs/new.mdx': `Release ${number}.\n` }),
});

// Writes a release, but at its nth change to the disk it is killed or the disk fills up, half way through a file.
const failingWriter = `
  import fs from 'node:fs';
  import { write } from './support.ts';
  const [out, files, how, nth] = process.argv.slice(2);
  let count = 0;
  for (const name of ['writeFileSync', 'renameSync', 'rmSync', 'rmdirSync']) {
    const real = fs[name];
    fs[name] = (...args) => {
      if (++count !== Number(nth)) return real(...args);
      if (name === 'writeFileSync') real(args[0], args[1].slice(0, args[0].endsWith('lock') ? 0 : 9));
      if (how === 'kill') process.kill(process.pid, 'SIGKILL');
      throw Object.assign(new Error('No space'), { code: 'ENOSPC' });
    };
  }
  write(out, JSON.parse(files));
`;
let script: string;

beforeAll(() => {
  script = `${temporaryTree()}/writer.cjs`;
  const stdin = { contents: failingWriter, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile: script, bundle: true, platform: 'node', logLevel: 'error' });
});

function interrupt(out: string, number: number, how: string, nth: number) {
  const args = [script, out, JSON.stringify(release(number)), how, String(nth)];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

test.each(['kill', 'full disk'])('loses no edit to a %s at any step, and the next run completes', (how) => {
  let nth = 1;
  for (; ; nth++) {
    const out = temporaryTree();
    write(out, release(1));
    writeTree(out, { 'docs/edited.mdx': page('Edited.', 'Release 1.') });
    const { status, signal } = interrupt(out, 2, how, nth);
    if (status === 0) break;
    expect(nth, 'the writer never completes').toBeLessThan(100);
    expect(signal).toBe(how === 'kill' ? 'SIGKILL' : null);

    const left = readSite(out);
    expect(left['docs/edited.mdx']).toMatch(/^Edited\.\n\nMiddle\.\n\nRelease [12]\.\n$/);
    // Both the site and the source move on before anyone runs it again.
    writeTree(out, { 'docs/plain.mdx': left['docs/plain.mdx'].replace('One.', 'Edited later.') });
    expect(write(out, release(3)).diagnostics).toEqual([]);
    expect(readSite(out)).toEqual({
      'docs/edited.mdx': page('Edited.', 'Release 3.'),
      'docs/plain.mdx': page('Edited later.', 'Release 3.'),
      'docs/new.mdx': 'Release 3.\n',
    });
    expect(readdirSync(`${out}/.demyst`)).toEqual(['base.json']);
  }
  expect(nth).toBeGreaterThan(10);
});

test('completes a first run that was killed, and a recovery that was killed in its turn', () => {
  for (const nth of [2, 3, 4, 5, 6]) {
    const out = temporaryTree();
    expect(interrupt(out, 1, 'kill', 10).signal).toBe('SIGKILL');
    expect(Object.keys(readSite(out))).toHaveLength(1);
    expect(interrupt(out, 2, 'kill', nth + 3).signal).toBe('SIGKILL');
    expect(write(out, release(3)).diagnostics).toEqual([]);
    expect(readSite(out)).toEqual(release(3));
  }
});

test('loses no edit of a renamed page to a kill at any step', () => {
  const text = (last: string) => page('One.', `It is long enough to be known again by its words.\n\n${last}`);
  for (let nth = 1, isDone = false; !isDone; nth++) {
    const out = temporaryTree();
    write(out, { 'docs/a/old.mdx': text('First.') });
    writeTree(out, { 'docs/a/old.mdx': text('First.').replace('One.', 'Edited.') });
    const files = { 'docs/b/new.mdx': text('Second.') };
    isDone =
      spawnSync(process.execPath, [script, out, JSON.stringify(files), 'kill', String(nth)]).status === 0;
    expect(nth, 'the writer never completes').toBeLessThan(100);
    expect(write(out, files)).toMatchObject({ conflicts: [], refused: [] });
    expect(readSite(out)).toEqual({ 'docs/b/new.mdx': text('Second.').replace('One.', 'Edited.') });
  }
});
