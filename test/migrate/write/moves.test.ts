import { describe, expect, test } from 'vitest';
import { checkMdx } from '../../../tools/index.ts';
import { relink } from '../../../tools/migrate/write/references.ts';
import { manual, migratedProject } from './project.ts';
import { readSite } from './support.ts';

type Project = Awaited<ReturnType<typeof migratedProject>>;

/** The site's links all work, and one more run has nothing to do. */
async function expectSettled({ at, migrate }: Project) {
  expect(checkMdx(at('site')).diagnostics.map(({ reason }) => reason)).toEqual([]);
  const before = readSite(at('site'));
  expect((await migrate()).rules).toEqual([]);
  expect(readSite(at('site'))).toEqual(before);
}

function renameInSource({ move, edit }: Project) {
  move('docs/run.md', 'docs/guide/daily.md');
  edit('docs/guide/daily.md', '(chart.svg)', '(../chart.svg)');
  edit('docs/guide/daily.md', '(ports.md)', '(../ports.md)');
  edit('docs/index.md', '\nrun\n', '\nguide/daily\n');
}

describe('a page that the source renames', () => {
  test('takes its edits and its links along, and leaves a redirect', async () => {
    const project = await migratedProject();
    const { edit, write, read, has, migrate } = project;
    edit('site/docs/run.mdx', 'it waits for an answer', 'it waits within [its limits](./limits.mdx)');
    write({
      'site/docs/mine.mdx': '# Mine\r\n\r\n[Run](./run.mdx#retries), written `[Run](./run.mdx)`.\r\n',
    });
    renameInSource(project);
    edit('docs/guide/daily.md', 'three times', 'five times');

    const { files, rules } = await migrate();
    expect([files.conflicts, files.removed, rules]).toEqual([[], ['docs/run.mdx'], ['output-moved']]);
    expect(has('site/docs/run.mdx')).toBe(false);
    expect(read('site/docs/guide/daily.mdx')).toContain(
      '[ports](../ports.mdx), and then it waits within [its limits](../limits.mdx).\n\nIt tries five times',
    );
    expect(read('site/docs/mine.mdx')).toBe(
      '# Mine\r\n\r\n[Run](./guide/daily.mdx#retries), written `[Run](./run.mdx)`.\r\n',
    );
    expect(read('site/static/_redirects')).toContain('\n/run.html /guide/daily 301\n');
    await expectSettled(project);
  });

  test('loses its redirect when it is renamed back', async () => {
    const project = await migratedProject();
    renameInSource(project);
    await project.migrate();
    project.remove('docs/guide');
    project.write(manual);
    await project.migrate();
    expect(project.read('site/static/_redirects').split('\n').slice(1)).toEqual([
      '/guide/daily.html /run 301',
      '',
    ]);
    await expectSettled(project);
  });

  test("is followed by the source's redirect, however much it was rewritten", async () => {
    const { edit, write, remove, read, migrate } = await migratedProject();
    edit('site/docs/limits.mdx', '---\n', '---\nkeywords: [caps]\n');
    remove('docs/limits.md');
    write({ 'docs/quota.md': '# Quota\n\nThere is none.\n' });
    edit('docs/index.md', 'limits', 'quota');
    edit('docs/conf.py', /$/, "rediraffe_redirects = {'limits.md': 'quota.md'}\n");
    expect((await migrate()).files.conflicts).toEqual([]);
    expect(read('site/docs/quota.mdx')).toMatch(/keywords: \[caps\].*There is none/s);
    expect(read('site/static/_redirects').match(/limits/g)).toHaveLength(1);
  });

  test('is not guessed at, among unlike or equally like pages', async () => {
    const { edit, write, remove, read, migrate } = await migratedProject();
    edit('site/docs/limits.mdx', 'need them', 'must');
    remove('docs/limits.md');
    const text = manual['docs/limits.md'];
    write({ 'docs/a.md': text, 'docs/b.md': text, 'docs/c.md': '# Fog\n\nStay in port when it is foggy.\n' });
    edit('docs/index.md', 'limits', 'a\nb\nc');
    expect((await migrate()).rules).toEqual(['output-orphaned']);
    expect(read('site/docs/limits.mdx')).toContain('if you must');
  });

  test('moves nothing in a dry run', async () => {
    const project = await migratedProject();
    const before = readSite(project.at('site'));
    renameInSource(project);
    const { changes } = (await project.migrate({ dryRun: true })).files;
    expect(changes.map(({ kind, path }) => `${kind} ${path}`)).toEqual(
      expect.arrayContaining(['add docs/guide/daily.mdx', 'remove docs/run.mdx']),
    );
    expect(readSite(project.at('site'))).toEqual(before);
  });
});

