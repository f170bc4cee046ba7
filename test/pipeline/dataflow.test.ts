import { describe, expect, test } from 'vitest';
import { errorOf, linesOf, run, traceOf, typed } from './support.ts';

const files = {
  'reads/gut_1.fq': '@r1\nAC\n+\nII\n@r2\nGT\n+\nII\n',
  'reads/gut_2.fq': '@r1\nTT\n+\nII\n@r2\nGG\n+\nII\n',
  'reads/lone_1.fq': '',
  'latin2.csv': Uint8Array.of(0xb3),
  'genes.fa': '>g1 first\nAC\nGT\n>g2\nTT\n',
  'sheet.csv': '\uFEFFid,note\r\ngut,"a, b"\r\n\r\nlung,\r\n',
};

test.each([
  ['of(1..3, 9)', '1 2 3 9'],
  ['fromList([[1], 2])', '[1] 2'],
  ["empty().ifEmpty('none')", 'none'],
  ["fromPath('reads/*_1.fq').map { it.name }", 'gut_1.fq lone_1.fq'],
  ["fromFilePairs('reads/*_{1,2}.fq').map { id, pair -> [id, pair*.name] }", '[gut, [gut_1.fq, gut_2.fq]]'],
  ["interval('1s').take(3)", '0 1 2'],
  ['of(1..4).branch { odd: it % 2\neven: true\nreturn -it }.even', '-2 -4'],
  ['of(1, 2).multiMap { same: it\ntwice: it * 2 }.twice', '2 4'],
  ['of(1..7).buffer(size: 2, skip: 1, remainder: true)', '[2, 3] [5, 6]'],
  ['of(1..5).buffer { it % 2 == 0 }', '[1, 2] [3, 4]'],
  ['of(1..4).collate(3, 2)', '[1, 2, 3] [3, 4]'],
  ['of([1, 2], [3]).collect()', '[1, 2, 3]'],
  ['of([1, 2], [3]).toList()', '[[1, 2], [3]]'],
  ['empty().collect().count()', '0'],
  ["of('b', 'a').collectFile(name: 'x', newLine: true, sort: true).map { it.readLines() }", '[a, b]'],
  ["of(1, 2).combine(channel.of(['x', 'y']))", '[1, x, y] [2, x, y]'],
  ['of([1, 5], [2, 6]).combine(channel.of([2, 7], [2, 8]), by: 0)', '[2, 6, 7] [2, 6, 8]'],
  ['of(1, 2).concat(channel.of(3))', '1 2 3'],
  ['of(1).mix(channel.of(2), channel.value(3)).toSortedList()', '[1, 2, 3]'],
  ['of([1, 5]).cross(channel.of([1, 6], [2, 7]))', '[[1, 5], [1, 6]]'],
  ['of(1, 1, 2, 1).distinct()', '1 2 1'],
  ['of(1, 1, 2, 1).unique()', '1 2'],
  ["of('ab', 1, 'b').filter(String).filter(~/a./)", 'ab'],
  ['of(1..9).first { it > 3 }', '4'],
  ['of(1..9).until { it > 3 }.last()', '3'],
  ['of(2, 3).flatMap { [it, [it]] }', '2 [2] 3 [3]'],
  ['of([1, [2]], 3).flatten()', '1 2 3'],
  ['of([1, 9], [2, 8], [1, 7]).groupTuple(sort: true)', '[1, [7, 9]] [2, [8]]'],
  ['of([1, 9], [2, 8], [1, 7]).groupTuple(size: 2)', '[1, [9, 7]]'],
  ['of([1, 9], [2, 8], [1, 7]).groupBy()', '[1, [9, 7]] [2, [8]]'],
  ['of([1, 5], [2, 6]).join(channel.of([2, 7]), remainder: true)', '[2, 6, 7] [1, 5, null]'],
  ["of(record(id: 1, a: 2)).join(channel.of(record(id: 1, b: 3)), by: 'id')", '[id:1, a:2, b:3]'],
  ['of(1, 2, 3).merge(channel.of(8, 9))', '[1, 8] [2, 9]'],
  ["of('bb', 'a', 'ccc').max { it.size() }", 'ccc'],
  ['of(4, 2, 6).min()', '2'],
  ['of(4, 2, 6).sum()', '12'],
  ['of(4, 2, 6).reduce(1) { a, b -> a * b }', '48'],
  ['of(1..50).randomSample(5).unique().count()', '5'],
  ['of([1, [2, 3], [4, 5]]).transpose()', '[1, 2, 4] [1, 3, 5]'],
  ["fromPath('sheet.csv').splitCsv(header: true, quote: '\"')", '[id:gut, note:a, b] [id:lung, note:]'],
  [
    "fromPath('genes.fa').splitFasta(record: [id: true, seqString: true])",
    '[id:g1, seqString:ACGT] [id:g2, seqString:TT]',
  ],
  [
    "fromPath('genes.fa').splitText(by: 3, file: true).map { [it.name, it.countLines()] }",
    '[genes.1.fa, 3] [genes.2.fa, 2]',
  ],
  ["fromPath('reads/gut_1.fq').splitFastq(record: true).map { it.readString }", 'AC GT'],
  ["fromPath('reads/gut_*.fq').countFastq()", '4'],
  ["fromPath('genes.fa').splitFasta(size: 5.B).count()", '1'],
  ["fromPath('genes.fa').splitFasta(size: 4.B).count()", '2'],
  ["fromPath('latin2.csv').splitCsv(charset: 'ISO-8859-2')", '[ł]'],
  ['of(\'{"a": [1, {"b": 2}]}\').splitJson(path: \'a\')', '1 [b:2]'],
])('channel.%s', async (chain, expected) => {
  expect((await linesOf(`workflow { channel.${chain}.view() }`, { files })).join(' ')).toBe(expected);
});

