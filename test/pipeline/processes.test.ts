// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are Nextflow, which interpolates.
import { describe, expect, test } from 'vitest';
import { errorOf, linesOf, typed, withProcess } from './support.ts';

const files = { 'gut/r.fq': 'A\n', 'lung/r.fq': 'C\n', 'my ref.fa': 'G\n' };
const both = "[file('gut/r.fq'), file('lung/r.fq')]";

describe('legacy processes', () => {
  test.each([
    [
      'a value is read again for each item',
      'input: val a; val b\noutput: stdout\nscript: "echo $a$b"',
      "P(channel.of(1, 2), 'x').view()",
      ['1x', '2x'],
    ],
    [
      'two channels end with the shorter',
      'input: val a; val b\noutput: val "$a$b"\nexec: true',
      'P(channel.of(1, 2), channel.of(7)).view()',
      ['17'],
    ],
    [
      'each',
      'input: val a; each b\noutput: val "$a$b"\nexec: true',
      "P(channel.of(1, 2), ['x', 'y']).view()",
      ['1x', '1y', '2x', '2y'],
    ],
    [
      'env and stdin',
      "input: env 'WHO'; stdin\noutput: stdout\nscript: 'echo $WHO $(rev)'",
      "P('me', 'olleh').view()",
      ['me hello'],
    ],
    [
      'env and eval outputs',
      "output: tuple env('N'), eval('echo $N$N')\nscript: 'N=4'",
      'P().view()',
      ['[4, 44]'],
    ],
    [
      'tuples and globs',
      "input: tuple val(id), path('in.fq')\noutput: tuple val(id), path('*.fq')\nscript: 'cp in.fq b.fq; cp in.fq a.fq'",
      "P(['s', file('gut/r.fq')]).view { id, fs -> [id, fs*.name] }",
      ['[s, [a.fq, b.fq]]'],
    ],
    [
      'arity keeps a list of one',
      "output: path '*.txt', arity: '1..*'\nscript: 'touch a.txt'",
      'P().view { it*.name }',
      ['[a.txt]'],
    ],
    [
      'emit and optional',
      "output: path 'a', emit: made; path 'b', emit: spare, optional: true\nscript: 'touch a'",
      'P(); P.out.made.concat(P.out.spare).count().view()',
      ['1'],
    ],
    [
      'topics',
      'input: val x\noutput: val x, topic: seen\nexec: true',
      "channel.topic('seen').sum().view(); P(channel.of(1, 2))",
      ['3'],
    ],
    ['when', 'input: val x\noutput: val x\nwhen: x > 1\nexec: true', 'P(channel.of(1, 2)).view()', ['2']],
    [
      'a blank in a name is escaped',
      'input: path f\noutput: stdout\nscript: "cat $f"',
      "P(file('my ref.fa')).view()",
      ['G'],
    ],
    [
      'so it is in a shell section',
      "input: path f\noutput: stdout\nshell: 'cat !{f}'",
      "P(file('my ref.fa')).view()",
      ['G'],
    ],
    [
      'a folder is an output',
      "output: path 'd'\nscript: 'mkdir -p d/e; echo x > d/e/f'",
      "P().view { (it / 'e/f').text }",
      ['x'],
    ],
  ])('%s', async (_, body, workflow, expected) => {
    expect((await linesOf(withProcess(body, workflow), { files })).sort()).toEqual(expected);
  });

  test.each([
    ["'seq'", 'seq1 seq2'],
    ["'r??.fq'", 'r01.fq r02.fq'],
    ["'dir*/*'", 'dir1/r.fq dir2/r.fq'],
    ["{ f -> f.parent.name + '.fq' }", 'gut.fq lung.fq'],
  ])('stageAs: %s', async (naming, names) => {
    const body = `input: path reads, stageAs: ${naming}\noutput: stdout\nscript: "echo $reads; cat $reads"`;
    expect(await linesOf(withProcess(body, `P(${both}).view()`), { files })).toEqual([names, 'A', 'C']);
  });

  test.each([
    [
      "input: path reads\nscript: 'true'",
      `P(${both})`,
      'gut/r.fq and lung/r.fq would both be staged as "r.fq"',
    ],
    [
      "input: path f, stageAs: '../x'\nscript: 'true'",
      "P(file('gut/r.fq'))",
      "must be inside the task's folder",
    ],
    ["input: path f, arity: '2'\nscript: 'true'", "P(file('gut/r.fq'))", 'has 1 file, but its arity is 2'],
    ["input: path f\nscript: 'true'", "P('gut/r.fq')", 'Make one with file()'],
    ["input: tuple val(a), val(b)\nscript: 'true'", 'P([1])', 'takes a tuple of 2 elements'],
    ["output: path 'a'\nscript: 'touch b'", 'P()', 'Missing output file "a". It wrote: b.'],
    ["output: path '../a'\nscript: 'true'", 'P()', "outside the task's folder"],
    ["input: x: String\nscript: 'true'", 'P(1)', 'nextflow.enable.types = true'],
  ])('%j fails', async (body, workflow, message) => {
    expect((await errorOf(withProcess(body, workflow), { files })).message).toContain(message);
  });

  test('templates and bin scripts run', async () => {
    const project = { 'templates/greet.sh': 'shout.sh $who', 'bin/shout.sh': '#!/bin/bash\necho "$1!"' };
    const script = withProcess(
      "input: val who\noutput: stdout\nscript: template 'greet.sh'",
      "P('you').view()",
    );
    expect(await linesOf(script, { files: project })).toEqual(['you!']);
  });
});

