import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findPython } from '../../tools/sphinx/record/find-python.ts';
import { textsIn } from '../migrate/support/orders.ts';
import { cliArguments, demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';
import { needsPython, sphinxPythons } from '../support/python.ts';

const [[, python] = []] = sphinxPythons();

function project(files?: Record<string, string>) {
  const cwd = temporaryTree(files);
  if (!files) cpSync(path.join(import.meta.dirname, 'fixtures'), cwd, { recursive: true });
  const file = (name: string) => path.join(cwd, name);
  const run = (line: string, env = {}) =>
    demyst(line.split(' '), { cwd, env: { ...process.env, PYTHON: python, ...env } });
  const read = (name: string) => readFileSync(file(name), 'utf8');
  const edit = (name: string, from: string, to: string) =>
    writeFileSync(file(name), read(name).replace(from, to));
  return { cwd, file, run, read, edit };
}

const small = (conf: string, body = '') => ({
  'docs/conf.py': conf,
  'docs/index.rst': `Home\n====\n\n${body}\n`,
});

test('without the flag, conf.py does not run, and the last lines give the command', () => {
  const { run, file } = project({
    ...small("open('ran', 'w')"),
    'docs/a.md': '# A\n\n```{odd}\n```\n',
    'docs/b.md': '# B\n',
  });
  const { stdout } = run('migrate docs --out site');
  expect(stdout).toMatch(
    /in 2 pages\. Your own Sphinx can read them:\n {2}demyst migrate docs --out site --sphinx\n$/,
  );
  expect(stdout).not.toMatch(/Converted:.*unknown/);
  expect(existsSync(file('docs/ran'))).toBe(false);
  expect(run('migrate docs --out site -t draft')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('goes with --sphinx'),
  });
});

test("Python is the flag's, or the active environment's, or a .venv's, or the PATH's", () => {
  const top = temporaryTree({
    '.git/HEAD': '',
    'docs/conf.py': '',
    '.venv/bin/python': '',
    'active/bin/python': '',
  });
  const found = (env: object, named?: string) => {
    const { env: real } = process;
    process.env = env as NodeJS.ProcessEnv;
    try {
      return findPython(path.join(top, 'docs'), named).replace(`${top}/`, '');
    } finally {
      process.env = real;
    }
  };
  const active = { VIRTUAL_ENV: path.join(top, 'active') };
  expect(found(active, path.join(top, '.venv'))).toBe('.venv/bin/python');
  expect(found(active)).toBe('active/bin/python');
  expect(found({ CONDA_PREFIX: path.join(top, 'active'), CONDA_DEFAULT_ENV: 'base' })).toBe(
    '.venv/bin/python',
  );
  rmSync(path.join(top, '.venv'), { recursive: true });
  expect(found({})).toBe('python3');
});

