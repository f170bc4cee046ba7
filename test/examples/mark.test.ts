import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';
import { fence, site } from './support.ts';

const hello = fence('println 1');

/** Marks a site, and checks what must hold for any: all that was marked passes live, and a second run is idle. */
async function marked(files, options = {}) {
  const made = site(files);
  const first = await made.run({ mark: true, ...options });
  const second = await made.run({ mark: true, ...options });
  expect(second.differences).toEqual([]);
  const live = ({ examples }) => examples.filter((one) => one.live).map(({ outcome }) => outcome);
  expect(live(second)).toEqual(live(first));
  return { ...made, ...first };
}

test('a passing fence gets one word, and the others nothing', async () => {
  const others = [fence('cpus 1'), fence("error 'No'", 'fails'), fence('println 1', 'skip')].join('\n');
  const page = (word) =>
    `\uFEFF- Run:\r\n\r\n  ~~~nf${word} title="a.nf"\r\n  println 1\r\n  ~~~\r\n\n${others}`;
  const { read } = await marked({ 'site/docs/a.mdx': page('') });
  expect(read('site/docs/a.mdx')).toBe(page(' live'));
});

test('an imported snippet stays an import, and gets its data from the Sphinx manual', async () => {
  const script = "include { shout } from './lib'\nprintln shout(file('data/a.txt').text)";
  const block = '<CodeBlock language="nextflow" title="a.nf">{a}</CodeBlock>';
  const { read, at, examples } = await marked({
    'site/docs/guide/a.mdx': `import a from '!!raw-loader!../code/a.nf';\n\n${block}\n`,
    'site/docs/code/a.nf': script,
    'site/docs/code/lib.nf': 'def shout(text) { text.toUpperCase() }',
    'manual/conf.py': '',
    'manual/code/a.nf': script,
    'manual/code/data/a.txt': 'a',
    'manual/code/data/b.txt': 'b',
  });
  expect(examples).toMatchObject([{ marked: true, data: ['data/a.txt', 'lib.nf'] }]);
  const file = (name) => `'${name}': require('!!raw-loader!../code/${name}').default`;
  expect(read('site/docs/guide/a.mdx')).toContain(
    `\n<Playground files={{${file('data/a.txt')}, ${file('lib.nf')}}}>${block}</Playground>\n`,
  );
  expect(readdirSync(at('site/docs/code/data'))).toEqual(['a.txt']);
  expect(JSON.parse(read('site/package.json')).dependencies).toHaveProperty('raw-loader');
});

test('a fence in a list gets the files that its glob matches, and keeps its settings', async () => {
  const { read, examples } = await marked({
    'site/docs/a.mdx':
      "1. Run:\n\n   ```nextflow seed=3\n   channel.fromPath('*.fa').view { it.name }\n   ```\n2. Done\n",
    'site/docs/x.fa': '>x',
    'site/docs/x.svg': '<svg/>',
  });
  expect(examples[0].data).toEqual(['x.fa']);
  expect(read('site/docs/a.mdx')).toMatch(
    /\n {3}<Playground seed=\{3\} files=.*>\n\n {3}```nextflow seed=3\n.*\n {3}```\n\n {3}<\/Playground>\n2/,
  );
});

test.each([
  ['is binary', "println file('a.bin').size()", 'unsupported'],
  ['is large', "println file('big.txt').size()", 'unsupported'],
  ['is hidden', "println file('.env').text", 'fragment'],
  ['is above its folder', "println file('../package.json').text", 'fragment'],
  ['is behind a link that leads out', "println file('link.txt').text", 'fragment'],
])('an example is not marked if its data %s', async (_, script, outcome) => {
  const { run, at } = site({
    'site/docs/a.mdx': fence(script),
    'site/docs/a.bin': new Uint8Array([0, 255]),
    'site/docs/big.txt': 'x'.repeat(300_000),
    'site/docs/.env': 'A=1',
  });
  symlinkSync(at('site/package.json'), at('site/docs/link.txt'));
  expect(await run({ mark: true })).toMatchObject({ examples: [{ outcome, live: false }], differences: [] });
});

