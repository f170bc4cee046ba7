import { describe, expect, test } from 'vitest';
import { fence, plan } from './support/site.ts';

const pages = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`${name}.md`, `# ${name.toUpperCase()}\n\n## Part\n`]));
const home = (...toctree: string[]) => ({ 'index.md': `# Home\n\n${fence('{toctree}', ...toctree)}` });

describe('a toctree', () => {
  test('becomes the sidebar, with its caption, titles, globs and URLs in order', () => {
    const { site, page } = plan({
      ...home(':hidden:', ':glob:', ':caption: Guide', '', 'Zed <z>', 'g/*', 'Chat <https://example.org>'),
      ...pages('z', 'g/b', 'g/a'),
    });
    const items = [
      { type: 'doc', id: 'z', label: 'Zed' },
      'g/a',
      'g/b',
      { type: 'link', href: 'https://example.org', label: 'Chat' },
    ];
    expect(site.sidebar).toEqual(['index', { type: 'category', label: 'Guide', collapsed: false, items }]);
    expect(page('index').trim()).toBe('# Home');
  });

  test('that is visible stays a list of links, as deep as maxdepth', () => {
    const list = (depth) => plan({ ...home(`:maxdepth: ${depth}`, 'a'), ...pages('a') }).page('index');
    expect(list(1)).toBe('# Home\n\n- [A](./a.mdx)\n');
    expect(list(2)).toBe('# Home\n\n- [A](./a.mdx)\n  - [Part](./a.mdx#part)\n');
  });

  test('numbers its pages, but not its own', () => {
    const { page } = plan({ ...home(':numbered:', 'self', 'a', 'b'), ...pages('a', 'b') });
    expect(page('b')).toBe('# 2. B\n\n## 2.1. Part {/* #part */}\n');
  });

  test('stops at the docs folder, and reports an entry that is no page', () => {
    const { site, problems } = plan({ ...home('../../a', 'gone'), ...pages('a') });
    expect(site.sidebar).toEqual(['index', 'a']);
    expect(problems).toEqual(['index.md:5 broken-reference']);
  });
});

test('root_doc and exclude_patterns choose the pages', () => {
  const { site, paths } = plan({
    'conf.py': 'root_doc = "start"\nexclude_patterns = ["drafts/**"]',
    ...pages('start', 'a', 'drafts/x'),
  });
  expect(site.rootDoc).toBe('start');
  expect(paths).toEqual(['a.mdx', 'start.mdx']);
});

test("a Jupyter Book's _toc.yml and _config.yml are read", () => {
  const { site } = plan({
    '_config.yml': 'title: Tides',
    '_toc.yml':
      'format: jb-book\nroot: intro\nparts:\n- caption: One\n  chapters:\n  - file: a\n    sections:\n    - file: b',
    ...pages('intro', 'a', 'b'),
  });
  expect(site).toMatchObject({ title: 'Tides', rootDoc: 'intro' });
  expect(site.sidebar).toMatchObject([
    'intro',
    { label: 'One', items: [{ label: 'A', link: { id: 'a' }, items: ['b'] }] },
  ]);
});

test('every page is served where Sphinx served it', () => {
  const { site, file } = plan(
    pages('index', '01-intro', 'plugins/plugins', 'a/README', 'b/index', '_hidden'),
  );
  expect(site.pages.map(({ route }) => route).sort()).toEqual([
    '/',
    '/01-intro',
    '/_hidden',
    '/a/README',
    '/b/',
    '/plugins/plugins',
  ]);
  expect(file('plugins/plugins.mdx')).toContain('slug: /plugins/plugins\n');
});

test('a page keeps its suffix beside a folder of its name, in any case', () => {
  const { site } = plan(pages('index', 'API', 'api/index'));
  expect(site.pages.map(({ route }) => route).sort()).toEqual(['/', '/API.html', '/api/']);
});

test("a page makes way for the site's search page, and says so", () => {
  const { site, problems } = plan(pages('index', 'search/index', 'search/tips'));
  expect(site.pages.map(({ route }) => route)).toEqual(['/', '/search-page/', '/search/tips']);
  expect(site.redirects).toEqual([]);
  expect(problems).toEqual(['search/index.md page-moved']);
});

test('redirects are followed to their end', () => {
  const conf =
    'rediraffe_redirects = {"old.md": "older.md", "older.md": "a.md", "lost.md": "gone.md"}\nredirects = {"x/y": "../a.html#part", "out": "https://example.org/"}';
  const { site, problems } = plan({ 'conf.py': conf, ...pages('index', 'a') });
  expect(site.redirects).toEqual([
    { from: '/old.html', to: '/a' },
    { from: '/older.html', to: '/a' },
    { from: '/x/y.html', to: '/a#part' },
    { from: '/out.html', to: 'https://example.org/' },
  ]);
  expect(problems).toEqual(['conf.py broken-redirect']);
});

test('a .rst page keeps its place, its labels and its anchors, and shows all its source', () => {
  const rst = 'Old\n===\n\nText.\n\n.. _deep:\n\nDetails 2.0\n-----------\n\nMore.\n';
  const { site, page, problems } = plan({
    'index.md': `# Home\n\n{ref}\`deep\`\n\n${fence('{toctree}', ':hidden:', 'old')}`,
    'old.rst': rst,
  });
  expect(site.sidebar).toEqual(['index', 'old']);
  expect(page('index')).toContain('[Details 2.0](./old.mdx#deep)');
  expect(page('old')).toContain('## Details 2.0 {/* #details-2-0 */}');
  expect([...page('old').matchAll(/```rst\n(.*?)```/gs)].map((match) => match[1]).join('\n')).toBe(rst);
  expect(problems).toEqual(['old.rst:1 restructuredtext']);
});
