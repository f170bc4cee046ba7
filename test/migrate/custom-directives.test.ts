import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { convertText, defineDirective, loadConfig } from '../../tools/index.ts';
import { temporaryTree } from '../support/files.ts';
import { describeWithShared, repositoryRoot, sharedFolder } from '../support/shared.ts';
import { planFolder } from './support/site.ts';

const manual = readFileSync(path.join(repositoryRoot, 'docs/custom-directives.mdx'), 'utf8');
const block = (opening: string) =>
  new RegExp(`^(\`{3,})${opening}.*?\\n(.*?)^\\1$`, 'ms').exec(manual)?.[2] ?? '';
const load = (name: string, text: string) => loadConfig(path.join(temporaryTree({ [name]: text }), name));

let example: object;
beforeAll(async () => {
  example = await load('demyst.config.ts', block('ts'));
});

test("the manual's worked example converts the manual's sample", () => {
  const { mdx } = convertText(block('md'), example);
  expect(mdx).toContain('<Anchor id="server-core:core.https_address" />\n\n##### `core.https_address`');
  expect(mdx).toContain('Address to bind for the remote API (HTTPS)\n\n- type: string');
  expect(mdx).toContain('Set [`core.https_address`](#server-core:core.https_address) first.');
  expect(mdx).toContain('```shell-session\nuser@host:~$ incus list\nNo instances.\n```');
});

describeWithShared("on Incus's manual", () => {
  test('the worked example converts every option, link and terminal', () => {
    const { diagnostics, converted } = planFolder(path.join(sharedFolder, 'corpus/incus/doc'), example);
    const left = diagnostics.filter(
      ({ ruleId, reason }) => /^(?:unknown|directive)-/.test(ruleId) || reason.includes('no option'),
    );
    expect(left.map(({ subject, reason }) => subject ?? reason)).toEqual(['youtube']);
    expect(converted.custom).toBeGreaterThan(1000);
  });
});

test("the manual's aliases work", async () => {
  const config = await load('demyst.config.json', block('json'));
  expect(convertText(':::{callout} Hi\n{cli}`ls`\n:::', config).mdx).toBe(':::note[Hi]\n`ls`\n:::\n');
});

test("a directive's own warning has a rule of its own", () => {
  const run = (_call, context) => {
    context.warn('Mind the gap.');
    return [];
  };
  const { diagnostics } = convertText('```{own}\n```', {
    directives: [defineDirective({ names: ['own'], run })],
  });
  expect(diagnostics).toMatchObject([{ ruleId: 'directive-warning', reason: 'Mind the gap.', line: 1 }]);
});

test.for([
  ['throws', () => JSON.parse('{'), /Cannot convert \{own\}/],
  ['returns no nodes', () => '<b>text</b>', /must return mdast nodes/],
])('a directive that %s is reported, and stays visible', ([, run, reason]) => {
  const { mdx, diagnostics } = convertText('```{own}\nWords\n```', {
    directives: [defineDirective({ names: ['own'], run })],
  });
  expect(mdx).toContain('```{own}\nWords');
  expect(diagnostics).toMatchObject([
    { ruleId: 'directive-failed', line: 1, reason: expect.stringMatching(reason) },
  ]);
});

test.for([
  ['{"defintions": "dl"}', '"defintions" is not a known key. Did you mean "definitions"?'],
  ['{"rules": {"broken-reference": "fatal"}}', 'rules["broken-reference"]: '],
  ['{"versionTags": {"added": "x y"}}', 'versionTags.added: Expected the name of a component'],
  ['{"directives": [{"names": ["a"]}]}', 'directives[0]: Expected either "run" or "like".'],
  ['{\n"out": 1,,\n}', 'on line 2'],
])('the config %j is refused', async ([text, message]) => {
  await expect(load('demyst.config.json', text)).rejects.toThrow(message);
});