test('set, tap, subscribe and dump', async () => {
  const script = `workflow {
    channel.of(1, 2).tap { before }.map { it * 10 }.dump(tag: 'hidden').set { after }
    before.sum().dump(tag: 'shown')
    after.subscribe onNext: { println it }, onComplete: { println 'done' }
  }`;
  expect((await linesOf(script, { dumpChannels: ['shown'] })).sort()).toEqual([
    '10',
    '20',
    '[DUMP: shown] 3',
    'done',
  ]);
});

test.each([
  ['of([1, 2]).join(channel.of([3, 4]), failOnMismatch: true)', 'no match for the key 1'],
  ['of([1, 2]).groupTuple(sizes: 2)', 'Did you mean "size"?'],
  ["fromPath('none/*', checkIfExists: true)", 'No files match'],
  ["of('id,,n').splitCsv(header: true)", 'Column 2 of the CSV header has no name'],
])('channel.%s fails', async (chain, message) => {
  expect((await errorOf(`workflow { channel.${chain} }`)).message).toContain(message);
});

describe('workflows', () => {
  const double = 'process DOUBLE { input: val x\noutput: val y\nexec: y = x * 2 }\n';

  test('take, emit, pipes and includes give qualified names', async () => {
    const trace = await traceOf(
      `include { QUADRUPLE; plus } from './lib/math'
       workflow { channel.of(1) | QUADRUPLE; QUADRUPLE.out.result | map { plus(it) } | view }`,
      {
        files: {
          'lib/double/main.nf': double,
          'lib/math.nf': `include { DOUBLE; DOUBLE as AGAIN } from './double'
            def plus(x) { x + 1 }
            workflow QUADRUPLE { take: numbers\nmain: numbers | DOUBLE | AGAIN\nemit: result = AGAIN.out }`,
        },
      },
    );
    expect(trace.output).toEqual([{ stream: 'stdout', text: '5\n' }]);
    expect(trace.dag.vertices.filter(({ type }) => type === 'PROCESS')).toMatchObject([
      { label: 'QUADRUPLE:DOUBLE', rank: 1 },
      { label: 'QUADRUPLE:AGAIN', rank: 0 },
    ]);
  });

  test('a process recurses', async () => {
    expect(await linesOf(`${double}workflow { DOUBLE.recurse(1).until { it > 5 }.view() }`)).toEqual([
      '2',
      '4',
      '8',
    ]);
  });

  test.each([
    ['DOUBLE(1); DOUBLE(2)', 'called twice'],
    ['DOUBLE(1, 2)', 'takes 1 input, but got 2'],
    ['DOUBLE.out.view()', 'read before'],
    ['DUOBLE(1)', 'Did you mean "DOUBLE"?'],
  ])('%s is an error', async (body, message) => {
    expect((await errorOf(`${double}workflow { ${body} }`)).message).toContain(message);
  });

  test('scripts that include each other are an error', async () => {
    const error = await errorOf("include { b } from './b'", {
      files: { 'b.nf': "include { a } from './main'" },
    });
    expect(error.message).toContain('main.nf -> b.nf -> main.nf');
  });

  test('the output block publishes files and an index', async () => {
    const { published } = await run(`${typed}
      process WRITE { input: id: String\noutput: record(id: id, text: file('out.txt'))\nscript: "echo $id > out.txt" }
      workflow { main: made = WRITE(channel.of('gut'))\npublish: samples = made }
      output { samples { path { s -> s.id }\nindex { path 'index.csv'\nheader true } } }`);
    expect(
      Object.fromEntries([...published].map(([path, bytes]) => [path, Buffer.from(bytes).toString()])),
    ).toEqual({
      '/pipeline/results/gut/out.txt': 'gut\n',
      '/pipeline/results/index.csv': '"id","text"\n"gut","/pipeline/results/gut/out.txt"\n',
    });
  });
});

