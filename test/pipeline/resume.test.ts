import { expect, test } from 'vitest';
import { checkCache, findRecords, lineageGraph } from '../../tools/pipeline/index.ts';
import { linesIn, type Options, run, typed, withProcess } from './support.ts';

const script = `${typed}params.mark = '!'
params.unused = 1
def shout(text) { text.toUpperCase() }
process COPY {
  cpus 1
  input: sample: Record
  output: file("\${sample.id}.txt")
  script: "cat $sample.reads > \${sample.id}.txt; echo \${shout(params.mark)} $task.ext.args >> \${sample.id}.txt"
}
process JOIN {
  publishDir 'out'
  input: parts: Bag<Path>
  output: file('all.txt')
  script: 'cat *.txt > all; mv all all.txt'
}
workflow {
  def samples = channel.of('a', 'b').map { id -> record(id: id, reads: file(id)) }
  JOIN(COPY(samples).collect()).view { it.readLines().join('|') }
}`;
const files = { a: 'A\n', b: 'B\n' };
const first = await run(script, { files });

/** The cache goes through JSON, as it does on disk. */
async function resume(changed: string, options: Options = {}) {
  const cache = JSON.parse(JSON.stringify(first.cache));
  const { trace } = await run(changed, { files, cache, resume: true, ...options });
  const rerun = trace.tasks.filter(({ status }) => status !== 'cached');
  return {
    trace,
    reasons: Object.fromEntries(rerun.map(({ name, rerunReasons }) => [name, rerunReasons?.join(' ')])),
  };
}

test.each<[string, string, Options]>([
  ['nothing', script, {}],
  [
    'resources and hints',
    script.replace('cpus 1', "cpus 2; memory 1.GB; time 1.h; hints 'demo/runtime': 1.s"),
    {},
  ],
  [
    "the order of a record's fields",
    script.replace('id: id, reads: file(id)', 'reads: file(id), id: id'),
    {},
  ],
  ['the order of the inputs', script.replace("'a', 'b'", "'b', 'a'"), {}],
  ['an unused parameter', script, { params: { unused: '2' } }],
  ['the strategy and the seed', script, { strategy: 'random-random', seed: 5 }],
  ['the launch folder', script, { launchDir: '/elsewhere' }],
])('every task is reused after a change of %s', async (_, changed, options) => {
  const { trace, reasons } = await resume(changed, options);
  expect([reasons, trace.makespan, linesIn(trace)]).toEqual([{}, 0, ['A|! null|B|! null']]);
});

test.each<[string, string, Options]>([
  ['The script changed.', script.replace('cat $', 'sort $'), {}],
  ['params.mark changed from "!" to "?".', script, { params: { mark: '?' } }],
  ['shout changed', script.replace('toUpperCase', 'toLowerCase'), {}],
  ['task.ext.args changed', script, { config: "process.ext.args = '-v'" }],
  ['The container changed', script.replace('cpus 1', "container 'tools:2'"), {}],
  ['cache false', script.replace('cpus 1', 'cache false'), {}],
])('a task runs again: %s', async (reason, changed, options) => {
  expect((await resume(changed, options)).reasons['COPY (1)']).toContain(reason);
});

test('a changed file reruns its task and those below it, and no other', async () => {
  const { trace, reasons } = await resume(script, { files: { ...files, b: 'Z\n' } });
  expect(reasons).toEqual({
    'COPY (2)': 'The input sample.reads changed: b has other contents.',
    JOIN: 'The input parts changed: b.txt comes from a task that ran again.',
  });
  expect(linesIn(trace)).toEqual(['A|! null|Z|! null']);
});

test('a run without -resume reuses nothing', async () => {
  expect(Object.keys((await resume(script, { resume: false })).reasons)).toHaveLength(3);
});

test('a failed run is resumed from where it stopped', async () => {
  const failed = await run(script.replace('mv all', 'exit 1; mv all'), { files });
  expect(Object.keys((await resume(script, { cache: failed.cache })).reasons)).toEqual(['JOIN']);
});

test("a stub's result is not taken for the real one", async () => {
  const stubbed = script.replace("all.txt'\n}", "all.txt'\nstub: 'touch all.txt'\n}");
  const { cache } = await run(stubbed, { files, stubRun: true });
  expect(Object.keys((await resume(stubbed, { cache })).reasons)).toEqual(['JOIN']);
});

test('the values of an exec section keep their types', async () => {
  const native =
    'process P { output: val v\nexec: v = [1.50, 2.GB, record(n: 1)] }\nworkflow { P().view { [it[0], it[1] * 2, it[2].n + 1] } }';
  const { trace, reasons } = await resume(native, { cache: (await run(native)).cache });
  expect([reasons, linesIn(trace)]).toEqual([{}, ['[1.50, 4 GB, 2]']]);
});

test('a published file leads back to the inputs', () => {
  const [published = ''] = findRecords(first.cache, [['path', 'out/all.txt']]);
  expect(published).toBe(`${first.trace.run?.lid}/out/all.txt`);
  const { nodes } = lineageGraph(first.cache, published);
  expect(nodes.map(({ kind, label }) => `${kind} ${label}`).sort()).toEqual([
    ...['a.txt', 'all.txt', 'b.txt', 'out/all.txt'].map((name) => `FileOutput ${name}`),
    'Input a',
    'Input b',
    ...['COPY (1)', 'COPY (2)', 'JOIN'].map((name) => `TaskRun ${name}`),
  ]);
});

test('a cache of another version, or a damaged one, is refused', () => {
  expect(() => checkCache({ ...first.cache, version: 2 })).toThrow('format version 2');
  expect(() => checkCache({ ...first.cache, runs: [null] })).toThrow('damaged');
});

test('a run can be resumed by its name', async () => {
  const script = withProcess('output: stdout\nscript: "echo $params.word"');
  const first = await run(script, { params: { word: 'a' } });
  const second = await run(script, { params: { word: 'b' }, cache: first.cache, resume: true });
  const { trace } = await run(script, {
    params: { word: 'c' },
    cache: second.cache,
    resume: first.trace.run?.name,
  });
  expect(trace.tasks[0]?.rerunReasons).toEqual(['params.word changed from "a" to "c".']);
  expect((await run(script, { cache: second.cache, resume: 'no_such' })).trace.error?.message).toContain(
    'no run "no_such"',
  );
});