describe('typed processes', () => {
  const header = `${typed}record Lane { reads: Path }\nrecord Sample { id: String\nlanes: List<Lane>\nnote: String? }\n`;
  const lines = (body: string, workflow: string) => linesOf(header + withProcess(body, workflow), { files });

  test('paths are staged however deep they lie, and extra fields are allowed', async () => {
    const body = 'input: s: Sample\noutput: stdout()\nscript: "echo $s.id $s.note; cat ${s.lanes[0].reads}"';
    const sample = "record(id: 'gut', extra: 1, lanes: [record(reads: file('gut/r.fq'))])";
    expect(await lines(body, `P(${sample}).view()`)).toEqual(['gut null', 'A']);
  });

  test('records and tuples are taken apart, and made', async () => {
    const body = `input: record(id: String, reads: Path); tuple(n: Integer, spare: Path?)
      output: record(id: id, copy: file('copy'), none: file('none', optional: true))
      topic: tuple(id, n) >> 'seen'
      script: "cp $reads copy"`;
    const workflow = `P(record(id: 'gut', reads: file('gut/r.fq')), tuple(2, null)).view { [it.id, it.copy.text.trim(), it.none] }
      channel.topic('seen').view()`;
    expect((await lines(body, workflow)).sort()).toEqual(['[gut, 2]', '[gut, A, null]']);
  });

  test.each([
    ["stageAs reads, 'in?/*'", 'in1/r.fq in2/r.fq'],
    ['stageAs(reads) { f, i -> f.parent.name + i }', 'gut0 lung1'],
  ])('stage: %s', async (staging, names) => {
    const body = `input: reads: List<Path>\nstage: ${staging}\nenv 'A', 'a'\nstdin 'b'\noutput: stdout()
      script: "echo \${reads.join(' ')}; cat \${reads[1]}; echo \\$A \\$(cat)"`;
    expect(await lines(body, `P(${both}).view()`)).toEqual([names, 'C', 'a b']);
  });

  test.each([
    ['n: Integer', "'1'", 'the input n should be of type Integer, but is the String "1"'],
    ['f: Path', 'null', 'declare it as Path?'],
    ['s: Sample', "record(id: 'a')", 'missing the field "lanes" of Sample'],
    ['s: Sample', "record(id: 'a', lanes: [record(reads: 3)])", 's.lanes[0].reads should be of type Path'],
    ['record(id: String)', 'record(name: 1)', 'missing the field "id". It has: name.'],
    ['reads: List<Path>', both, 'name collision'],
    ["f: Path\nstage: stageAs 'x', f", "file('gut/r.fq')", 'takes the files first'],
    ['(a, b): Tuple<String,Path>', '1', 'Write "tuple(a: A, b: B)"'],
    ['x: Record { id: String }', '1', 'Write "record(a: A, b: B)"'],
    ['val x', '1', 'write "name: Type"'],
  ])('the input %j refuses %s', async (input, value, message) => {
    const error = await errorOf(header + withProcess(`input:\n${input}\nscript: 'true'`, `P(${value})`), {
      files,
    });
    expect(error).toMatchObject({ message: expect.stringContaining(message), place: { file: 'main.nf' } });
  });

  test('the flag of an earlier preview names the current one', async () => {
    expect((await errorOf('nextflow.preview.types = true')).message).toContain(
      'nextflow.enable.types = true',
    );
  });
});
