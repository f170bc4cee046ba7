import path from 'node:path';
import { expect, test } from 'vitest';
import { formatCheck } from '../../../tools/verify/check/report.ts';
import { checkMdx } from '../../../tools/verify/index.ts';
import { demyst } from '../../support/cli.ts';
import { temporaryTree } from '../../support/files.ts';

const others = {
  'docusaurus.config.js':
    'export default { future: { v4: true }, presets: [["classic", { docs: { routeBasePath: "/" } }]] };',
  'src/theme/MDXComponents.js': 'export default { ...Original, Since: AddedInVersion, Badge };',
  'src/components/Box/index.tsx': '',
  'static/img/logo.png': '',
  'docs/index.md': '## Home',
  'docs/guide/02-run it.mdx': "import Part from './_part.mdx';\n\n## Retry\n\n<Part />",
  'docs/guide/_part.mdx': '## Shared\n\n[up](#retry)',
  'docs/guide/a.png': '',
};

function found(page: string) {
  const site = temporaryTree({ ...others, 'docs/guide/page.mdx': page });
  return checkMdx(path.join(site, 'docs')).diagnostics.map(({ ruleId, reason }) => `${ruleId}: ${reason}`);
}

test('resolves links, pictures, imports and components as the site would', () => {
  const page = `import Box from '@site/src/components/Box';
import code from '!!raw-loader!./a.png';

[a](./02-run%20it.mdx#retry) [b](<02-run it.mdx#shared>) [c](/index.md#home) [d](run%20it#retry) [e](../#home)
[f](./a.png) [g](/blog) [h](https://example.org/a.md) [i](pathname:///img/logo.png) [j][ref] <a href="">top</a>
![k](a.png) ![l](/img/logo.png) <img src="/img/logo.png" /> <Since /> <Badge /> <Box>{code}</Box>

[ref]: ../index.md`;
  expect(found(page)).toEqual([]);
});

test.each([
  [
    '[a](../index.mdx)',
    'mdx-broken-link: The link to ../index.mdx leads to no page. Did you mean "index.md"?',
  ],
  ['[a](./absent)', 'mdx-broken-link: The link to ./absent leads to no page or file.'],
  ['[a](./_part.mdx)', 'no page of these docs'],
  ['[a](./data.csv)', 'mdx-broken-link'],
  ['[a](pathname:///_downloads/data.csv)', 'mdx-broken-link'],
  ['[a](./100%.mdx)', 'mdx-broken-link'],
  ['[a]()', 'has no address'],
  ['<a href="../index.md">a</a>', 'mdx-broken-link'],
  ['[a](../index.md#hom)', 'names no anchor of its page. Did you mean "home"?'],
  ['[a](run%20it#absent)', 'mdx-broken-anchor'],
  ['![a](./b.png)', 'mdx-missing-file: The image ./b.png does not exist.'],
  ['![a](/img/b.png)', 'mdx-missing-file'],
  ['<img src="./a.png" />', 'does not bundle ./a.png'],
  ['![a][b]\n\n[b]: ./a.png', 'does not bundle ./a.png'],
  ["<img src={require('./b.png').default} />", 'The imported file ./b.png does not exist.'],
  ['<Anchor id="a" />', 'The component <Anchor> is not defined.'],
  ['Costs $5 {each} or $9', 'The name "each" is not defined.'],
])('reports %j', (page, message) => {
  expect(found(page)).toEqual([expect.stringContaining(message)]);
});

test("checks a site's content folders, and no other file of it", () => {
  const site = temporaryTree({ ...others, 'README.md': '<', 'versioned_docs/version-1/a.mdx': '{x}' });
  expect(checkMdx(site)).toMatchObject({
    pages: 4,
    diagnostics: [{ file: `${site}/versioned_docs/version-1/a.mdx` }],
  });
  expect(checkMdx(`${site}/docs/index.md`)).toEqual({ pages: 1, diagnostics: [] });
});

test('follows a relative URL into the static folder', () => {
  const site = temporaryTree({
    ...others,
    'docs/a.mdx': '<a href="raw.html">Raw</a>',
    'static/raw.html': '',
  });
  expect(checkMdx(`${site}/docs/a.mdx`).diagnostics).toEqual([]);
});

test('with no site, takes the folder above for it', () => {
  const folder = temporaryTree({ 'docs/a.mdx': '[b](/docs/b.mdx) [b](/b.mdx)', 'docs/b.mdx': '' });
  expect(checkMdx(path.join(folder, 'docs')).diagnostics).toEqual([]);
});

test('refuses a folder with no pages', () => {
  expect(() => checkMdx(temporaryTree())).toThrow(/no \.mdx or \.md files/);
  expect(() => checkMdx('no/such/folder')).toThrow(/There is no folder or file/);
});

test('lists the problems after the TODO markers, and gives each remedy once', () => {
  const folder = temporaryTree({ 'a.mdx': '{a}\n\n{/* TODO(demyst): one */}\n\n{/* TODO(demyst): two */}' });
  expect(formatCheck(checkMdx(folder), 'text').replaceAll(`${folder}/`, '').split('\n')).toEqual([
    expect.stringMatching(/^a.mdx:3:1 .* one/),
    expect.stringMatching(/^ +Finish/),
    expect.stringMatching(/^a.mdx:5:1 .* two/),
    expect.stringMatching(/^a.mdx:1:2 +error/),
    expect.stringMatching(/^ +\w/),
    'Checked 1 page: 1 error, 0 warnings, 2 TODO markers.',
  ]);
});

test('the command lists TODO markers, and fails on errors', () => {
  const cwd = temporaryTree({ 'good/a.mdx': '{/* TODO(demyst): finish */}', 'bad/a.mdx': 'A {b}' });
  const good = demyst(['check', 'good', '--format', 'json'], { cwd });
  expect(good.status).toBe(0);
  expect(JSON.parse(good.stdout)).toMatchObject({ pages: 1, errors: 0, todos: 1 });
  expect(demyst(['check', 'bad', '--format', 'github'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error file=bad/a.mdx,line=1,col=4,title=mdx-undefined-name::'),
  });
});
