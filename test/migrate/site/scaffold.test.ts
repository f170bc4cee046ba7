import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { readVersions } from '../../../tools/docusaurus/hosting/versions.ts';
import type { OutputFile, SiteModel } from '../../../tools/migrate/assemble/plan.ts';
import { scaffoldSite, scaffoldVersion } from '../../../tools/migrate/assemble/scaffold/index.ts';
import { literal } from '../../../tools/migrate/assemble/scaffold/javascript.ts';
import { resolveLanguages } from '../../../tools/migrate/assemble/scaffold/languages.ts';
import { localeOf } from '../../../tools/migrate/assemble/scaffold/locale.ts';
import { temporaryTree } from '../../support/files.ts';

const model = (changes: Partial<SiteModel> = {}): SiteModel => ({
  title: 'Manual',
  baseUrl: '/',
  old: { version: '', prefixes: [], pageSuffix: '.html', files: {}, objects: [], rules: [] },
  rootDoc: 'index',
  pages: [{ id: 'index', route: '/' }],
  sidebar: ['index'],
  redirects: [],
  languages: [],
  versionTags: { added: 'AddedInVersion', changed: 'ChangedInVersion', deprecated: 'DeprecatedInVersion' },
  ...changes,
});

const scaffold = (changes?: Partial<SiteModel>, statics: OutputFile[] = []) =>
  Object.fromEntries(scaffoldSite(model(changes), statics).map((file) => [file.path, String(file.contents)]));

/** Runs a generated config or sidebars file, with stand-ins for what it imports. */
function evaluate(source = '') {
  const script = source.replace(/^import .*$/gm, '').replace('export default ', '');
  return runInNewContext(script, {
    __dirname: '',
    process: { env: {} },
    require: { resolve: String },
    readVersions: () => ({ navbarItems: [], grammars: [] }),
    codeTheme: {},
    remarkMath: {},
    rehypeKatex: {},
  });
}

const awkward = `It's "a" \\ \`b\` \${c} */ </script> & \n\u2028 é`;

describe('the config', () => {
  it("keeps users' text as text", () => {
    const config = evaluate(
      scaffold({ title: awkward, logo: awkward, copyright: '<b>A</b> & B' })['docusaurus.config.js'],
    );
    expect(config.title).toBe(awkward);
    expect(config.themeConfig.navbar.logo.src).toBe(awkward);
    expect(config.themeConfig.footer.copyright).toBe('© &lt;b&gt;A&lt;/b&gt; &amp; B');
  });

  it.each([
    ['<svg width="30" height="20"></svg>', 'Manual', ''],
    ['<svg viewBox="0 0 120 20"></svg>', undefined, 'Manual'],
    ['not a picture', 'Manual', ''],
  ])('names the project once beside the logo %s', (contents, title, alt) => {
    const files = scaffold({ logo: 'img/logo.svg' }, [{ path: 'img/logo.svg', contents }]);
    const { navbar } = evaluate(files['docusaurus.config.js']).themeConfig;
    expect([navbar.title, navbar.logo.alt]).toEqual([title, alt]);
  });

  it("gives KaTeX the project's MathJax macros", () => {
    const mathMacros = { RR: '{\\bf R}', pair: ['(#1, #2)', 2], unread: null };
    const { presets } = evaluate(scaffold({ mathMacros })['docusaurus.config.js']);
    const [[, options]] = presets[0][1].docs.rehypePlugins;
    const html = katex.renderToString('\\pair{x}{\\RR}', { ...options, output: 'html' });
    expect(html.replace(/<[^>]*>/g, '')).toBe('(x,R)');
    expect(Object.keys(options.macros)).toEqual(['\\RR', '\\pair']);
  });

  it('fails the build on broken links and anchors', () => {
    expect(evaluate(scaffold()['docusaurus.config.js'])).toMatchObject({
      onBrokenLinks: 'throw',
      onBrokenAnchors: 'throw',
      markdown: { hooks: { onBrokenMarkdownLinks: 'throw' } },
    });
  });

  it.each([
    ['pt_BR', 'pt-BR'],
    ['zh_CN', 'zh-CN'],
    ['sr@latin', 'sr'],
    ['English', 'en'],
    ["de'; x", 'de'],
    [undefined, 'en'],
  ])('takes the language %s as %s', (language, locale) => {
    expect(localeOf(language)).toBe(locale);
  });
});