describe('params', () => {
  test('the command line wins over the file, the config and the script, in that order', async () => {
    const script =
      'params.a = 0; params.b = 0; params.c = 0; params.d = 0\nprintln([params.a, params.b, params.c, params.d])';
    const options = {
      config: 'params { a = 1; b = 1; c = 1 }',
      files: { 'p.yml': 'a: 2\nb: 2' },
      paramsFile: 'p.yml',
      params: { a: '3' },
    };
    expect(await linesOf(script, options)).toEqual(['[3, 2, 1, 0]']);
  });

  test.each([
    ['p.json', Buffer.from('\uFEFF{"who": "Zoë"}\r\n', 'utf16le'), []],
    ['p.yml', Buffer.from('who: Zoë', 'latin1'), [expect.stringContaining('p.yml is not UTF-8')]],
  ])('%s is read in the encoding that it has', async (paramsFile, bytes, warnings) => {
    const { output, notes } = await traceOf('print params.who', {
      paramsFile,
      files: { [paramsFile]: bytes },
    });
    expect([output[0]?.text, notes.map(({ message }) => message)]).toEqual(['Zoë', warnings]);
  });

  test.each([
    ['p.json', '{\n"a": 1,\n}', 'not valid JSON', 3],
    ['p.yml', 'a: 1\na: 2', 'not valid YAML', 2],
    ['p.yml', '- a', 'must hold a map', 1],
  ])('a bad %s is refused at its place', async (paramsFile, text, message, line) => {
    expect(await errorOf('', { paramsFile, files: { [paramsFile]: text } })).toMatchObject({
      message: expect.stringContaining(message),
      place: { file: paramsFile, line },
    });
  });

  const block = 'params { id: String\nn: Integer = 1\nsize: MemoryUnit?\nfast: Boolean }\n';

  test('a block converts to its types', async () => {
    const script = `${block}workflow { println([params.id + 1, params.n + 1, params.size * 2, params.fast]) }`;
    expect(await linesOf(script, { params: { id: '007', n: '4', size: '1GB' } })).toEqual([
      '[0071, 5, 2 GB, false]',
    ]);
  });

  test.each([
    [{}, '"id" is required'],
    [{ id: 'a', n: 'many' }, 'params.n should be of type Integer'],
    [{ id: 'a', fasst: 'true' }, 'Did you mean "fast"?'],
  ])('a block refuses %j', async (params, message) => {
    expect((await errorOf(block, { params })).message).toContain(message);
  });
});
