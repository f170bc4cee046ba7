import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkProject } from '../../tools/pipeline/index.ts';
import { configOptions, directives, hints } from '../../tools/pipeline/schema/index.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { errorOf, linesIn, linesOf, run, traceOf, withProcess } from './support.ts';

const GiB = 2 ** 30;
const single = (lines: string, script = 'true') => withProcess(`${lines}\nscript: "${script}"`);
/** Three tasks, which take 3, 1 and 2 minutes. */
const three = (lines: string, script = 'true') =>
  withProcess(
    `hints 'demo/runtime': 1.min * x\n${lines}\ninput: val x\noutput: val x\nscript: "${script}"`,
    'P(channel.of(3, 1, 2)).view()',
  );

describe('resources', () => {
  test('a task that is killed for its memory is retried with more', async () => {
    const { tasks } = await traceOf(
      single(`memory { 2.GB * task.attempt }; resourceLimits memory: 5.GB; maxRetries 2
        errorStrategy { task.exitStatus == 137 ? 'retry' : 'terminate' }
        hints 'demo/peakMemory': 4.5.GB`),
    );
    expect(tasks[0]?.attempts).toMatchObject([
      { outcome: 'out-of-memory', exitCode: 137, requestedMemory: 2 * GiB },
      { outcome: 'out-of-memory', requestedMemory: 4 * GiB },
      { outcome: 'succeeded', requestedMemory: 5 * GiB, peakMemory: 4.5 * GiB },
    ]);
  });

  test.each([
    ["time 1.min; hints 'demo/runtime': 2.min", 'passed its time limit of 1m'],
    ['cpus 5', 'It asks for 5 CPUs, but the largest node has 4.'],
  ])('%s fails the task', async (lines, message) => {
    expect((await errorOf(single(lines))).message).toContain(message);
  });

  test('cpus decide what runs side by side', async () => {
    const config = 'demo.nodes = [[cpus: 4, speed: 2]]';
    expect((await traceOf(three('cpus 2'), { config })).makespan).toBe(90_000);
    expect((await traceOf(three('cpus 3'), { config })).makespan).toBe(180_000);
  });

  test('without hints, runtime and memory follow the size of the input', async () => {
    const script = withProcess("input: path f\nscript: 'sleep 2'", "P(file('in'))");
    const { tasks } = await traceOf(script, { files: { in: 'x'.repeat(50_000) } });
    expect(tasks[0]?.attempts).toMatchObject([
      { ended: 10_000 + 5_000 + 2_000, peakMemory: 2 ** 27 + 100_000 },
    ]);
  });

  test('a predictor lowers later requests', async () => {
    const script = three("maxForks 1; memory 8.GB; hints 'demo/peakMemory': 1.GB");
    const { tasks } = await traceOf(script, { config: "cws.memoryPredictor = 'mean'" });
    expect(tasks.map(({ attempts }) => attempts[0]?.grantedMemory)).toEqual([8 * GiB, GiB, GiB]);
  });
});

describe('order', () => {
  test.each([
    ['', ['1', '2', '3'], 3],
    ['fair true', ['3', '1', '2'], 3],
    ['maxForks 1', ['3', '1', '2'], 6],
  ])('under %j', async (lines, output, minutes) => {
    const trace = await traceOf(three(lines));
    expect([linesIn(trace), trace.makespan]).toEqual([output, minutes * 60_000]);
  });

  test.each([
    ['terminate', 1, ['aborted', 'failed', 'aborted']],
    ['finish', 1, ['succeeded', 'failed', 'succeeded']],
    ['ignore', 0, ['succeeded', 'ignored', 'succeeded']],
  ])('errorStrategy %s', async (strategy, exitCode, statuses) => {
    const { trace } = await run(three(`errorStrategy '${strategy}'`, '[ $x != 1 ]'));
    expect([trace.exitCode, trace.tasks.map(({ status }) => status)]).toEqual([exitCode, statuses]);
  });

  test.each([
    ['', 2],
    ['maxRetries 3', 4],
    ['maxRetries 9; maxErrors 3', 3],
  ])('retries end under %j', async (lines, attempts) => {
    const { trace } = await run(single(`errorStrategy 'retry'; ${lines}`, 'exit 9'));
    expect([trace.status, trace.tasks[0]?.attempts.length]).toEqual(['failed', attempts]);
  });

  test("a handler is told the failed task's exit status", async () => {
    const { trace } = await run(
      withProcess("script: 'exit 9'", 'P(); workflow.onError { println workflow.exitStatus }'),
    );
    expect([linesIn(trace), trace.exitCode]).toEqual([['9'], 1]);
  });
});

