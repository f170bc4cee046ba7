import { expect, test } from 'vitest';
import { checkMdx } from '../../tools/verify/check/index.ts';
import { object, project, string } from './support.ts';

const schema = object({
  name: { description: 'From the schema.' },
  db: object({ url: string, pool: string }),
});

function generate(overlays, options = {}) {
  const files = Object.entries(overlays).map(([name, text]) => [`overlay/${name}`, text]);
  const { at, run, pages } = project({ 'schema.json': schema, ...Object.fromEntries(files) });
  const { diagnostics } = run(options);
  const sections = () => pages()['index.mdx'].split(/^(?=## )/m);
  return {
    diagnostics,
    pages,
    entry: (name) => sections().find((section) => section.startsWith(`## \`${name}\``)),
    faults: () => checkMdx(at('out')).diagnostics.map(({ reason }) => reason),
  };
}

test.each([
  ['db.url.md', 'By hand.'],
  ['db.url.MD', 'By hand.'],
  ['db/url.mdx', 'By hand.'],
  ['tidy/db.url.md', 'By hand.'],
  ['any.md', '---\nname: db.url\n---\nBy hand.'],
  ['any.mdx', '---\nname: property:db.url\n---\nBy hand.'],
  ['all.md', '# Notes\n\n## `name`\n\nOther.\n\n## `db.url`\n\nBy hand.'],
])('%s finds its entry', (file, text) => {
  const { entry, diagnostics } = generate({ [file]: text, 'README.md': 'How these work.' });
  expect(diagnostics).toEqual([]);
  expect(entry('db.url')).toBe('## `db.url` {/* #db-url */}\n\n**Type:** `string`\n\nBy hand.\n\n');
});

test('prose follows the schema’s, and its headings go below the entry’s', () => {
  const { entry, pages } = generate({ 'name.mdx': '# Example\n\n* __as__  written', 'index.md': 'Welcome.' });
  expect(entry('name')).toContain(
    'From the schema.\n\n### Example {/* #name-example */}\n\n* __as__  written',
  );
  expect(pages()['index.mdx']).toContain('---\n\nWelcome.\n\n## ');
});

test('MyST is converted, and its links stay as written', () => {
  const { entry, pages, faults, diagnostics } = generate({
    'name.md': [
      '(naming)=\n:::{warning}\nWrites {sample}.bam, as {ref}`the guide <guide>` says.\n:::',
      '::::{tab-set}\n:::{tab-item} One\nSee [the pool](#db-pool) and [above](#naming).\n:::\n::::',
      '![A plan](plan.png)',
      '```{mystery}\nKept.\n```',
    ].join('\n\n'),
    'plan.png': '',
  });
  expect(pages()['index.mdx']).toContain("---\n\nimport Tabs from '@theme/Tabs';");
  expect(entry('name')).toContain(':::warning\nWrites \\{sample}.bam, as the guide says.\n:::');
  expect(entry('name')).toContain('See [the pool](#db-pool) and [above](#naming).');
  expect(diagnostics).toMatchObject([
    { subject: 'mystery', line: 14, file: expect.stringMatching(/y\/name.md$/) },
  ]);
  expect(faults()).toEqual([expect.stringContaining('mystery')]);
});

test('a name that is gone is an error with its place, and nothing is written', () => {
  const { diagnostics, pages } = generate({ 'all.md': '## `name`\n\nA.\n\n## `db.pol`\n\nB.' });
  expect(diagnostics).toMatchObject([
    { ruleId: 'overlay-unknown-name', line: 5, reason: expect.stringContaining('Did you mean "db.pool"?') },
  ]);
  expect(pages).toThrow(/ENOENT/);
});

test.each([
  ['One.\n\nWrites {a b}.', 3],
  ['One.\n\n<Tabs>\n\nTwo.', 3],
])('a mistake in MDX is reported in the overlay: %j', (text, line) => {
  expect(generate({ 'name.mdx': text }).diagnostics).toMatchObject([
    { ruleId: 'overlay-invalid', line, file: expect.stringMatching(/name\.mdx$/) },
  ]);
});

test('imports, pictures, link definitions and footnotes still work on the page', () => {
  const { entry, pages, faults } = generate({
    'all.mdx': [
      "import Note from './_note.mdx';\nimport Tabs from '@theme/Tabs';",
      '## `name`',
      ':::tip[Mind]\n<Note /> [The site][site], [a neighbour](#db).[^1]\n:::',
      '## `db`',
      "![A plan](plan.png) <img src={require('./plan.png').default} />",
      '[site]: https://example.org',
      '[^1]: First.',
    ].join('\n\n'),
    'db.url.mdx': 'import Note from "./_note.mdx"\n\n<Note />\n\nCited.[^1]\n\n[^1]: Second.',
    '_note.mdx': 'Shared.',
    'plan.png': '',
  });
  expect(pages()['index.mdx'].match(/^import .*/gm)).toEqual([
    expect.stringMatching(/^import Note from .\.\.\/overlay\/_note\.mdx/),
    "import Tabs from '@theme/Tabs';",
  ]);
  expect(entry('name')).toContain(
    ':::tip[Mind]\n<Note /> [The site](https://example.org), [a neighbour](#db).[^name-1]\n:::\n\n[^name-1]: First.',
  );
  expect(entry('db')).toContain("(../overlay/plan.png) <img src={require('../overlay/plan.png').default} />");
  expect(entry('db.url')).toContain('[^db-url-1]: Second.');
  expect(faults()).toEqual([]);
});

test('a link to an anchor follows its entry to another page', () => {
  const { pages, faults } = generate({ 'name.md': 'See [the URL](#db-url).' }, { split: 'always' });
  expect(pages()['index.mdx']).toContain('[the URL](./db.mdx#db-url)');
  expect(faults()).toEqual([]);
});

test("a pipeline's parameter may be named as on the command line", () => {
  const { run, pages } = project({
    'schema.json': object({ outdir: { help_text: 'Results.' } }),
    'overlay/all.md': '## `--outdir`\n\nBy hand.',
  });
  expect(run().diagnostics).toEqual([]);
  expect(pages()['index.mdx']).toContain('By hand.');
});
