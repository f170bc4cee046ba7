// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are Nextflow, which interpolates.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkProject, formatProblem } from '../../tools/pipeline/index.ts';
import { errorOf, linesOf, withProcess } from './support.ts';

const files = { 'data/a.tar.gz': 'x', 'data/b.txt': 'one\ntwo\n', 'data/[c].txt': 'c' };
const evaluate = async (code: string) =>
  (await linesOf(`def f() { ${code}\n}\nprintln f()`, { files })).join('\n');

test.each([
  ['[7 / 2, 7.intdiv(2), 1 / 3, -7 % 3, 2 ** 70]', '[3.5, 3, 0.3333333333, -1, 1180591620717411303424]'],
  [
    '[0.1 + 0.2, 1.50 * 2, 0.1d + 0.2d, -2 ** 2, 0x1F, 1_000]',
    '[0.3, 3.00, 0.30000000000000004, -4, 31, 1000]',
  ],
  ['[1 + 2 * 3, 1 << 2 + 1, true || false && false, 1 <=> 2, 1 == 1.0]', '[7, 8, true, -1, true]'],
  ["[null ?: 'd', null?.x, [] ? 1 : 0, '' ? 1 : 0, 0 ?: 5]", '[d, null, 0, 0, 5]'],
  ['def m = [k: [n: 2]]; "$m.k.n ${m.k.n > 1 ? "in ${1 + 1}" : 0} \\$x"', '2 in 2 $x'],
  ["'no $x'", 'no $x'],
  [
    "['sample'[1..-2], 'sample'[-1], 'a-b--c'.tokenize('-'), 'a,b,,'.split(',').size()]",
    '[ampl, e, [a, b, c], 2]',
  ],
  [
    "['7'.padLeft(3, '0'), 'ab' * 2, 'a.fq' - '.fq', 'gATc'.tr('gATc', 'cTAg').reverse()]",
    '[007, abab, a, gATc]',
  ],
  ["['GATTC'.findAll { it == 'T' }, 'GATTC'.count { it != 'T' }, 'GATTC'.count('T')]", '[[T, T], 3, 2]'],
  ["String.format('%05.1f|%-3s|%,d', 2.25, 'a', 1234567)", '002.3|a  |1,234,567'],
  ["('s1_R2.fq' =~ /(\\w+)_R(\\d)/)[0]", '[s1_R2, s1, 2]'],
  ["['abc' ==~ /b/, 'abc' ==~ /.b./, 'a_b'.replaceAll(/(.)_(.)/, '$2$1')]", '[false, true, ba]'],
  ["['id=42'.find(/(?<=id=)\\d+/), 'aab'.replaceAll(/(.)\\1/, 'x')]", '[42, xb]'],
  ["[(1..<4).toList(), (3..1).toList(), ('x'..'z').join(), 2 in 1..3]", '[[1, 2, 3], [3, 2, 1], xyz, true]'],
  [
    "[1.GB + 512.MB, 2.GB / 4, 1.h + 90.s, 1.5.GB.toMega(), '2 GB' as MemoryUnit]",
    '[1.5 GB, 512 MB, 1h 1m 30s, 1536, 2 GB]',
  ],
  [
    '[3, 1, 2].sort { a, b -> b <=> a }.collect { it * 2 }.findAll { it > 2 }.inject(0) { a, b -> a + b }',
    '10',
  ],
  [
    '[[1, 2, 3].collate(2), [[1, 2], [3, 4]].transpose(), [1, [2, [3]]].flatten()]',
    '[[[1, 2], [3]], [[1, 3], [2, 4]], [1, 2, 3]]',
  ],
  [
    "[['ab', 'c', 'de'].groupBy { it.size() }, ['ab', 'c']*.size(), [1, 1, 2] as Set]",
    '[[2:[ab, de], 1:[c]], [2, 1], [1, 2]]',
  ],
  ['([a: 1, b: 2] + [a: 3]).findAll { k, v -> v > 2 }.collectEntries { k, v -> [(v): k] }', '[3:a]'],
  ['def n = 0; def add = { by = 1 -> n += by }; add(); add(5); n', '6'],
  ['def (a, b) = [1]; [a, b]', '[1, null]'],
  ['def n = 0; for (i in 1..9) { if (i % 2) continue; if (i > 6) break; n += i }; n', '12'],
  ["switch (5) { case 1..3: return 'low'; case Integer: return 'high' }", 'high'],
  [
    "try { 'x'.toInteger() } catch (IOException e) { 'io' } catch (e: IllegalArgumentException) { 'bad' }",
    'bad',
  ],
  ["try { file('none').text } catch (e: ArithmeticException | IOException) { 'io' }", 'io'],
  ['record(a: 1) + record(b: 2) == record(b: 2, a: 1)', 'true'],
  [
    "def f = file('data/a.tar.gz'); [f.name, f.baseName, f.simpleName, f.extension, f.size()]",
    '[a.tar.gz, a.tar, a, gz, 1]',
  ],
  ["[files('data/*.txt')*.name, file('data/b.txt').readLines()]", '[[[c].txt, b.txt], [one, two]]'],
  ["file('data/\\\\[c\\\\].txt').text", 'c'],
  ['new groovy.json.JsonSlurper().parseText(\'{"a": [1.0, null]}\').a', '[1.0, null]'],
  ['def r = new Random(42); (1..5).collect { r.nextInt(10) }', '[0, 3, 8, 4, 0]'],
])('%s', async (code, expected) => {
  expect(await evaluate(code)).toBe(expected);
});

