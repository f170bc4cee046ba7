import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readSite } from '../migrate/write/support.ts';
import { demyst } from '../support/cli.ts';
import { temporaryTree, writeTree } from '../support/files.ts';

const manual = {
  'conf.py': "project = 'Tides'\nextensions = ['myst_parser']\n",
  'index.md': '# Tides\n\n```{toctree}\n:hidden:\nrun\nports\nlimits\n```\n',
  'run.md': '# Run\n\nStart it daily.\n\nIt reads a port.\n\n```{note}\nIt tries three times.\n```\n',
  'ports.md': '# Ports\n\nAny port will do.\n',
  'limits.md': '# Limits\n\nTwelve at most.\n',
};

/** A manual in docs/ that has been migrated into site/ once. */
function migratedProject() {
  const cwd = temporaryTree();
  writeTree(path.join(cwd, 'docs'), manual);
  const read = (name: string) => readFileSync(path.join(cwd, name), 'utf8');
  const project = {
    cwd,
    read,
    has: (name: string) => existsSync(path.join(cwd, name)),
    edit(name: string, from: string | RegExp, to: string) {
      expect(read(name)).toMatch(from);
      writeFileSync(path.join(cwd, name), read(name).replace(from, to));
    },
    run: (...args: string[]) => demyst(args, { cwd }),
    migrate(source = 'docs', ...flags: string[]) {
      const { status, stdout } = project.run('migrate', source, '-o', 'site', '--format', 'json', ...flags);
      return { status, ...JSON.parse(stdout) };
    },
  };
  expect(project.migrate().status).toBe(0);
  return project;
}

test("brings in the source's changes, and keeps edits to a page, the config and the sidebars", () => {
  const { cwd, read, edit, migrate } = migratedProject();
  edit('site/docs/run.mdx', 'It reads a port.', 'It reads **one** port.');
  edit('site/docusaurus.config.js', "baseUrl: '/'", "baseUrl: '/manual/'");
  edit('site/sidebars.js', "'run',", "{type: 'doc', id: 'run', label: 'Running'},");
  edit('docs/run.md', 'three times', 'five times');
  edit('docs/conf.py', 'Tides', 'Tidepool');
  edit('docs/index.md', 'limits\n', 'limits\nfaq\n');
  writeTree(cwd, { 'docs/faq.md': '# Questions\n' });

  const { status, files } = migrate();
  expect([status, files.merged]).toEqual([0, ['docs/run.mdx', 'docusaurus.config.js', 'sidebars.js']]);
  expect(read('site/docs/run.mdx')).toContain('It reads **one** port.\n\n:::note\nIt tries five times.\n:::');
  expect(read('site/docusaurus.config.js')).toMatch(/title: 'Tidepool'.*baseUrl: '\/manual\/'/s);
  expect(read('site/sidebars.js')).toMatch(/label: 'Running'.*'faq'/s);
  expect(migrate().files).toMatchObject({ written: [], merged: [], kept: files.merged });
});

test('marks and lists a conflict, and fails until it is resolved', () => {
  const { read, edit, run, migrate } = migratedProject();
  edit('site/docs/run.mdx', 'three times', 'thrice');
  edit('docs/run.md', 'three times', 'five times');
  edit('docs/ports.md', 'will do', 'works');

  const { status, stdout } = run('migrate', 'docs', '--out', 'site');
  const lines = read('site/docs/run.mdx').split('\n');
  const at = lines.indexOf('<<<<<<< site');
  expect(lines.slice(at + 1, at + 5)).toEqual([
    'It tries thrice.',
    '=======',
    'It tries five times.',
    '>>>>>>> source',
  ]);
  expect([status, stdout]).toEqual([1, expect.stringContaining(`site/docs/run.mdx:${at + 1}`)]);
  expect(read('site/docs/ports.mdx')).toContain('Any port works.');
  expect(run('check', 'site')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('merge-conflict'),
  });

  edit('site/docs/run.mdx', /<{7}.*>{7} source/s, 'It tries 5 times.');
  expect(migrate()).toMatchObject({ status: 0, files: { kept: ['docs/run.mdx'], conflicts: [] } });
});

