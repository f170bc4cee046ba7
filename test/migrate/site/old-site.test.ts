import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { editLinkOf } from '../../../tools/migrate/assemble/edit-link.ts';
import { routesOf } from '../../../tools/migrate/assemble/routes.ts';
import { temporaryTree } from '../../support/files.ts';
import { fence, plan } from '../support/site.ts';
import { project } from '../write/project.ts';

const index = { 'index.md': '# Tides\n' };

describe('the old address', () => {
  test.each([
    ['https://x.org/en/latest/', {}, 'https://x.org', '/', ['/en/latest/']],
    [
      'x.org/docs',
      { oldUrls: ['/en/stable', 'https://y.org/é/index.html'] },
      'https://x.org',
      '/',
      ['/docs/', '/en/stable/', '/é/'],
    ],
    ['https://org.github.io/tides/dev/', {}, 'https://org.github.io', '/tides/', ['/tides/dev/']],
    ['https://tides.readthedocs.io/en/latest/', {}, undefined, '/', ['/en/latest/']],
    ['https://org.github.io/', {}, 'https://org.github.io', '/', ['/']],
    ['https://x.org/a/b/', { baseUrl: 'https://z.org/a' }, 'https://z.org', '/a/', ['/a/b/']],
    ['https://x.org/en/latest/', { docsVersion: '1.0', oldUrls: ['/en/v1/'] }, undefined, '/', ['/en/v1/']],
    ['https://x.org/en/1.0/', { docsVersion: '1.0' }, 'https://x.org', '/', ['/en/1.0/']],
  ])('%s with %j', (address, options, url, baseUrl, prefixes) => {
    const { site, problems } = plan({ ...index, 'conf.py': `html_baseurl = '${address}'` }, options);
    expect([site.url, site.baseUrl, site.old.prefixes, problems]).toEqual([url, baseUrl, prefixes, []]);
  });

  test('is asked for on Read the Docs, and remembered once it is given', async () => {
    const { migrate, read } = project({ '.readthedocs.yaml': 'version: 2\n' });
    expect((await migrate()).rules).toEqual(['old-address-unknown']);
    await migrate({ oldUrls: ['/en/latest/'] });
    expect((await migrate()).rules).toEqual([]);
    expect(JSON.parse(read('site/old-site.json')).prefixes).toEqual(['/en/latest/']);
  });

  test.each([
    '',
    '{"formatVersion": 1, "versions": {"current": {"oldUrls": "/a/"}}}',
    '{"formatVersion": 2}',
  ])('is not silently lost with the record %j', async (record) => {
    await expect(project({ 'site/.demyst/choices.json': record }).migrate()).rejects.toMatchObject({
      ruleId: 'base-unreadable',
    });
  });

  test('is reported when the site cannot answer it, and refused when it is none', () => {
    expect(plan(index, { oldUrls: ['/old/'], baseUrl: '/new/' }).diagnostics).toMatchObject([
      { ruleId: 'old-address-outside' },
    ]);
    for (const url of ['latest', 'ftp://x.org/', 'https://x.org/run.html', '/en/*'])
      expect(() => plan(index, { oldUrls: [url] })).toThrow(/--old-url takes the address/);
  });
});

test('lists each file under the name that Sphinx gave it, and none that Sphinx left out', () => {
  const { site, problems } = plan({
    'conf.py':
      "html_static_path = ['_static', 'absent']\nhtml_extra_path = ['extra']\nexclude_patterns = ['*.key']",
    'index.md': '# Tides\n\n![](a/tide.png) ![](b/tide.png) ![](a/tide.png) {download}`b/tide.png`\n',
    'a/tide.png': 'A',
    'b/tide.png': 'B',
    '_static/notes.md': 'Notes',
    '_static/.hidden': '',
    '_static/deploy.key': '',
    'extra/robots.txt': '',
  });
  expect([site.old.files, problems]).toEqual([
    {
      '_images/tide.png': 'a/tide.png',
      '_images/tide1.png': 'b/tide.png',
      [`_downloads/${createHash('md5').update('b/tide.png').digest('hex')}/tide.png`]: 'b/tide.png',
      '_static/notes.md': '_static/notes.md.txt',
      'robots.txt': '/robots.txt',
    },
    [],
  ]);
});