test('tag names a task, debug prints it, and publishDir saves it', async () => {
  const { trace, published } = await run(
    withProcess(
      `tag "s$x"; debug true
       publishDir { "out/$x" }, pattern: '*.txt', saveAs: { it == 'b.txt' ? null : "new_$it" }
       input: val x\noutput: path '*'\nscript: 'touch a.txt b.txt c.log; echo hi'`,
      'P(1)',
    ),
  );
  expect([trace.tasks[0]?.name, linesIn(trace), [...published.keys()]]).toEqual([
    'P (s1)',
    ['hi'],
    ['/pipeline/out/1/new_a.txt'],
  ]);
});

describe('the config', () => {
  const script = withProcess(
    "label 'big'; cpus 2; ext a: 1\ninput: val x\noutput: val y\nexec: y = [task.cpus, task.memory, task.ext.a, task.ext.b]",
    'P(3).view()',
  );

  test.each([
    ['process { cpus = 1; memory = 1.GB }', '[2, 1 GB, 1, null]'],
    ['process { withLabel: big { cpus = 3 } }', '[3, null, 1, null]'],
    ['process { withName: P { cpus = 4 }\nwithLabel: big { cpus = 3 } }', '[4, null, 1, null]'],
    ["process { withLabel: '!big' { cpus = 3 }\nwithName: 'O|P' { memory = '2 GB' } }", '[2, 2 GB, 1, null]'],
    ['process { withName: P { memory = { 1.GB * x }; ext.b = { x + 1 } } }', '[2, 3 GB, 1, 4]'],
    [
      'profiles { standard { process.memory = 5.MB }\nother { process.memory = 6.MB } }',
      '[2, 5 MB, 1, null]',
    ],
  ])('%j', async (config, expected) => {
    expect(await linesOf(script, { config })).toEqual([expected]);
  });

  test.each([
    ["cws.stratgy = 'rank'", 'Did you mean "cws.strategy"?'],
    ["cws.strategy = 'wow'", 'wow'],
    ['cws.batchSize = 0', 'must be 1 or more'],
    ['process.memroy = 1.GB', 'Did you mean "memory"?'],
    ["process.memory = 'lots'", 'memory needs a size'],
  ])('%j is refused at its place', async (config, message) => {
    expect(await errorOf(script, { config })).toMatchObject({
      message: expect.stringContaining(message),
      place: { file: 'nextflow.config', line: 1 },
    });
  });
});

describe('hints', () => {
  test.each([
    ["hints 'demo/runtime': 2.s, runtime: 1.s", '', 2_000],
    ["hints runtime: '1s'; hints 'k8s/runtime': 'any'", '', 1_000],
    ["hints 'demo/runtime': 2.s", "process { withName: P { hints = ['demo/peakMemory': 1.MB] } }", 10_000],
  ])('%j with the config %j', async (lines, config, makespan) => {
    expect(await traceOf(single(lines), { config })).toMatchObject({ makespan, notes: [] });
  });

  test('an unknown key is an error with the prefix, and a warning without', async () => {
    expect((await errorOf(single("hints 'demo/runtme': 1.s"))).message).toContain(
      'Did you mean "demo/runtime"?',
    );
    expect((await traceOf(single('hints spot: true'))).notes).toMatchObject([{ severity: 'warning' }]);
  });
});

describe('the schema', () => {
  test.each([
    ['memroy 1.GB', 'error', 'Did you mean "memory"?'],
    ["errorStrategy 'retri'", 'error', 'Did you mean "retry"?'],
    ["memory 'lots'", 'error', 'memory needs a size'],
    ["queue 'long'", 'info', 'has no effect'],
  ])('%j is reported before anything runs', (line, severity, message) => {
    expect(checkProject({ files: { 'main.nf': single(line) } })).toMatchObject([
      { severity, message: expect.stringContaining(message), place: { line: 2 } },
    ]);
  });

  test('its examples run', async () => {
    const examples = (list: typeof directives) => list.flatMap(({ example }) => example ?? []).join('\n');
    const script = withProcess(
      `${examples([...directives, ...hints])}\ninput: val sample\nscript: 'true'`,
      'P([lanes: 1])',
    );
    const trace = await traceOf(script, {
      config: `${examples(configOptions)}\nprocess { withName: P { memory = 4.GB } }`,
    });
    expect(trace).toMatchObject({ notes: [], strategy: 'rank_min-fair', tasks: [{ status: 'succeeded' }] });
  });
});

describeWithShared("Nextflow's own directives", () => {
  test('are all declared', () => {
    const names = readFileSync(path.join(sharedFolder, 'schemas/nextflow-directives.txt'), 'utf8').match(
      /\w+/g,
    );
    expect(directives.map(({ name }) => name).sort()).toEqual(names?.sort());
  });
});