test('removes the output of a deleted or renamed page, unless it was edited', () => {
  const { cwd, read, has, edit, migrate } = migratedProject();
  edit('site/docs/limits.mdx', '\nTwelve', '\nA dozen');
  rmSync(path.join(cwd, 'docs/limits.md'));
  renameSync(path.join(cwd, 'docs/ports.md'), path.join(cwd, 'docs/harbours.md'));
  edit('docs/index.md', 'ports\nlimits', 'harbours');

  expect(migrate()).toMatchObject({
    status: 0,
    files: { removed: ['docs/ports.mdx'], kept: ['docs/limits.mdx'] },
    diagnostics: [
      { ruleId: 'output-moved', file: 'site/docs/harbours.mdx' },
      { ruleId: 'output-orphaned', file: 'site/docs/limits.mdx' },
    ],
  });
  expect([has('site/docs/ports.mdx'), has('site/docs/harbours.mdx')]).toEqual([false, true]);
  expect(read('site/docs/limits.mdx')).toContain('A dozen at most.');
});

test('with no merge base, overwrites a differing file only with --force', () => {
  const { cwd, read, edit, migrate } = migratedProject();
  edit('site/docs/run.mdx', 'three times', 'thrice');
  rmSync(path.join(cwd, 'site/.demyst'), { recursive: true });

  expect(migrate()).toMatchObject({ status: 1, files: { refused: ['docs/run.mdx'], written: [] } });
  expect(read('site/docs/run.mdx')).toContain('thrice');
  expect(migrate('docs', '--force')).toMatchObject({ status: 0, files: { written: ['docs/run.mdx'] } });
});

const killAfterFirstPage = `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  const rename = fs.renameSync;
  fs.renameSync = (from, to) => {
    rename(from, to);
    if (to.endsWith('.mdx')) process.kill(process.pid, 'SIGKILL');
  };
  syncBuiltinESMExports();
`;

test('completes a run that was killed between two pages, and loses no edit', () => {
  const { cwd, read, edit, migrate } = migratedProject();
  edit('site/docs/run.mdx', 'It reads a port.', 'It reads **one** port.');
  const pages = ['limits', 'ports', 'run'];
  for (const page of pages) edit(`docs/${page}.md`, /$/, '\nNew words.\n');
  const updated = () => pages.filter((page) => read(`site/docs/${page}.mdx`).includes('New words.'));

  const killer = pathToFileURL(path.join(temporaryTree({ 'kill.mjs': killAfterFirstPage }), 'kill.mjs'));
  const env = { ...process.env, NODE_OPTIONS: `--import=${killer}` };
  expect(demyst(['migrate', 'docs', '--out', 'site'], { cwd, env }).status).not.toBe(0);
  expect(updated()).toHaveLength(1);

  edit('site/docs/limits.mdx', '# Limits', '# Bounds');
  expect(migrate()).toMatchObject({ status: 0, diagnostics: [] });
  expect(updated()).toEqual(pages);
  expect(read('site/docs/run.mdx')).toContain('**one** port');
  expect(read('site/docs/limits.mdx')).toContain('# Bounds');
  expect(readdirSync(path.join(cwd, 'site/.demyst'))).toEqual(['base.json']);
});

test('adds old releases beside the current docs, and merges into each of them again', () => {
  const { cwd, read, edit, run, migrate } = migratedProject();
  const current = readSite(path.join(cwd, 'site'));
  writeTree(path.join(cwd, 'old'), { ...manual, 'limits.md': '# Limits\n\nSee {doc}`ports`.\n' });

  for (const version of ['24.4', '24.10']) expect(migrate('old', '--docs-version', version).status).toBe(0);
  expect(JSON.parse(read('site/versions.json'))).toEqual(['24.10', '24.4']);
  expect(JSON.parse(read('site/versioned_sidebars/version-24.10-sidebars.json'))).toEqual({
    docs: ['index', 'run', 'ports', 'limits'],
  });
  expect(read('site/versioned_docs/version-24.10/limits.mdx')).toContain('See [Ports](./ports.mdx).');
  expect(readSite(path.join(cwd, 'site'))).toMatchObject(current);

  const page = 'versioned_docs/version-24.10/run.mdx';
  edit(`site/${page}`, 'It reads a port.', 'It read a port.');
  edit('old/run.md', 'three times', 'twice');
  expect(migrate('old', '--docs-version', '24.10').files).toMatchObject({ merged: [page], written: [] });
  expect(migrate().files).toMatchObject({ written: [], removed: [] });
  expect(run('check', 'site')).toMatchObject({ status: 0, stdout: expect.stringContaining('12 pages') });
});