test('functions have defaults, named arguments and recursion', async () => {
  const script = `
    def label(Map options, name, end = '!') { "\${options.prefix}\${name}\${end}" }
    def factorial(n: Integer) -> Integer { n < 2 ? 1 : n * factorial(n - 1) }
    println label('b', prefix: 'a')
    println factorial(5)`;
  expect(await linesOf(script)).toEqual(['ab!', '120']);
});

describe('errors', () => {
  test('have a line, a column and an excerpt', async () => {
    expect(formatProblem(await errorOf('def sample = 1\nprintln smaple + 1'))).toBe(
      [
        'main.nf:2:9  error  "smaple" is not defined. Did you mean "sample"?',
        '  2 | println smaple + 1',
        '    |         ^^^^^^',
      ].join('\n'),
    );
  });

  test.each([
    ["println 'open", 'This string is never closed.', 1, 9],
    ['workflow {\n  println 1', 'This "{" is never closed.', 1, 10],
    ['workflow {\n  channel.of(1).mapp { it }\n}', 'Did you mean "map"?', 2, 17],
    ['workflow {\n  channel.of(0)\n    .map { 1 / it }\n}', 'Division by zero.', 3, 12],
    ['def r = record(a: 1)\nr.a = 2', 'A record cannot be changed.', 2, 1],
    ['try { 1 / 0 } catch (IOException e) {}', 'Division by zero.', 1, 7],
  ])('%j', async (script, message, line, column) => {
    expect(await errorOf(script)).toMatchObject({
      message: expect.stringContaining(message),
      place: { line, column },
    });
  });

  test.each([
    ['class A {}', 'A class declaration'],
    ['[1].each(x -> x)', 'A lambda'],
    ['def f = Math.&abs', 'A method reference'],
    ["include { a } from 'plugin/nf-schema'", 'The plugin nf-schema'],
    ["channel.watchPath('*')", 'channel.watchPath'],
    ["file('s3://bucket/a').text", 'Reading a remote file'],
    ['[1, 2].permutations()', '"permutations"'],
    ["def s = 'a'; s << 'b'", 'Appending to a string'],
    ["'a'.startsWith('a', 1)", 'to startsWith()'],
    ["try { 'ls'.execute() } catch (e) {}", 'execute()'],
  ])('valid Nextflow outside the subset is named: %s', async (script, name) => {
    expect(await errorOf(script)).toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(name),
      place: { line: 1 },
    });
  });

  test('a damaged script gives a placed error or none', () => {
    const script = withProcess(
      'cpus 2\ninput:\ntuple val(id), path(f)\noutput:\npath "${id}.txt", emit: out\nscript:\n"""cat $f"""',
      "channel.of(['a', 1]).map { k, v -> [k, v ==~ /\\d/ ? [a: 1] : null] } | P",
    );
    const junk = fc.string({ unit: fc.constantFrom(...'{}()[]"\'$/\\:.,<>\n a1'), maxLength: 3 });
    fc.assert(
      fc.property(fc.nat(script.length), fc.nat(8), junk, (at, cut, text) => {
        const problems = checkProject({
          files: { 'main.nf': script.slice(0, at) + text + script.slice(at + cut) },
        });
        for (const problem of problems) expect(problem.place?.line).toBeGreaterThan(0);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('the host is out of reach', () => {
  test.each([
    "''.constructor",
    '[1].__proto__',
    '({ 1 }).constructor',
    "file('a').files",
    'channel.of(1).origin',
    "''.getClass().forName('java.lang.Runtime')",
    'globalThis',
    "evaluate('1')",
    "new ProcessBuilder('ls')",
  ])('%s', async (code) => {
    expect((await errorOf(`println(${code})`)).message).toMatch(/unsupported|not defined|There is no/);
  });

  test("JavaScript's special names are plain keys", async () => {
    const code = "def m = [:]; m['__proto__'] = [x: 1]; [m.constructor, m.x, JsonOutput.toJson(m)]";
    expect(await evaluate(code)).toBe('[null, null, {"__proto__":{"x":1}}]');
  });

  test('the environment is simulated', async () => {
    expect(await evaluate("[env('PATH'), env('HOME'), System.getenv('USER')]")).toBe(
      '[null, /home/user, user]',
    );
  });
});
