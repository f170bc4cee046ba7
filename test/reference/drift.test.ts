import { expect, test } from 'vitest';
import { object, project, string } from './support.ts';

const schema = object({
  name: string,
  port: string,
  db: object({ url: string, pool: string, hosts: { additionalProperties: object({ weight: string }) } }),
});

function drift(pages) {
  const { at, run } = project({ 'schema.json': schema, ...pages });
  const { drift } = run({ out: undefined, drift: at('docs') });
  return [drift.undocumented.map(({ name }) => name), drift.gone.map(({ name }) => name)];
}

const documented = ['name', 'legacy', 'db.url', 'db.old', 'db.hosts.<host>.weight'];

test.each([
  ['MyST terms', 'a.md', (name) => `\`${name}\`\n: :::{versionadded} 1\n  :::\n: Text.\n`],
  ['MDX headings', 'a.mdx', (name) => `### \`${name}\` {/* #x */}\n\n<Tag version="1" />\n`],
  ['plain headings', 'a.md', (name) => `## ${name.replace('<', '\\<')}\n`],
  ['list items', 'a.md', (name) => `- **\`${name}\`**: text`],
  ['paragraphs of code', 'a.md', (name) => `\`${name}\`\n\nText.\n`],
  ['table rows', 'a.md', (name, index) => `${index ? '' : '| a | b |\n|-|-|\n'}| \`${name}\` | text |`],
])('reads %s', (_, file, write) => {
  expect(drift({ [`docs/${file}`]: documented.map(write).join('\n') })).toEqual([
    ['port', 'db.pool'],
    ['legacy', 'db.old'],
  ]);
});

test('a name in prose or in a code block documents nothing', () => {
  const [undocumented] = drift({ 'docs/a.md': 'Set `port`.\n\n```md\n## `port`\n```\n' });
  expect(undocumented).toContain('port');
});

test('a name may be relative to its heading', () => {
  const page = '## `db`\n\n### `url`\n\n### `pool`\n\n### `old`\n';
  expect(drift({ 'docs/a.md': page })).toEqual([
    ['name', 'port', 'db.hosts', 'db.hosts.<key>.weight'],
    ['old'],
  ]);
});

test('names that were never the schema’s are not gone', () => {
  const [, gone] = drift({
    'docs/a.md': '## `name`\n\n### `fast`\n\n### `slow`\n\n## Examples\n',
    'docs/code/db.driver.md': '# `db.driver`\n',
    'docs/cli.md': '## `run`\n\n## `log`\n\n## `port`\n',
  });
  expect(gone).toEqual([]);
});

test('a page may leave unsaid the scope that its names are in', () => {
  const page = '# Settings\n\n## url\n\n## pool\n\n## `old`\n';
  expect(drift({ 'docs/a.md': page })).toEqual([['name', 'port', 'db.hosts', 'db.hosts.<key>.weight'], []]);
});
