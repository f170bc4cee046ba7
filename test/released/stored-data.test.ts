import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readVersions } from '../../tools/docusaurus/hosting/versions.ts';
import { decodeWorkspace } from '../../tools/docusaurus/playground/state/share.ts';
import { migrate } from '../../tools/index.ts';
import { readSite } from '../migrate/write/support.ts';
import { demyst } from '../support/cli.ts';
import { writeTree } from '../support/files.ts';
import { sitePage, sphinxPage, verifyFiles } from '../verify/site/support.ts';
import { fixtures, made, releasedProject } from './support.ts';

test('an edited site takes a re-run, with no edit lost and no conflict', async () => {
  const folder = releasedProject();
  const out = path.join(folder, 'site');
  const read = (name: string) => readFileSync(path.join(folder, name), 'utf8');
  const edit = (name: string, from: string | RegExp, to: string) => {
    expect(read(name)).toMatch(from);
    writeTree(folder, { [name]: read(name).replace(from, to) });
  };
  const edits: [file: string, from: string | RegExp, to: string][] = [
    ['docs/gates.mdx', 'Never force a gate.', 'Never, ever force a gate.'],
    ['docusaurus.config.js', "title: 'Locks',", "title: 'Canal locks',"],
    ['docusaurus.config.js', "url: 'https://locks.example.org',", "url: 'https://canal.example.org',"],
    ['docusaurus.config.js', "dev-index.ts']", "dev-index.ts', './mine.js']"],
    ['sidebars.js', "'levels',", "{type: 'doc', id: 'levels', label: 'Water'},"],
    ['static/_redirects', /$/, '/mine.html /levels 301!\n'],
    ['netlify.toml', 'NODE_VERSION = "22"', 'NODE_VERSION = "24"'],
    ['src/css/custom.css', /$/, '\n.mine { color: teal; }\n'],
    ['versioned_docs/version-1.0/gates.mdx', '\nA lock had one gate.', '\nA lock had a single gate.'],
  ];
  for (const [file, from, to] of edits) edit(`site/${file}`, from, to);
  writeTree(out, { 'static/.nojekyll': '\n' });
  edit('manual/gates.md', 'the levels match', 'both levels match');

  for (const [source, docsVersion] of [['manual'], ['old-manual', '1.0']] as const) {
    const { files, diagnostics } = await migrate({ source: path.join(folder, source), out, docsVersion });
    expect([files.conflicts, files.refused]).toEqual([[], []]);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  }
  const site = readSite(out);
  for (const [file, , to] of edits) expect(site[file]).toContain(to);
  expect(site['docs/gates.mdx']).toContain('Wait until both levels match.');
});

test("an old release's record still gives its grammars and redirects", () => {
  expect(readVersions(path.join(releasedProject(), 'site'), {})).toMatchObject({
    grammars: ['groovy', 'toml'],
    redirects: [{ from: '/1.0/doors.html', to: '/1.0/gates' }],
  });
});

test('a saved schema still serves as an earlier version', () => {
  const cwd = releasedProject();
  const flags = '--out pages --current-version 2.0 --since 1.0=made/schema-1.0.json'.split(' ');
  expect(demyst(['reference', 'schemas/2.0.json', ...flags], { cwd }).status).toBe(0);
  const pages = Object.values(readSite(path.join(cwd, 'pages'))).join('\n');
  expect(pages).toMatch(/gauge[^#]*(#[^#]*)?<AddedInVersion version="2\.0"/);
  expect(pages).toContain('toll');
});

test('an accept file still covers its difference', () => {
  const { ok, misses, warnings } = verifyFiles(
    { 'index.html': sphinxPage('<h1>Gates</h1><p>Each lock has two gates.</p>') },
    { 'index.html': sitePage('<h1>Gates</h1><p>Each lock has four gates.</p>') },
    { accept: path.join(fixtures, 'made/accept.yaml') },
  );
  expect([ok, misses.length, warnings]).toEqual([true, 1, []]);
});

test('a run cache still resumes', () => {
  const cwd = writeTree(path.join(releasedProject(), 'pipeline'), { '.demyst/runs.json': made('runs.json') });
  const { status, stdout, stderr } = demyst(['run', 'main.nf', '-resume'], { cwd });
  expect([status, stdout]).toEqual([0, 'filled upper\nfilled lower\n']);
  expect(stderr).toContain('2 tasks: 2 cached.');
  expect(demyst(['lineage', 'list'], { cwd }).stdout).toContain('keen_rowan');
});

test('a share link still opens', () => {
  expect(decodeWorkspace(made('share-link.txt').trim())).toEqual({
    files: { 'main.nf': readFileSync(path.join(fixtures, 'pipeline/main.nf'), 'utf8') },
    settings: { seed: 7, strategy: 'rank_min-fair' },
  });
});