it('prints any data as JavaScript that gives it back', () => {
  const string = fc.string({ unit: fc.constantFrom(...awkward) });
  fc.assert(
    fc.property(fc.array(fc.dictionary(string, fc.oneof(string, fc.array(string)))), (value) => {
      expect(JSON.stringify(runInNewContext(literal(value)))).toBe(JSON.stringify(value));
    }),
  );
});

it('drops empty categories from the sidebar, and tells equal labels apart', () => {
  const category = (label: string, items: SiteModel['sidebar']) => ({
    type: 'category' as const,
    label,
    items,
  });
  const sidebar = [
    category(awkward, ['a']),
    category('Empty', [category('Inner', [])]),
    category(awkward, ['b']),
  ];
  expect(evaluate(scaffold({ sidebar })['sidebars.js']).docs).toEqual([
    category(awkward, ['a']),
    { ...category(awkward, ['b']), key: `${awkward} (2)` },
  ]);
});

it.each([
  [5, [false, false, false]],
  [15, [false, undefined, undefined]],
])('closes the later groups of a sidebar only when it is long: %i pages in each', (length, collapsed) => {
  const sidebar = ['a', 'b', 'c'].map((label) => ({
    type: 'category' as const,
    label,
    collapsed: false,
    items: Array.from({ length }, (_, index) => label + index),
  }));
  const { docs } = evaluate(scaffold({ sidebar })['sidebars.js']);
  expect(docs.map((item: { collapsed?: boolean }) => item.collapsed)).toEqual(collapsed);
});

it('writes one rule for each redirect, whatever its paths hold', () => {
  const redirects = [
    { from: '/a b/*/:c\n/x.html', to: '/é 1%#ü x' },
    { from: '/away.html', to: 'https://example.org/a%20b?c=d e\n/* /x' },
  ];
  expect(scaffold({ redirects })['static/_redirects']?.split('\n').slice(1, -1)).toEqual([
    '/a%20b/%2A/%3Ac%0A/x.html /%C3%A9%201%25#%C3%BC%20x 301',
    '/away.html https://example.org/a%20b?c=d%20e%0A/*%20/x 301',
  ]);
});

it('adds a home page only when no document has that route', () => {
  expect(scaffold()['src/pages/index.js']).toBeUndefined();
  const files = scaffold({ rootDoc: 'contents', pages: [{ id: 'contents', route: '/contents' }] });
  expect(files['src/pages/index.js']).toContain("useBaseUrl('/contents')");
});

it('registers the version tags under the names that the pages use', () => {
  const versionTags = { added: 'Since', changed: 'ChangedInVersion', deprecated: 'Gone' };
  expect(scaffold({ versionTags })['src/theme/MDXComponents.js']).toContain(
    '  Since: AddedInVersion,\n  ChangedInVersion,\n  Gone: DeprecatedInVersion,\n',
  );
});

it("asks only for this repository's packages, at its versions", () => {
  const { name, dependencies } = JSON.parse(scaffold({ title: 'Café Docs: 2!' })['package.json'] ?? '');
  expect(name).toBe('cafe-2-docs');
  expect({ ...manifest.dependencies, ...manifest.devDependencies }).toMatchObject(dependencies);
  expect(dependencies).toHaveProperty('@docusaurus/faster');
});

it('loads each grammar after those that it extends, and leaves out unknown ones', () => {
  expect(resolveLanguages(['Console', 'php', 'sh', 'html', 'no-such', 'constructor', 'meta'])).toEqual({
    grammars: ['bash', 'shell-session', 'groovy', 'markup-templating', 'php'],
    aliases: { console: 'shell-session' },
  });
});

it('describes an old release in the form that the site reads', () => {
  const release = model({ languages: ['toml'], redirects: [{ from: '/a b.html', to: '/c' }] });
  const files = scaffoldVersion(release, '1.0').map((file) => [file.path, file.contents]);
  const site = temporaryTree({ ...Object.fromEntries(files), 'versions.json': '["1.0"]' });
  expect(readVersions(site, {})).toMatchObject({
    docsOptions: { lastVersion: 'current' },
    grammars: ['groovy', 'toml'],
    redirects: [{ from: '/1.0/a%20b.html', to: '/1.0/c' }],
  });
});
