import { describe, expect, test } from 'vitest';
import { errorOf, linesOf, traceOf, typed, withProcess } from './support.ts';

describe('code gives what Groovy gives', () => {
  test.each([
    ["['a' in [a: 0], 'a' in [a: 1]]", '[false, true]'],
    [
      '[2.7e9, 1e-10, 1e-5, 1500000 / 1e6, 1e9 / 3, 1e6 as int]',
      '[2.7E+9, 1E-10, 0.00001, 1.500000, 333333333.33, 1000000]',
    ],
    [
      '[2.567.trunc(1), (2 / 3).setScale(2, java.math.RoundingMode.HALF_UP), 1.50.stripTrailingZeros()]',
      '[2.5, 0.67, 1.5]',
    ],
    ['def r = 1..<3; "$r"', '[1, 2]'],
    ['[1, null, 2].min()', '1'],
    ['def l = [1, 2]; l.addAll(1, [5, 6]); l.removeIf { it == 6 }; l', '[1, 5, 2]'],
    ["def m = [a: 1, b: 2]; m.keySet().remove('a'); m.merge('b', 3) { x, y -> x + y }; m", '[b:5]'],
    ['int n = 1; n = 7 / 2; n', '3'],
    ["'a \\n'.replaceAll(/\\s*$/, '').size()", '1'],
    ["'a_1 b'.replaceAll(/[^\\p{Alnum}\\h]/, '-')", 'a-1 b'],
    ["('a1' =~ /(\\d)/).replaceAll('<$1>')", 'a<1>'],
    [
      "['ab'.replace('', '-'), 'ab'.replace(a: 'b', b: 'a'), 'abc'.compareTo('abf'), 'abc'.hashCode()]",
      '[-a-b-, ba, -3, 96354]',
    ],
    [
      "[String.format('%s', [1, 2]), sprintf('%s-%s', [1, 2]), String.format('%x', -1)]",
      '[[1, 2], 1-2, ffffffff]',
    ],
    [
      "['a'.getClass(), 1.5.class.simpleName, 'a'.class == String]",
      '[class java.lang.String, BigDecimal, true]',
    ],
    ["def b = new StringBuilder('a'); b << 1; b.append('c').toString()", 'a1c'],
    [
      "file('f').withWriter { it.println('a'); it << 'b' }; file('f').withReader { [it.readLine(), it.readLines()] }",
      '[a, [b]]',
    ],
    ['def add = { a, b -> a + b }; (add.curry(1) >> { it * 3 })(2)', '9'],
    ['def l = [1, 2, 3, 4]; Collections.shuffle(l, new Random(1)); l', '[4, 1, 2, 3]'],
    ["try { [].first() } catch (NoSuchElementException e) { 'none' }", 'none'],
    ['try { return 1 } finally { return 2 }', '2'],
    ["def key = groupKey([id: 'a'], 1); [key['id'], key + [n: 1]]", '[a, [id:a, n:1]]'],
  ])('%s', async (code, expected) => {
    expect(await linesOf(`println({ ->\n${code}\n}.call())`)).toEqual([expected]);
  });

  test.each(["'a' =~ /[a-z&&[^b]]/", 'Arrays.asList(1)'])('or is unsupported: %s', async (code) => {
    expect((await errorOf(code)).kind).toBe('unsupported');
  });

  test("a workflow assigns to the script's declared variable", async () => {
    const script =
      'def total = 0\nworkflow { channel.of(1, 2).subscribe { total += it } }\nworkflow.onComplete { println total }';
    expect(await linesOf(script)).toEqual(['3']);
  });
});

test.each([
  // The order of their MurmurHash3, as Guava computes it.
  [
    "channel.of('alpha', 'beta', 'gamma').collectFile(newLine: true).view { it.text }",
    ['alpha', 'gamma', 'beta'],
  ],
  [
    "channel.of(2, 1, 0).collectFile(sort: true) { it ? [\"f$it\", 'a', 'b'] : null }.view { it.name + it.text }",
    ['f1ab', 'f2ab'],
  ],
  ['channel.of([1, 2], [3, 5]).sum().view()', ['[4, 7]']],
  ['channel.of([1, 2], [3, 5]).mean().view()', ['[2, 3.5]']],
  ['channel.of(1).merge([channel.of(2), channel.of(3)]).view()', ['[1, 2, 3]']],
  ["channel.of('a\\nb').splitText(each: { it.trim() * 2 }).view()", ['aa', 'bb']],
])('%s', async (code, expected) => {
  expect(await linesOf(`workflow { ${code} }`)).toEqual(expected);
});

describe('staging', () => {
  const files = { 'a/r': 'first', 'b/r': 'second' };

  test('one file in two legacy inputs is a collision', async () => {
    const script = withProcess("input: path x; path y\nscript: 'true'", "P(file('a/r'), file('a/r'))");
    expect((await errorOf(script, { files })).message).toContain('name collision');
  });

  test("a field that a record's type does not declare collides with nothing", async () => {
    const process = withProcess(
      'input: s: S\noutput: stdout()\nscript: "cat $s.f"',
      "P(record(raw: file('b/r'), f: file('a/r'))).view()",
    );
    expect(await linesOf(`${typed}record S { f: Path }\n${process}`, { files })).toEqual(['first']);
  });

  test('one staged file can be iterated as a list of one', async () => {
    const body = `debug true\ninput: path r\nscript: "echo " + r.collect { "-I $it" }.join(' ') + r.first().text`;
    expect(await linesOf(withProcess(body, "P(file('a/r'))"), { files })).toEqual(['-I rfirst']);
  });

  test('a script in bin is also at its own path', async () => {
    const script = withProcess('debug true\nscript: "bash $projectDir/bin/hi.sh"');
    expect(await linesOf(script, { files: { 'bin/hi.sh': 'echo hi' } })).toEqual(['hi']);
  });
});

describe('a remote config', () => {
  const include = "includeConfig 'https://configs.invalid/site.config'";

  test('is unsupported', async () => {
    expect((await errorOf('', { config: include })).kind).toBe('unsupported');
  });

  test('is left out where the config is ready for that', async () => {
    const config = `try { ${include} } catch (Exception e) { params.offline = true }`;
    expect(await traceOf('println params.offline', { config })).toMatchObject({
      output: [{ text: 'true\n' }],
      notes: [{ severity: 'warning', kind: 'unsupported' }],
    });
  });
});

test('a script reads the disk and the accelerators that it asks for', async () => {
  const body =
    "disk '2 GB'\naccelerator 2, type: 'a100'\nexec: println([task.disk.toMega(), task.accelerator.request, task.accelerator.type])";
  expect(await linesOf(withProcess(body))).toEqual(['[2048, 2, a100]']);
});