describe('a page that the owner moves', () => {
  test("takes the source's changes, and other pages and the sidebar follow it", async () => {
    const project = await migratedProject();
    const { edit, move, read, has, migrate } = project;
    move('site/docs/run.mdx', 'site/docs/how/start.mdx');
    move('site/docs/chart.svg', 'site/docs/img/chart.svg');
    edit('site/docs/how/start.mdx', '# Run', '# Start');
    edit('docs/run.md', 'three times', 'five times');
    edit('docs/limits.md', 'need them.', 'need them to [run](run.md).');

    const { files, rules } = await migrate();
    expect([files.conflicts, rules]).toEqual([[], ['output-moved', 'output-moved']]);
    expect([has('site/docs/run.mdx'), has('site/docs/chart.svg')]).toEqual([false, false]);
    expect(read('site/docs/how/start.mdx')).toMatch(/# Start.*\(\.\.\/img\/chart\.svg\).*five times/s);
    expect(read('site/docs/limits.mdx')).toContain('[run](./how/start.mdx)');
    expect(read('site/sidebars.js')).toContain("'how/start',");
    expect(JSON.parse(read('site/old-site.json'))).toMatchObject({
      files: { '_images/chart.svg': 'img/chart.svg' },
      objects: { 'std:doc run': { page: 'how/start' } },
    });
    await expectSettled(project);

    // It is remembered, and so no longer needs to look the same.
    edit('site/docs/how/start.mdx', /^---.*## Retries/s, '# Quite other words\n\n## Retries');
    edit('docs/run.md', 'five times', 'six times');
    await migrate();
    expect([read('site/docs/how/start.mdx'), has('site/docs/run.mdx')]).toEqual([
      expect.stringContaining('six times'),
      false,
    ]);
  });

  test.each(['guide/daily', 'how/start'])('stays at %s when the source renames it too', async (place) => {
    const project = await migratedProject();
    project.move('site/docs/run.mdx', `site/docs/${place}.mdx`);
    project.edit(`site/docs/${place}.mdx`, 'three times', 'thrice');
    renameInSource(project);
    expect((await project.migrate()).files).toMatchObject({ conflicts: [], refused: [] });
    const pages = Object.entries(readSite(project.at('site/docs'))).filter(([, text]) =>
      text.includes('# Run'),
    );
    expect(pages).toEqual([[`${place}.mdx`, expect.stringContaining('thrice')]]);
    await expectSettled(project);
  });

  test('is not overwritten by a new page of the source that wants its place', async () => {
    const { move, write, read, migrate } = await migratedProject();
    move('site/docs/limits.mdx', 'site/docs/quota.mdx');
    await migrate();
    write({ 'docs/quota.md': '# Quota\n' });
    expect((await migrate()).rules).toEqual(['output-exists']);
    expect(read('site/docs/quota.mdx')).toContain('Twelve at most.');
  });
});

test.each([
  ['[a](./a.mdx#x) ![b](b%20c.png "T")', '[a](../a.mdx#x) ![b](../b%20c.png "T")'],
  ['[a]: a.mdx\n[b](<b c.png>)', '[a]: ../a.mdx\n[b](<../b%20c.png>)'],
  ["import a from '!!raw-loader!./b c.png';", "import a from '!!raw-loader!../b c.png';"],
  ["<img src={require('./b c.png').default} />", "<img src={require('../b c.png').default} />"],
  ['````md\n```\n[a](./a.mdx)\n````\n[a](./a.mdx)', '````md\n```\n[a](./a.mdx)\n````\n[a](../a.mdx)'],
  ['[a](./unknown.mdx) [b](https://example.org/a.mdx) [c](/a.mdx)', undefined],
])('mends the references in %j', (text, mended = text) => {
  const placeOf = (file: string) => (['docs/a.mdx', 'docs/b c.png'].includes(file) ? file : undefined);
  expect(relink(text, ['docs/page.mdx'], 'docs/in/page.mdx', placeOf)).toBe(mended);
});
