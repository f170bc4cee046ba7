import { expect, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { temporaryTree } from '../support/files.ts';

const cwd = temporaryTree({
  'site/docusaurus.config.js': Buffer.from([0, 1, 2, 0, 0, 255]),
  'site/docs/a.mdx': '# A\n',
});

test.each([
  ['check site', 1, 'file-unreadable'],
  ['check nowhere', 2, 'wrong-usage'],
  ['verify nowhere site', 2, 'wrong-usage'],
  ['migrate nowhere --out site', 2, 'wrong-usage'],
])('%s keeps to --format when it cannot go on', (command, status, ruleId) => {
  const json = demyst([...command.split(' '), '--format', 'json'], { cwd });
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([status, { diagnostics: [{ ruleId }] }]);
  expect(demyst([...command.split(' '), '--format', 'github'], { cwd }).stdout).toMatch(
    new RegExp(`^::error .*title=${ruleId}::`),
  );
});
