import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, test, vi } from 'vitest';
import { temporaryTree } from '../support/files.ts';
import { errorOf, linesOf, run, traceOf, withProcess } from './support.ts';

const quoted = (commands: string) => `'${commands.replace(/[\\']/g, '\\$&')}'`;
const task = (commands: string) => withProcess(`debug true\nscript: ${quoted(commands)}`);

describe('the shell gives what bash and GNU tools give', () => {
  test.each([
    ["printf 'b\\na\\nb\\n' | sort | uniq -c", ['      1 a', '      2 b']],
    [
      "echo 'a b' | wc; seq 9 > f; wc f; wc -l < f; wc -l f f",
      ['      1       2       4', ' 9  9 18 f', '9', ' 9 f', ' 9 f', '18 total'],
    ],
    ['echo é | gzip > a.gz; zcat a.gz; zcat a.gz | wc -c', ['é', '3']],
    [`printf '>a\\nA\\n>b\\nC\\n' | awk '/^>/{f="part"++n} {print > f}'; cat part2`, ['>b', 'C']],
    ['seq 2 | xargs -I{} echo n{} -n1; seq 2 | xargs -n1 echo', ['n1 -n1', 'n2 -n1', '1', '2']],
    ['cat --version; bash --version', ['cat (just-bash)', 'bash (just-bash)']],
    ['command -v bwa || echo absent', ['absent']],
    ['sleep 3600; date +%FT%T', ['2026-01-01T01:00:00']],
  ])('%s', async (commands, expected) => {
    expect(await linesOf(task(commands))).toEqual(expected);
  });

  test.each(['false; echo on', 'echo $UNSET'])('%s fails, as under bash -ue', async (commands) => {
    expect((await errorOf(task(commands))).message).toBe('Task P failed with exit status 1.');
  });

  test('chance and time come from the seed', async () => {
    const script = task(
      "echo $RANDOM; awk 'BEGIN { srand(); print rand() }'; touch f; tar cf f.tar f; md5sum f.tar",
    );
    const first = await linesOf(script);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
    const again = await linesOf(script).finally(() => vi.useRealTimers());
    const other = await linesOf(script, { seed: 1 });
    expect(again).toEqual(first);
    expect(other.map((line, index) => line === first[index])).toEqual([false, false, true]);
  });
});

describe('an unavailable command', () => {
  test.each([
    ['bwa mem', '"bwa"'],
    ['bwa mem 2> /dev/null | sort > out', '"bwa"'],
    ['v=$(bwa 2>&1 | head -1)', '"bwa"'],
    ['#!/usr/bin/env python3', '"python3"'],
    ['cat /dev/zero > big', '/dev/zero'],
    ['echo a | wc -L | cat', '-L of "wc"'],
    ['sort --debug 2> /dev/null | cat', '--debug of "sort"'],
    ["echo a | sed 's/.*/\\U&/' | cat", '\\U of "sed"'],
  ])('fails its task: %s', async (commands, name) => {
    const { message } = await errorOf(task(commands));
    expect(message).toContain(`${name} is not available`);
    expect(message).toMatch(/"stub:".*-stub-run/);
  });

  test('is left out by a stub, which may still ask it for its version', async () => {
    const script = withProcess(
      "output: path 'v'\nscript: 'bwa mem'\nstub: 'echo \"bwa: $(bwa --version)\" > v'",
    );
    expect((await traceOf(script, { stubRun: true })).notes).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('"bwa" is not available') },
    ]);
  });
});

describe('a task cannot reach', () => {
  test("the host's files", async () => {
    const folder = temporaryTree({ 'private.txt': 'private' });
    const commands = `cat ${folder}/private.txt || echo unread; mkdir -p ${folder}; echo x > ${folder}/new`;
    expect(await linesOf(task(commands))).toEqual(['unread']);
    expect(readdirSync(folder)).toEqual(['private.txt']);
  });

  test("the host's environment", async () => {
    vi.stubEnv('DEMYST_PRIVATE', 'private');
    expect(await linesOf(task('env | grep -c PRIVATE || true'))).toEqual(['0']);
    vi.unstubAllEnvs();
  });

  test("the project's files that it was not given", async () => {
    const { detail } = await errorOf(task('cat /pipeline/main.nf'));
    expect(detail).toContain('A task sees only the files that it is given as inputs.');
  });

  test('a program of the host', async () => {
    expect((await errorOf(task(`${process.execPath} --version`))).kind).toBe('task');
  });

  test('the network', async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end()).on('connection', () => connections++);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    try {
      expect((await errorOf(task(`curl http://127.0.0.1:${port}`))).message).toContain(
        '"curl" is not available',
      );
      await run(task(`echo hi > /dev/tcp/127.0.0.1/${port}`));
      await traceOf(task('true'), { config: `cws.dns = 'http://127.0.0.1:${port}'` });
      expect(connections).toBe(0);
    } finally {
      server.close();
    }
  });
});

describe('a runaway is stopped', () => {
  const limits = { steps: 100_000, tasks: 20, output: 1_000, storage: 1_000_000 };
  const doubled = 'def l = []; 60.times { l = [l, l] }\n';

  test.each([
    ['while (true) { try { while (true) {} } catch (Throwable e) {} }', 'an endless loop'],
    ['def f() { f() }\nf()', '200 deep'],
    ["workflow { channel.interval('1s').map { it } }", 'an endless loop'],
    ['workflow W { W() }\nworkflow { W() }', '50 deep'],
    ["while (true) println 'again'", '1,000 characters'],
    ["'a' * 1e9", 'A string passed'],
    ['(1..1e9).sum()', 'A collection passed'],
    ['9 ** 99999', 'A number passed'],
    ['def l = []; l << l; println l', 'nests too deeply'],
    [`${doubled}l.flatten()`, 's of computing'],
    ["('a' * 600).find(/a*a*a*(?=b)/)", 'too long to search'],
    ["('a' * 3e6).find(/a{99}b/)", 'too long to search'],
    ["file('f').text = 'a' * 2e6", "The run's files passed"],
    [withProcess('input: val x\nexec: true', 'P(channel.of(1..21))'), '20 tasks'],
    [withProcess("errorStrategy 'retry'; maxRetries 999\nexec: error 'no'"), '20 tasks'],
    [task('f() { f; }; f'), 'a limit of the shell'],
    [task('x=a; while true; do x=$x$x; done'), 'a limit of the shell'],
    [task('echo {1..20000}'), '10,000 items'],
    [task(`awk 'BEGIN { s = "a"; while (1) s = s s }' | cat`), 'A string passed'],
    [task("awk 'function f() { f() } BEGIN { f() }'"), 'nests too deeply'],
    [task('head -c 1G /dev/zero'), 'A string passed'],
  ])('%j', async (script, message) => {
    expect(await errorOf(script, { limits })).toMatchObject({
      kind: 'limit',
      message: expect.stringContaining(message),
      place: { file: 'main.nf' },
    });
  });

  test.each(['while true; do :; done', "awk 'BEGIN { while (1); }' | cat"])(
    'by the clock: %s',
    async (commands) => {
      expect((await errorOf(task(commands), { limits: { shellTime: 50 } })).kind).toBe('limit');
    },
  );

  test('even as its parameters are recorded', async () => {
    const { notes } = await traceOf(`${doubled}params.l = l`);
    expect(notes).toMatchObject([{ message: expect.stringContaining('too large to be recorded') }]);
  });

  test('but a pattern that makes other engines hang is just answered', async () => {
    expect(await linesOf("println(('a' * 99 + 'b') ==~ /(a+)+/)")).toEqual(['false']);
  });
});