test("keeps the project's own redirects, but none that the old prefix would send round in a circle", async () => {
  const { migrate, read } = project({
    'docs/conf.py':
      "html_extra_path = ['_redirects']\nhtml_baseurl = 'https://x.org/en/latest/'\nextensions = ['sphinx.ext.githubpages']",
    'docs/_redirects':
      '/a.html  /run.html 302\r\n/ /en/latest/ 302\r\n/* /en/latest/:splat\r\n/b /en/latest/run.html 301!\r\n',
  });
  await migrate();
  expect(
    read('site/static/_redirects')
      .split('\n')
      .filter((line) => line.startsWith('/')),
  ).toEqual(['/a.html  /run.html 302', '/b /run.html 301!']);
  expect([read('site/static/CNAME'), read('site/static/.nojekyll')]).toEqual(['x.org\n', '']);
});

test('reports each setting that shaped the old site and is dropped', () => {
  const conf =
    "html_css_files = ['a.css', ('b.css', {'media': 'print'})]\nhtml_js_files = ['c.js']\nhtml_additional_pages = {'buy': 'buy.html'}";
  expect(plan({ ...index, 'conf.py': conf }).diagnostics.map(({ reason }) => reason)).toEqual([
    'The site does not use html_css_files: a.css, b.css.',
    'The site does not use html_js_files: c.js.',
    'The site does not use html_additional_pages: buy.',
  ]);
});

test('lists every page, label, term and object as Sphinx does', () => {
  const page = [
    '(Top)=\n# Tides\n\n(My_Label)=\n## Filling',
    fence('{glossary}', 'Sump', '  A tank.'),
    fence('{program} tide run'),
    fence('{option} --fast'),
    fence('{py:function} fill(x)'),
  ].join('\n\n');
  const lines = plan({ 'index.md': page }).site.old.objects.map((entry) => Object.values(entry).join('|'));
  expect(lines).toEqual(
    expect.arrayContaining([
      'index|std:doc|-1|index||Tides',
      'top|std:label|-1|index||Tides',
      'my_label|std:label|-1|index|my-label|Filling',
      expect.stringMatching(/^Sump\|std:term\|-1\|index\|term-Sump/),
      'tide-run.--fast|std:cmdoption|1|index|cmdoption-tide-run-fast|',
      'fill|py:function|1|index|fill|',
      'genindex|std:label|-1|genindex||Index',
      'modindex|std:label|-1|search||Module Index',
    ]),
  );
});

test('gives pages whose names clash, with each other or with files, routes of their own', () => {
  const routes = {
    Run: '/Run-2',
    RUN: '/RUN-3',
    run: '/run',
    'run.html': '/run.html.html',
    'A/index': '/A-2/',
    'a/index': '/a/',
    'b(1)': '/b-1--2',
    'b-1-': '/b-1-',
    Search: '/Search-page',
    'sitemap.xml': '/sitemap.xml.html',
    'robots.txt': '/robots.txt.html',
    'v1.2': '/v1.2',
  };
  const found = [...routesOf(Object.keys(routes), ['robots.txt'])].map(([name, { route }]) => [name, route]);
  expect(Object.fromEntries(found)).toEqual(routes);
});

test.each([
  [
    {
      html_theme_options: {
        source_repository: 'https://git.x.org/t/',
        source_branch: 'main',
        source_directory: 'docs/',
      },
    },
    'https://git.x.org/t/edit/main/web/site/',
  ],
  [
    { html_theme_options: { source_edit_link: 'https://x.org/t/_edit/dev/docs/{filename}?a' } },
    'https://x.org/t/_edit/dev/web/site/?a',
  ],
  [
    {
      html_context: {
        display_github: true,
        github_user: 'u',
        github_repo: 't',
        github_version: 'v',
        conf_py_path: '/docs/',
      },
    },
    'https://github.com/u/t/edit/v/web/site/',
  ],
  [
    {
      html_theme_options: { use_edit_page_button: true },
      html_context: { gitlab_url: 'https://x.org', gitlab_user: 'u', gitlab_repo: 't', gitlab_version: 'v' },
    },
    'https://x.org/u/t/-/edit/v/web/site/',
  ],
  [
    { html_theme_options: { use_edit_page_button: true, repository_url: 'https://bitbucket.org/u/t' } },
    'https://bitbucket.org/u/t/src/main/web/site/?mode=edit',
  ],
  [{ html_context: { github_user: 'u', github_repo: 't' } }, undefined],
  [{ html_theme_options: { source_edit_link: 'javascript:{filename}' } }, undefined],
])('carries over the edit link of %j', (conf, address) => {
  const top = temporaryTree({ '.git/HEAD': '', 'docs/index.md': '' });
  const link = editLinkOf(conf, `${top}/docs`, `${top}/web/site`);
  expect(link && link.before + link.after).toBe(address);
});
