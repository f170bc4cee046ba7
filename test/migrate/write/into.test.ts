import { expect, test } from 'vitest';
import { checkMdx } from '../../../tools/index.ts';
import { addUnder } from '../../../tools/migrate/write/host/script.ts';
import { project } from './project.ts';
import { readSite } from './support.ts';

const config = `import type {Config} from '@docusaurus/types';

const config: Config = {
  title: 'Harbour',
  baseUrl: '/',
  presets: [
    ['classic', {docs: {}}], // Ours.
  ],
  themeConfig: {
    navbar: {
      items: [
        {to: '/blog', label: 'Blog'},
      ],
    },
  } satisfies object,
};

export default config;
`;
const host = {
  'website/docusaurus.config.ts': config,
  'website/package.json':
    '{\n  "dependencies": {\n    "@docusaurus/core": "3.10.2"\n  },\n  "files": ["a"]\n}\n',
  'website/docs/intro.md': '# Intro\n',
  'website/src/components/Anchor.tsx': 'Mine',
  'website/static/_redirects': '/a /b\n',
};

function hostProject(files: Record<string, string> = {}) {
  const made = project({ ...host, ...files });
  return {
    ...made,
    into: (options = {}) => made.migrate({ out: undefined, into: made.at('website'), ...options }),
  };
}

test("adds two lines to the config, and changes no other file of the owner's", async () => {
  const { at, into, read } = hostProject({ 'docs/limits.md': '# Limits\n\n```{versionadded} 2\n```\n' });
  const { files, rules } = await into();
  expect([files.merged, rules]).toEqual([['docusaurus.config.ts'], []]);
  expect(files.written.filter((file) => !/^(manual|src\/sphinx-manual)\//.test(file))).toEqual([
    '.demyst/choices.json',
    'sidebars.manual.js',
  ]);
  expect(read('website/docusaurus.config.ts')).toBe(
    config
      .replace('// Ours.\n', "$&    './src/sphinx-manual/preset.js',\n")
      .replace(
        "'Blog'},\n",
        "$&        {type: 'docSidebar', docsPluginId: 'manual', sidebarId: 'docs', label: 'Manual'},\n",
      ),
  );
  expect(checkMdx(at('website'))).toMatchObject({ pages: 5, diagnostics: [] });
});

test('merges a later run, remembers its route, and adds a package only once a page needs it', async () => {
  const { at, into, edit, read, migrate } = hostProject();
  await into({ route: 'tools/tides/' });
  edit('website/tools-tides/run.mdx', '# Run', '# Start');
  edit('docs/run.md', /$/, '\n```{mermaid}\ngraph LR\n```\n');
  expect((await migrate({ out: at('website') })).files).toMatchObject({
    merged: ['docusaurus.config.ts', 'package.json', 'tools-tides/run.mdx'],
  });
  expect(read('website/package.json')).toMatch(
    /"3\.10\.2",\n {4}"@docusaurus\/theme-mermaid": "3\.10\.2",\n.*\n {2}\},\n {2}"files": \["a"\]/,
  );
  expect(read('website/docusaurus.config.ts')).toContain(
    "  themes: ['@docusaurus/theme-mermaid'],\n  markdown: {mermaid: true},\n",
  );
  const before = readSite(at('website'));
  await into();
  expect(readSite(at('website'))).toEqual(before);
});

test('prints the line that it cannot add safely', async () => {
  const computed = "import {make} from './make';\nexport default make({presets: []});\n";
  const { into, read, has } = hostProject({ 'website/docusaurus.config.ts': computed });
  const { diagnostics } = await into();
  expect(diagnostics).toMatchObject([
    {
      ruleId: 'edit-by-hand',
      reason: expect.stringMatching(/presets.*'\.\/src\/sphinx-manual\/preset\.js'$/),
    },
    { ruleId: 'edit-by-hand', reason: expect.stringMatching(/navbar.items.*docsPluginId: 'manual'/) },
  ]);
  expect([read('website/docusaurus.config.ts'), has('website/manual/run.mdx')]).toEqual([computed, true]);
});

test.each([
  [{ route: '/docs' }, {}, /website\/docs is in the way/],
  [{ route: '/' }, { 'website/src/pages/index.tsx': '' }, /index\.tsx is in the way/],
  [{ route: '/../up' }, {}, /--route takes a path/],
  [{ docsVersion: '1' }, {}, /give each release a --route/],
  [
    {},
    { 'website/package.json': '{"dependencies": {"@docusaurus/core": "^2.4.0"}}' },
    /uses Docusaurus 2\.4/,
  ],
])('refuses %j, and writes nothing', async (options, files, message) => {
  const { at, into } = hostProject(files);
  const before = readSite(at('website'));
  await expect(into(options)).rejects.toThrow(message);
  expect(readSite(at('website'))).toEqual(before);
});

test.each([
  ['module.exports = {presets: ["a"], b: "c"};', 'module.exports = {presets: ["a", "x"], b: "c"};'],
  [
    'export default {\n\tpresets: [\n\t\ta\n\t]\n}',
    "export default {\n\tpresets: [\n\t\ta,\n\t\t'x'\n\t]\n}",
  ],
  ['export default {é: "😀", presets: []} as C', 'export default {é: "😀", presets: ["x"]} as C'],
  ['const presets = [a];\nexport default {presets};', "const presets = [a, 'x'];\nexport default {presets};"],
  [
    'export default async function f() { return {a}; }',
    "export default async function f() { return {a, presets: ['x']}; }",
  ],
  ['export default () => ({presets: [(a)]});', "export default () => ({presets: ['x', (a)]});"],
  ['export default {...shared};', undefined],
  ['export default {presets: list()};', undefined],
  ['export default function f() { if (a) return {}; return {presets: []}; }', undefined],
  ['export default {', undefined],
])('adds a preset to %j only where that is certain', (text, edited) => {
  expect(addUnder(text, ['presets'], "'x'")).toBe(edited);
});
