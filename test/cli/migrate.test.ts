import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';

const manual = {
  'docs/index.md': '# Home\n\n:::{versionadded} 1.0\n:::\n\n:::{note}\nSee {ref}`steps` for {name}.\n:::\n',
  'docs/run.md': '# Run\n\n(steps)=\n## Steps 1.0\n\nTerm\n: Text.\n\n## Same\n\n## Same\n',
};

function project(files: Record<string, string> = manual) {
  const cwd = temporaryTree(files);
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], { cwd });
  const read = (name: string) => readFileSync(path.join(cwd, name), 'utf8');
  const filesIn = (folder: string) =>
    readdirSync(path.join(cwd, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(path.join(cwd, folder), path.join(entry.parentPath, entry.name)));
  return {
    cwd,
    git,
    read,
    contents: (folder: string) =>
      Object.fromEntries(filesIn(folder).map((name) => [name, read(`${folder}/${name}`)])),
    migrate: (args: string, input?: string) =>
      demyst(['migrate', ...args.split(' ')], { cwd, input, env: { ...process.env, NO_COLOR: '1' } }),
    commit() {
      git('init', '-q');
      git('add', '-A');
      git('commit', '-qm', 'Save');
    },
  };
}

describe('into a site', () => {
  test('gives the same bytes each time, and leaves the source alone', () => {
    const { migrate, contents } = project();
    const before = contents('docs');
    const { status, stdout } = migrate('docs --out one');
    migrate('docs --out two');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Migrated 2 pages into one\..*Nothing needs a look\..*Next: cd one && npm install && npm start/s,
    );
    expect(contents('two')).toEqual(contents('one'));
    expect(contents('docs')).toEqual(before);
  });

  test('groups unknown names with their counts, and fails on them only with --strict', () => {
    const { migrate } = project({ 'docs/index.md': '# A\n\n{odd}`x` {odd}`y`\n' });
    const { status, stdout } = migrate('docs --out site');
    expect(status).toBe(0);
    expect(stdout).toContain(
      'warning unknown-role (2)\n  docs/index.md:3:1  The role {odd} is not known. (odd: 2 uses)\n  Migrate with --sphinx, or declare it',
    );
    expect(migrate('docs --out site --strict --format github')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('::warning file=docs/index.md,line=3,col=1,title=unknown-role::'),
    });
  });

  test('takes its settings from the config file, under the flags', () => {
    const config = `import { defineConfig } from 'demyst';
      export default defineConfig({ out: 'site', definitions: 'dl', versionTags: { added: 'Since' }, rules: { 'unknown-role': 'error' } });`;
    const { migrate, read } = project({ ...manual, 'docs/odd.md': '{odd}`x`', 'demyst.config.ts': config });
    const { status, stdout } = migrate('docs --definitions bold --format json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      pages: 3,
      diagnostics: [{ ruleId: 'unknown-role', severity: 'error' }],
    });
    expect(read('site/docs/index.mdx')).toContain('<Since version="1.0" />');
    expect(read('site/docs/run.mdx')).toContain('**Term**');
  });

  test('names a computed setting, and runs conf.py only on request', () => {
    const conf =
      'open("../ran", "w")\nmyst_enable_extensions = ["substitution"]\nmyst_substitutions = {"v": str(6 * 7)}\n';
    const { cwd, migrate, read } = project({ 'docs/conf.py': conf, 'docs/index.md': '# A\n\n{{ v }}\n' });
    expect(migrate('docs --out site').stdout).toContain(
      'docs/conf.py:3:1  conf.py computes myst_substitutions',
    );
    expect(existsSync(path.join(cwd, 'ran'))).toBe(false);
    expect(migrate('docs --out site --run-conf --strict').status).toBe(0);
    expect(read('site/docs/index.mdx')).toContain('\n42\n');
  });

  test('says in the format asked for why it cannot go on', () => {
    const { migrate } = project({ ...manual, 'site/.demyst/base.json': '<<<<<<< HEAD' });
    const { status, stdout } = migrate('docs --out site --format json');
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { diagnostics: [{ ruleId: 'base-unreadable' }] }]);
    expect(migrate('docs --out site --format github').stdout).toMatch(
      /^::error file=site\/.demyst\/base.json/,
    );
  });

  test.for([
    ['throw "No token"', 'Cannot load demyst.config.js: No token'],
    ['export const config = {};', 'it has no `export default`'],
  ])('explains the config file: %s', ([text, message]) => {
    const result = project({ ...manual, 'demyst.config.js': text }).migrate('docs --out site');
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test('names the docs folder when it is given one above', () => {
    const { migrate } = project({ 'docs/source/conf.py': '', 'docs/source/index.md': '# A\n' });
    expect(migrate('docs --out site')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Name the manual's own folder: docs/source."),
    });
  });

  test.for([
    ['docs --dry-run --docs-version 1', 'Say where the result goes'],
    ['docs', 'Say where the result goes'],
    ['nowhere --out site', 'There is no file or folder nowhere'],
    ['docs/run.md/x --in-place', 'There is no file or folder'],
    ['docs --out .', 'would be written over docs'],
    ['docs --out site --only admonition', 'Did you mean "admonitions"?'],
    ['docs --out site --definitions table', 'headings, bold, list, dl'],
  ])('exits with 2 on: migrate %s', ([args, message]) => {
    expect(project().migrate(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('in place', () => {
  test('refuses uncommitted files without --force', () => {
    const { cwd, migrate, commit, contents } = project();
    commit();
    writeTree(cwd, { 'docs/run.md': '# Edited\n' });
    expect(migrate('docs --in-place')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('docs/run.md  This file has uncommitted'),
    });
    expect(Object.keys(contents('docs'))).toEqual(['index.md', 'run.md']);
    expect(migrate('docs --in-place --force').status).toBe(0);
    expect(Object.keys(contents('docs'))).toEqual(['index.mdx', 'run.mdx']);
  });

  test('--dry-run prints the diff that a real run makes', () => {
    const [dry, real] = [project(), project()];
    dry.commit();
    writeTree(dry.cwd, { patch: dry.migrate('docs --in-place --dry-run').stdout });
    dry.git('apply', 'patch');
    real.migrate('docs --in-place --force');
    expect(dry.contents('docs')).toEqual(real.contents('docs'));
  });

  test('the diff applies to files with CRLF, a byte order mark and spaces in their names', () => {
    const page = '\uFEFF# A\r\n\r\n:::{note}\r\nHi.\r\n:::\r\n';
    const { cwd, git, migrate, commit, read } = project({ 'my pagé.md': page });
    commit();
    writeTree(cwd, { patch: migrate('. --in-place --dry-run').stdout });
    git('apply', 'patch');
    expect(read('my pagé.mdx')).toContain('# A\n\n:::note\nHi.\n:::\n');
  });

  test.for(['.', 'one/page.md two/docs README.md'])('gives each manual in %s its own settings', (paths) => {
    const conf = (name: string) =>
      `myst_enable_extensions = ["substitution"]\nmyst_substitutions = {"name": "${name}"}\n`;
    const { migrate, commit, read } = project({
      'README.md': '# Both\n',
      'one/conf.py': conf('First'),
      'one/index.md': '# A\n',
      'one/page.md': '# B\n\n{{ name }}\n',
      'two/docs/conf.py': conf('Second'),
      'two/docs/index.md': '# C\n\n{{ name }}\n',
    });
    commit();
    expect(migrate(`${paths} --in-place --strict`).status).toBe(0);
    expect(read('one/page.mdx')).toContain('# B\n\nFirst\n');
    expect(read('two/docs/index.mdx')).toContain('# C\n\nSecond\n');
    expect(read('README.mdx')).toContain('# Both\n');
  });

  test('never replaces an .mdx of the same name, and finishes a run that was killed', () => {
    const taken = project({ ...manual, 'docs/run.mdx': 'Mine\n' });
    expect(taken.migrate('docs --in-place --force')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Cannot write docs/run.mdx: it exists already.'),
    });
    expect(taken.read('docs/run.mdx')).toBe('Mine\n');
    expect(taken.read('docs/index.mdx')).toContain('[Steps 1.0](./run.mdx#steps');

    const { cwd, migrate, commit, contents } = project();
    commit();
    migrate('docs --in-place');
    const whole = contents('docs');
    writeTree(cwd, { 'docs/run.md': manual['docs/run.md'] });
    expect(migrate('docs --in-place').status).toBe(0);
    expect(contents('docs')).toEqual(whole);
  });

  test('says so when git cannot read the repository', () => {
    const { stdout } = project({ ...manual, '.git': 'gitdir: gone\n' }).migrate('docs --in-place');
    expect(stdout).toContain('git cannot tell whether this file is committed (fatal:');
  });

  test('codemods one at a time end where all at once do, and a second run changes nothing', () => {
    const [stepwise, whole] = [project(), project()];
    stepwise.migrate('docs --in-place --force --only version-notes');
    expect(stepwise.read('docs/index.mdx')).toContain(
      '<AddedInVersion version="1.0" />\n\n:::{note}\nSee {ref}`steps`',
    );
    stepwise.migrate('docs --in-place --force --skip references');
    stepwise.migrate('docs --in-place --force');
    whole.migrate('docs --in-place --force');
    const bodies = ({ contents }) =>
      Object.values<string>(contents('docs')).map((text) => text.replace(/^---\n.*?\n---\n/s, ''));
    expect(bodies(stepwise)).toEqual(bodies(whole));
    expect(whole.migrate('docs --in-place').stdout).toContain('Nothing needs to change.');
  });

  test("pages one at a time keep a page's title as the words of its label", () => {
    const { migrate, read } = project({
      'conf.py': '',
      'a.md': '# A\n\n{ref}`top` {ref}`how`\n',
      'b.md': '(top)=\n# B\n\n(how)=\n## Steps\n',
    });
    for (const page of ['b.md', 'a.md']) migrate(`${page} --in-place --force`);
    expect(read('a.mdx')).toContain('[B](./b.mdx#top) [Steps](./b.mdx#how)');
  });

  test('leaves the JSX of a half-converted page alone', () => {
    const jsx =
      "import Chart from './Chart';\n\n<Chart data={[1, 2].map((x) => x < 2)}>\n  {props.title}\n</Chart>\n\n";
    const { migrate, read } = project({ 'a.mdx': `${jsx}:::{tip}\nOf {1 + 1}.\n:::\n` });
    migrate('a.mdx --in-place --force --only admonitions');
    expect(read('a.mdx')).toBe(`${jsx}:::tip\nOf {1 + 1}.\n:::\n`);
  });
});

test('as a filter, it writes the page to standard output and its problems to standard error', () => {
  const { migrate } = project({});
  const { status, stdout, stderr } = migrate('-', ':::{versionadded} 2\n:::\n\n{odd}`x` {y}\n');
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: '<AddedInVersion version="2" />\n\nx{/* TODO(demyst): Convert this {odd} role. */} \\{y}\n',
  });
  expect(stderr).toContain('<stdin>:4:1  The role {odd}');
  expect(migrate('-', stdout).stdout).toBe(stdout);
});
