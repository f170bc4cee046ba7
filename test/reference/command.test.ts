import { expect, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { writeTree } from '../support/files.ts';
import { object, project, string } from './support.ts';

const files = {
  'schema.json': object({ name: string, port: string }, { title: 'Server' }),
  'docs/a.md': '## `name`\n\n## `host`\n',
};

test('writes pages and a schema, which later serves as the past', () => {
  const { folder, pages } = project(files);
  const reference = (flags) => demyst(['reference', 'schema.json', ...flags.split(' ')], { cwd: folder });
  expect(reference('--out out --emit-schema 1.json')).toMatchObject({
    status: 0,
    stdout: 'Server: 2 properties.\nFiles: 3 created, 0 updated, 0 removed, 0 unchanged.\n',
  });
  writeTree(folder, { 'schema.json': JSON.stringify(object({ name: string, tls: string })) });
  expect(reference('--out out --check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('out/index.mdx is out of date.'),
  });
  expect(reference('--out out --since 1=1.json --current-version 2').status).toBe(0);
  expect(pages()['index.mdx']).toContain('<AddedInVersion version="2" />');
});

test('drift is data, and fails the run under --strict', () => {
  const flags = ['--drift', 'docs', '--strict', '--format', 'json'];
  const { status, stdout } = demyst(['reference', 'schema.json', ...flags], { cwd: project(files).folder });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).drift).toEqual({
    undocumented: [{ name: 'port', kind: 'property' }],
    gone: [{ name: 'host', kind: 'property', file: 'docs/a.md', line: 3 }],
  });
});

test.each([
  [['--check'], '--check needs --out'],
  [['--since', 'old.json'], 'such as 25.04=old.json'],
])('%j is a usage error', (flags, message) => {
  expect(demyst(['reference', 'schema.json', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