describe('with --sphinx', () => {
  if (!python) return void test.todo(needsPython);

  test.for([
    [
      'no Python',
      small(''),
      ' --python ./none',
      /Cannot run .*none: there is no such program.*sphinx-missing/,
    ],
    [
      'a missing extension',
      small("extensions = ['absent']"),
      '',
      /Could not import extension absent[\s\S]*Install it for/,
    ],
    [
      'an exception in conf.py',
      small('x = 1\nx / 0'),
      '',
      /docs\/conf.py:2:1 .*conf.py failed: ZeroDivisionError/,
    ],
    ['a syntax error in conf.py', small('x = 1\nx = (]'), '', /docs\/conf.py:2:1 .*SyntaxError/],
    [
      'a module that cannot be imported',
      small("extensions = ['sphinx.ext.autodoc']\nsuppress_warnings = ['autodoc']", '.. automodule:: absent'),
      '',
      /docs\/index.rst.*No module named 'absent'.*autodoc-import/,
    ],
  ] as const)('%s is an error, and nothing is written', ([, files, flags, message]) => {
    const { run, file } = project(files);
    const { status, stderr } = run(`migrate docs --out site --sphinx${flags}`);
    expect(stderr).toMatch(message);
    expect([status, existsSync(file('site'))]).toEqual([1, false]);
  });

  test('a Python with no Sphinx is named', () => {
    const { run, file } = project({ ...small(''), bare: `#!/bin/sh\nexec "${python}" -S "$@"\n` });
    chmodSync(file('bare'), 0o755);
    expect(run('migrate docs --out site --sphinx --python ./bare').stderr).toMatch(/bare has no Sphinx/);
  });

  test('Ctrl-C stops Sphinx, and leaves no site and no copy', async () => {
    const scratch = temporaryTree();
    const { cwd, file } = project(small(`import time\nopen('${scratch}/started', 'w')\ntime.sleep(100)`));
    const env = { ...process.env, PYTHON: python, TMPDIR: scratch };
    const child = spawn(process.execPath, [...cliArguments, 'migrate', 'docs', '--out', 'site', '--sphinx'], {
      cwd,
      env,
    });
    await expect.poll(() => existsSync(path.join(scratch, 'started')), { timeout: 60_000 }).toBe(true);
    child.kill('SIGINT');
    const [said, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([status, said.join('')]).toEqual([130, 'demyst: Interrupted. Nothing was written.\n']);
    expect([existsSync(file('site')), readdirSync(scratch)]).toEqual([false, ['started']]);
  });

  test('-D, -t and -c reach Sphinx', () => {
    const { run, read } = project({
      'config/conf.py': "extensions = ['myst_parser']\nrelease = '1'",
      'docs/index.rst': 'Home\n====\n\nRelease |release|.\n\n.. only:: draft\n\n   Draft.\n',
      'docs/a.md': '# A\n\n```{only} draft\nDraft.\n```\n',
    });
    expect(run('migrate docs --out site --sphinx -c config -D release=7 -t draft').status).toBe(0);
    expect(read('site/docs/index.mdx')).toContain('Release 7.\n\nDraft.');
    expect(read('site/docs/a.mdx')).toContain('# A\n\nDraft.');
  });

  test('a saved record needs no Python, merges with edits, and is refused by page once it is stale', () => {
    const { run, read, edit, file, cwd } = project();
    expect(run('migrate docs --out site --sphinx-save record.json').status).toBe(0);
    const pages = textsIn(file('site/docs'), '**');
    const load = (flags: string) =>
      run(`migrate docs --sphinx-load record.json ${flags}`, { PYTHON: 'none' });
    edit('docs/prose.rst', '\n', '\r\n');
    expect(load('--out other').status).toBe(0);
    expect(textsIn(file('other/docs'), '**')).toEqual(pages);
    expect(load('--out site --docs-version 1.0').status).toBe(0);
    expect(read('site/versioned_docs/version-1.0/api.mdx')).toBe(pages['api.mdx']);
    expect(load('--out third --dry-run').stdout).toContain('+#### *Pump.*`run()`');
    expect(run('check other').stdout).toContain('0 errors, 0 warnings');

    edit('site/docs/prose.mdx', 'Never dry.', 'Never, ever dry.');
    edit('docs/prose.rst', 'With water.', 'With clean water.');
    appendFileSync(file('src/pumps/__init__.py'), '# Changed.\n');
    writeTree(cwd, { 'docs/new.rst': 'New\n===\n' });
    const { status, stderr } = load('--out site');
    for (const cause of [
      'docs/api.rst uses src/pumps/__init__.py, which has changed',
      'docs/prose.rst has changed',
      'docs/new.rst is new',
    ])
      expect(stderr).toContain(cause);
    expect([status, stderr.includes('domains.rst')]).toEqual([1, false]);
    expect(run('migrate docs --out site --sphinx').status).toBe(0);
    expect(read('site/docs/prose.mdx')).toMatch(/Never, ever dry[\s\S]*With clean water/);

    edit('record.json', '"format":1', '"format":9');
    expect(load('--out site').stderr).toContain('its format is 9, and this demyst reads 1');
  });

  test('in place, every page becomes MDX, with the pages and pictures that Sphinx generated', () => {
    const { run, read, file } = project();
    expect(run('migrate docs --in-place --sphinx --force').status).toBe(0);
    expect(Object.keys(textsIn(file('docs'), '**/*.{md,rst}'))).toEqual([]);
    expect(read('docs/stubs/pumps.drain.mdx')).toContain('Empties the tank.');
    expect(read('docs/prose.mdx')).toContain('_images/dial.svg');
    expect(existsSync(file('docs/_images/dial.svg'))).toBe(true);
  });

  test('demyst api renews the API pages once the prose sources are gone, and their links into the prose hold', () => {
    const { run, read, edit, file } = project();
    run('migrate docs --out site --sphinx');
    const before = textsIn(file('site'), '**');
    for (const name of ['index.rst', 'prose.rst', 'domains.rst', 'mixed.md', 'pure.md'])
      rmSync(file(`docs/${name}`));
    edit(
      'src/pumps/__init__.py',
      '        return self\n',
      '        return self\n\n    def stop(self):\n        """Stops it, unlike :doc:`mixed`."""\n',
    );
    expect(run('api docs --out site')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Refreshed 3 API pages'),
    });
    const changed = Object.entries(textsIn(file('site'), '**')).filter(
      ([name, text]) => before[name] !== text,
    );
    expect(changed.map(([name]) => name)).toEqual([
      '.demyst/base.json',
      'docs/_modules/pumps.mdx',
      'docs/api.mdx',
      'old-site.json',
    ]);
    expect(Object.keys(textsIn(file('site'), '**'))).toEqual(Object.keys(before));
    expect(read('site/docs/api.mdx')).toContain('Stops it, unlike [Mixed](./mixed.mdx).');
    expect(read('site/docs/api.mdx')).toContain(
      '[Priming & more](./prose.mdx#priming-more) and [`LIMIT`](./prose.mdx#LIMIT)',
    );
    expect(JSON.parse(read('site/old-site.json')).objects).toMatchObject({
      'py:method pumps.Pump.stop': { page: 'api' },
      'std:label priming': { page: 'prose' },
    });
  });

  test("port replays a branch's reST and docstrings", () => {
    const { run, read, edit, cwd } = project();
    const git = (line: string) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...line.split(' ')], {
        cwd,
      });
    for (const line of ['init -q', 'add .', 'commit -qm before']) git(line);
    run('migrate docs --out site --sphinx');
    edit('docs/prose.rst', 'Never dry.', 'Never *run* dry.');
    edit('src/pumps/__init__.py', 'Runs it.', 'Runs it well.');
    git('commit -qam after');
    for (const folder of ['docs', 'src']) rmSync(path.join(cwd, folder), { recursive: true });
    expect(run('port HEAD docs --out site --sphinx').status).toBe(0);
    expect(read('site/docs/prose.mdx')).toContain('Never *run* dry.');
    expect(read('site/docs/api.mdx')).toContain('Runs it well.');
  });
});
