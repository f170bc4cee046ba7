import { describe, expect, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { exampleIn, fence, shell, site } from './support.ts';

const counting = 'channel.of(1, 2, 3).view()';
const output = (lines, language = 'console') => fence(lines.replaceAll(' ', '\n'), '', language);

test.each([
  ['passed', counting],
  ['passed', 'assert 1 + 1 == 2'],
  ['passed', `${shell('echo hi')}workflow { RUN() }`],
  ['failed', 'assert 1 + 1 == 3'],
  ['failed', 'workflow { chanel.of(1).view() }'],
  ['failed', 'workflow {\n  channel.of(1.view()\n}'],
  ['failed', `${shell('exit 3')}workflow { RUN() }`],
  ['unsupported', `${shell('blastp -h')}workflow { RUN() }`],
  ['unsupported', `${shell('tar --help')}workflow { RUN() }`],
  ['unsupported', "channel.watchPath('*.fa').view()"],
  ['unsupported', 'while (true) { }'],
  ['fragment', 'cpus 4'],
  ['fragment', 'samples.view()'],
  ['fragment', 'x = 1'],
  ['fragment', 'workflow { ALIGN(channel.of(1)) }'],
  ['fragment', 'workflow {\n  ...\n}'],
  ['fragment', shell('blastp -h')],
  ['fragment', "println file('absent.txt').text"],
  ['fragment', "channel.fromPath('/data/*.fa').view()"],
  ['fragment', 'workflow { file(params.reads).text }'],
])('%s: %j', async (outcome, script) => {
  const severity = outcome === 'failed' ? 'warning' : 'info';
  expect(await exampleIn(`Text.\n\n${fence(script)}`)).toMatchObject({ outcome, line: 3, severity });
});

describe('the output that a page shows', () => {
  const tasks = `${shell('echo $x', 'input:\nval x\n')}workflow { RUN(channel.of(1, 2, 3)) }`;
  test.each([
    ['right below', counting, output('1 2 3'), 'passed', true],
    ['after "prints"', counting, `It prints:\n\n${output('1 2 4', '')}`, 'wrong-output', true],
    ['with a line too few', counting, output('1 2'), 'wrong-output', true],
    ['with lines left out', counting, output('1 ... 3'), 'passed', true],
    ['of one chain, in another order', counting, output('2 1 3'), 'wrong-output', true],
    ['of tasks, in another order', tasks, output('3 1 2'), 'passed', true],
    ['of tasks, with a line twice', tasks, output('3 1 1'), 'wrong-output', true],
    [
      'of two channels, in another order',
      'channel.of(1).mix(channel.of(2)).view()',
      output('2 1'),
      'passed',
      true,
    ],
    ['as only a likeness', counting, `It prints something like:\n\n${output('7 8')}`, 'passed', false],
    ['of a file', counting, `It produces this file:\n\n${output('a')}`, 'passed', false],
    ['of a command', counting, fence('$ nextflow run main.nf', '', 'console'), 'passed', false],
    ['under another heading', counting, `## Next\n\n${output('a')}`, 'passed', false],
    ['in another language', counting, output('ls', 'bash'), 'passed', false],
  ])('%s', async (_, script, after, outcome, compared) => {
    expect(await exampleIn(`${fence(script)}\n${after}`)).toMatchObject({ outcome, compared });
  });
});

describe("an author's marks", () => {
  test.each([
    ['live', "error 'No'", 'failed', 'error'],
    ['live', 'samples.view()', 'failed', 'error'],
    ['live', 'channel.fromSRA()', 'unsupported', 'error'],
    ['live', 'x = 1', 'passed', 'info'],
    ['live skip', "error 'No'", 'skipped', 'info'],
    ['live fails', "error 'No'", 'passed', 'info'],
    ['live fails', counting, 'wrong-output', 'error'],
    ['live nodes=0', counting, 'failed', 'error'],
    ['live cpus=8', `${shell('true').replace('debug true', 'cpus 8')}workflow { RUN() }`, 'passed', 'info'],
  ])('%s on %j', async (meta, script, outcome, severity) => {
    expect(await exampleIn(fence(script, meta))).toMatchObject({ outcome, severity, live: true });
  });

  test('a live example has only the files that its page gives it', async () => {
    const page = fence("println file('a.txt').text", 'live');
    expect(await exampleIn(page, { 'site/docs/a.txt': 'A' })).toMatchObject({ outcome: 'failed' });
  });
});

describe('code in JSX', () => {
  const imports = "import a from '!!raw-loader!./a.nf';\nimport out from '!!raw-loader!@site/a.out';\n\n";
  const files = { 'site/docs/a.nf': "error 'No'\n// start\nprintln 'Hi'\r\n", 'site/a.out': 'Hi\r\n' };
  const shown = '\n\n<CodeBlock language="console">{out}</CodeBlock>';
  test.each([
    [
      '<CodeBlock language="nextflow">{a}</CodeBlock>',
      { outcome: 'failed', reason: expect.stringMatching(/a\.nf:1: No/) },
    ],
    ['<CodeBlock language="nextflow" fails>{a}</CodeBlock>', { outcome: 'passed', meantToFail: true }],
    ['<CodeBlock language="nextflow" skip>{a}</CodeBlock>', { outcome: 'skipped' }],
    [
      '<CodeExcerpt language="nextflow" startAfter="start">{a}</CodeExcerpt>',
      { outcome: 'passed', compared: true },
    ],
    ['<Playground script={a} />', { outcome: 'failed', severity: 'error' }],
    ['<Playground script="println params.x" params={{x: "Hi"}} />', { outcome: 'passed', compared: true }],
    ['<Playground script={a.trim()} />', { outcome: 'skipped', reason: 'Its code is computed.' }],
    [
      "<Playground script={require('!!raw-loader!./b.nf').default} />",
      { reason: expect.stringMatching(/Cannot read.*b\.nf/) },
    ],
    [
      `<Playground>\n\n${fence("println file('d.txt').text")}\n${fence('Hi', 'title="d.txt"', 'text')}\n</Playground>`,
      { outcome: 'passed', compared: true },
    ],
  ])('%s', async (jsx, expected) => {
    expect(await exampleIn(imports + jsx + shown, files)).toMatchObject({ line: 4, ...expected });
  });
});

test.each([
  ['a module', `${shell('true')}${shell('true').replace('RUN', 'OTHER')}`, 'fragment'],
  ['broken', 'println(1', 'failed'],
])('an imported file that is %s', async (_, script, outcome) => {
  const page = `import a from '!!raw-loader!./a.nf';\n\n<CodeBlock language="nextflow">{a}</CodeBlock>`;
  expect(await exampleIn(page, { 'site/docs/a.nf': script })).toMatchObject({ outcome });
});

test('the command gives each place in three formats, and only a live example or a bad page fails it', () => {
  const page = `${fence('println 1')}\n${fence("println 1\nerror 'No'")}`;
  const { folder: cwd } = site({
    'site/docs/a.mdx': page,
    'site/docs/b.md': fence('cpus 1'),
    'site/README.md': fence('x'),
  });
  const run = (...flags) => demyst(['examples', 'site', ...flags], { cwd });
  const { status, stdout } = run();
  expect(status).toBe(0);
  expect(stdout).toContain('Fragments (1)\n  site/docs/b.md:1  ');
  expect(stdout).toContain('site/docs/a.mdx:5:1  warning  Line 7: No  [example-failed]');
  expect(stdout).toContain('Examples: 3. Fragments: 1. Passed: 1. Failed: 1.');
  expect(run('--strict', '--format', 'github')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::warning file=site\/docs\/a.mdx,line=5,/),
  });

  const broken = site({
    'site/docs/a.mdx': fence('error "No"', 'live'),
    'site/docs/b.mdx': `<b>\n\n${fence('x')}`,
  });
  const json = demyst(['examples', 'site', '--format', 'json'], { cwd: broken.folder });
  expect(json.status).toBe(1);
  expect(JSON.parse(json.stdout).diagnostics).toMatchObject([
    { ruleId: 'example-failed', severity: 'error' },
    { ruleId: 'page-invalid', file: 'site/docs/b.mdx' },
  ]);
});
