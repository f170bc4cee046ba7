import { expect, test } from 'vitest';
import { checkMdx, port } from '../../tools/index.ts';
import { demyst } from '../support/cli.ts';
import { project } from './write/project.ts';
import { readSite } from './write/support.ts';

type Project = ReturnType<typeof project>;

/** A repository whose main has switched to site/ and deleted docs/, with a branch from before that. */
async function switched(onBranch: (project: Project) => void) {
  const made = project({
    'notes.txt': 'From the harbour master.\n',
    '.gitattributes': 'docs export-ignore\n',
  });
  const { git, commit, edit, remove, at } = made;
  git('init', '-qb', 'main');
  commit();
  git('checkout', '-qb', 'branch');
  onBranch(made);
  commit();
  git('checkout', '-q', 'main');
  edit('docs/ports.md', 'each year', 'each month');
  await made.migrate();
  remove('docs');
  edit('site/docs/run.mdx', '# Run', '# Start');
  commit();
  return { ...made, port: (range = 'main..branch') => port({ range, source: at('docs'), out: at('site') }) };
}

test('merges only what the branch changed, and leaves the merge base and git alone', async () => {
  const { port, read, git, at } = await switched(({ edit, write }) => {
    edit('docs/run.md', 'three times', 'five times');
    edit('docs/index.md', 'limits', 'limits\nfog');
    write({
      'docs/fog.md': '# Fog\n\nSee {ref}`retries` and {ref}`nowhere`.\n\n```{include} ../notes.txt\n```\n',
    });
  });
  const { files, diagnostics, pages } = await port();
  expect([pages, files.conflicts, files.merged]).toEqual([3, [], expect.arrayContaining(['docs/run.mdx'])]);
  expect(diagnostics).toMatchObject([{ ruleId: 'broken-reference', file: 'docs/fog.md', line: 3 }]);
  expect(read('site/docs/run.mdx')).toMatch(/# Start.*five times/s);
  expect(read('site/docs/fog.mdx')).toMatch(/\[Retries\]\(\.\/run\.mdx#retries\).*From the harbour master/s);
  expect(
    git('status', '--porcelain')
      .split('\n')
      .map((line) => line.split(' ').at(-1)),
  ).toEqual([
    'site/docs/index.mdx',
    'site/docs/run.mdx',
    'site/old-site.json',
    'site/sidebars.js',
    'site/docs/fog.mdx',
  ]);

  const once = readSite(at('site'));
  expect((await port('branch')).files).toMatchObject({ conflicts: [], refused: [], written: [], merged: [] });
  expect(readSite(at('site'))).toEqual(once);
});

test("follows the branch's rename, and a page that the owner has moved", async () => {
  const { port, read, has, move, at } = await switched(({ edit, move }) => {
    move('docs/ports.md', 'docs/harbours.md');
    edit('docs/index.md', 'ports', 'harbours');
    edit('docs/run.md', 'ports.md', 'harbours.md');
    edit('docs/limits.md', 'need them', 'must');
  });
  move('site/docs/limits.mdx', 'site/docs/more/limits.mdx');
  expect((await port()).files.conflicts).toEqual([]);
  expect([has('site/docs/ports.mdx'), has('site/docs/limits.mdx')]).toEqual([false, false]);
  expect(read('site/docs/harbours.mdx')).toContain('each month');
  expect(read('site/docs/more/limits.mdx')).toContain('if you must');
  expect(read('site/static/_redirects')).toContain('/ports.html /harbours 301');
  expect(checkMdx(at('site')).diagnostics).toEqual([]);
});

test('the command prints a diff in a dry run, marks conflicts, and explains a wrong range', async () => {
  const { cwd, git, read } = await switched(({ edit }) => edit('docs/ports.md', 'each year', 'each week'));
  const run = (range: string, ...flags: string[]) =>
    demyst(['port', range, 'docs', '--out', 'site', ...flags], { cwd });
  expect(run('main..branch', '--dry-run')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('+<<<<<<< site'),
  });
  expect(git('status', '--porcelain')).toBe('');
  expect(run('main..branch').status).toBe(1);
  expect(read('site/docs/ports.mdx')).toContain(
    'each month.\n=======\nThe list grows each week.\n>>>>>>> source',
  );
  expect(run('main..typo')).toMatchObject({ status: 2, stderr: expect.stringContaining('no commit "typo"') });
  expect(run('branch..main')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no folder docs'),
  });
});
