import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readArguments } from '../../tools/cli/pipeline/arguments.ts';
import { HostFiles } from '../../tools/cli/pipeline/host-files.ts';
import { demyst } from '../support/cli.ts';
import { temporaryTree } from '../support/files.ts';
import { withProcess } from './support.ts';

const script = withProcess(
  `publishDir 'out'; queue 'long'
   input: val word\noutput: path 'word.txt'\nscript: "echo '$word$params.end $task.cpus' > word.txt"`,
  'P(params.word).view { it.text.trim() }',
);

test('a run, its resumption and their lineage', { timeout: 300_000 }, () => {
  const cwd = temporaryTree({
    'main.nf': script,
    'p.json': '{"end": "!"}',
    'more.config': 'process.cpus = 2',
  });
  const read = (name: string) => readFileSync(path.join(cwd, name), 'utf8');
  const start = [
    'run',
    'main.nf',
    '-params-file',
    'p.json',
    '-c',
    'more.config',
    '--strategy',
    'rank',
    '--seed',
    '3',
  ];
  const lineage = (...words: string[]) => demyst(['lineage', ...words], { cwd }).stdout;

  const first = demyst([...start, '--word', 'one', '--trace', 'trace.json'], { cwd });
  expect(first).toMatchObject({
    status: 0,
    stdout: 'one! 2\n',
    stderr: expect.stringContaining('"queue" directive has no effect'),
  });
  expect(JSON.parse(read('trace.json'))).toMatchObject({ version: 1, seed: 3, strategy: 'rank-roundrobin' });

  const second = demyst([...start, '--word', 'two', '-resume'], { cwd });
  expect(second.stderr).toContain('P was not cached: The input word changed from "one" to "two".');
  expect(read('out/word.txt')).toBe('two! 2\n');

  const runs = lineage('list').match(/lid:\S+/g) ?? [];
  const tasks = lineage('find', 'type=TaskRun', 'process=P').trim().split('\n');
  expect([runs.length, tasks.length]).toEqual([2, 2]);
  expect(lineage('diff', ...tasks)).toMatch(/^The input word changed from "one" to "two".\n\n--- lid:/);
  expect(JSON.parse(lineage('view', `${runs[1]?.slice(0, 14)}/out/word.txt`))).toMatchObject({
    kind: 'FileOutput',
    spec: { source: `${tasks[1]}/word.txt`, size: 7 },
  });
  lineage('render', `${runs[1]}/out/word.txt`);
  expect(read('lineage.html').match(/(?<=>)[^<>]+(?=<\/text>)/g)).toEqual(['out/word.txt', 'word.txt', 'P']);
});

test('an error goes to standard error, with exit code 1', () => {
  const cwd = temporaryTree({ 'main.nf': "println 'before'\nprintln nothing" });
  expect(demyst(['run', '.'], { cwd })).toMatchObject({
    status: 1,
    stdout: 'before\n',
    stderr: expect.stringMatching(/^main.nf:2:9 {2}error/),
  });
});

test('a damaged cache is left as it is', () => {
  const cwd = temporaryTree({ 'main.nf': '', '.demyst/runs.json': '{' });
  expect(demyst(['run', 'main.nf'], { cwd }).stderr).toContain('It is not JSON. Delete it to start afresh.');
  expect(readFileSync(path.join(cwd, '.demyst/runs.json'), 'utf8')).toBe('{');
});

test('--emit-launch prints YAML and runs nothing', () => {
  const cwd = temporaryTree({ 'main.nf': script });
  const { stdout } = demyst(['run', 'main.nf', '--emit-launch', '--strategy', 'gs-fair'], { cwd });
  expect(parse(stdout).kind).toBe('NextflowLaunch');
  expect(stdout).toContain("#     strategy = 'gs-fair'");
  expect(existsSync(path.join(cwd, '.demyst'))).toBe(false);
});

describe('arguments', () => {
  test('are sorted into the script, parameters and the rest', () => {
    expect(readArguments(['main.nf', '--fast', '--shift', '-1', '--a.b=c=d', 'rest'])).toEqual({
      script: 'main.nf',
      params: { fast: 'true', shift: '-1', 'a.b': 'c=d' },
      args: ['rest'],
    });
  });

  test.each([
    ['-resmue', 'Did you mean "-resume"?'],
    ['--resume', 'with one dash'],
    ['-genome', 'A parameter has two dashes'],
    ['-with-docker', 'is unsupported'],
  ])('%s is refused', (word, message) => {
    expect(() => readArguments(['main.nf', word])).toThrow(message);
  });
});

describe("the host's files", () => {
  const root = temporaryTree({ 'project/a': 'a', 'other/b': 'b' });
  const within = (name: string) => path.join(root, name);
  symlinkSync(within('other'), within('project/link'));
  const files = new HostFiles();
  files.allowFolder(within('project'));

  test.each(['other/b', 'project/link/b'])('%s is neither read nor written', (name) => {
    expect(() => files.read(within(name))).toThrow('is not allowed');
    expect(() => files.write(within(name), new Uint8Array())).toThrow('is not allowed');
    expect(readFileSync(within('other/b'), 'utf8')).toBe('b');
  });

  test('nothing is published into .git', () => {
    expect(() => files.write(within('project/.git/config'), new Uint8Array())).toThrow('inside .git');
  });

  test('a glob given as a parameter opens its folder', () => {
    const named = new HostFiles();
    named.allow(within('other/*'));
    expect(String(named.read(within('other/b')))).toBe('b');
  });
});