test('a bare * takes none of the files that happen to lie beside the page', async () => {
  const files = { 'site/docs/a.mdx': fence("channel.fromPath('*').view()"), 'site/docs/Makefile': 'all:' };
  expect((await marked(files)).examples).toMatchObject([{ data: [] }]);
});

describe('the plugin', () => {
  test("is added in the config's own style, at a route that is free", async () => {
    const { read, archive } = await marked({ 'site/docs/playground.mdx': hello });
    expect(read('site/docusaurus.config.js')).toBe(`export default {
  title: "Locks",
  plugins: [["demyst/docusaurus", {schedulerUrl: process.env.SCHEDULER_URL, playgroundPath: "/nextflow-playground"}]],
};
`);
    expect(archive).toBeUndefined();
  });

  test('comes as an archive in the site, which replaces an older one', async () => {
    const old = 'vendor/demyst-0.0.1-0123abcd.tgz';
    const { read, at, archive } = await marked({
      'site/docs/a.mdx': hello,
      'site/package.json': `{\n\t"dependencies": {\n\t\t"demyst": "file:${old}"\n\t}\n}\n`,
      [`site/${old}`]: '',
    });
    const [name, ...others] = readdirSync(at('site/vendor'));
    expect([archive, others]).toEqual([at(`site/vendor/${name}`), []]);
    expect(read('site/package.json')).toBe(
      `{\n\t"dependencies": {\n\t\t"demyst": "file:vendor/${name}"\n\t}\n}\n`,
    );
    const packed = JSON.parse(execFileSync('tar', ['-xOf', archive, 'package/package.json']).toString());
    expect(Object.keys(packed)).not.toContain('scripts');
  });

  test('is left out of a site with no live example', async () => {
    const { differences, at } = await marked({
      'site/docs/a.mdx': fence('cpus 1'),
      'site/package.json': '{}',
    });
    expect([differences, existsSync(at('site/vendor'))]).toEqual([[], false]);
  });

  test('that cannot be added keeps the pages as they are', async () => {
    const { run, read } = site({
      'site/docs/a.mdx': hello,
      'site/docusaurus.config.js': 'export default make();',
    });
    await expect(run({ mark: true })).rejects.toMatchObject({
      ruleId: 'plugin-not-added',
      remedy: expect.stringContaining("['demyst/docusaurus'"),
    });
    expect(read('site/docs/a.mdx')).toBe(hello);
  });
});

test('a dry run writes nothing', async () => {
  const { run, read, at } = site({ 'site/docs/a.mdx': hello, 'site/package.json': '{}' });
  const { differences } = await run({ mark: true, dryRun: true });
  expect(differences.map(({ after }) => after)).toEqual([
    expect.stringContaining('demyst/docusaurus'),
    expect.stringContaining('file:vendor/demyst-'),
    fence('println 1', 'live'),
  ]);
  expect([read('site/docs/a.mdx'), read('site/package.json'), existsSync(at('site/vendor'))]).toEqual([
    hello,
    '{}',
    false,
  ]);
});

test('a later migrate keeps the marks, and drops one with its example, with no conflict', () => {
  const include = (name) => `\`\`\`{literalinclude} ${name}.nf\n:language: nextflow\n\`\`\`\n`;
  const manual = (...blocks) => ({ 'manual/index.md': `# Locks\n\n${blocks.join('\n')}` });
  const cwd = temporaryTree({
    ...manual(fence('println 0'), 'Text.\n', hello, include('a'), include('b')),
    'manual/conf.py': '',
    'manual/a.nf': 'println 2',
    'manual/b.nf': 'println 3',
  });
  const migrate = () => demyst(['migrate', 'manual', '--out', 'site'], { cwd }).status;
  migrate();
  demyst(['examples', 'site', '--mark', '--no-plugin'], { cwd });
  writeTree(cwd, manual(fence('cpus 1'), 'Text.\n', hello, include('a')));
  expect(migrate()).toBe(0);
  const page = readFileSync(`${cwd}/site/docs/index.mdx`, 'utf8');
  expect(page).toContain(`${fence('cpus 1')}\nText.\n\n${fence('println 1', 'live')}`);
  expect(page.match(/<Playground>/g)).toHaveLength(1);
});
