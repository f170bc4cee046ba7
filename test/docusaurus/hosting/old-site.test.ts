import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inflateSync } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import oldUrls from '../../../tools/docusaurus/hosting/old-urls.ts';
import { temporaryTree } from '../../support/files.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const oldSite = {
  format: 1,
  project: 'Tides',
  prefixes: ['/en/latest/'],
  files: { '_images/a.png': 'img/a.png' },
  objects: {
    'std:doc index': { page: 'index', title: 'Tides' },
    'std:doc run': { page: 'run', title: 'Running' },
    'std:label retry': { page: 'run', anchor: 'retry', title: 'Retries' },
  },
};
const home = { id: 'index', title: 'Tides', permalink: '/', html: '' };
const run = { id: 'run', title: 'Running', permalink: '/run', html: '<h2 id=retry>' };

/** Runs the plugin over a build of these docs, as Docusaurus would write it. */
async function build(docs: (typeof run)[], files: Record<string, string> = {}, record: object = {}) {
  const siteDir = temporaryTree({
    'old-site.json': JSON.stringify({ ...oldSite, ...record }),
    'docs/img/a.png': 'A',
    ...Object.fromEntries(
      docs.map(({ permalink, html }) => [`build${permalink}/index.html`, `<article>${html}</article>`]),
    ),
    ...files,
  });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const version = {
    versionName: 'current',
    isLast: true,
    path: '/',
    contentPath: path.join(siteDir, 'docs'),
    docs,
  };
  const plugins = [
    {
      name: 'docusaurus-plugin-content-docs',
      options: { id: 'default' },
      content: { loadedVersions: [version] },
    },
  ];
  const outDir = path.join(siteDir, 'build');
  const props = {
    siteDir,
    outDir,
    baseUrl: '/',
    routesPaths: docs.map(({ permalink }) => permalink),
    plugins,
  } as never;
  await oldUrls(props).postBuild?.(props);
  const bytes = (name: string) => readFileSync(path.join(outDir, name));
  const inventory = bytes('objects.inv');
  return {
    has: (name: string) => existsSync(path.join(outDir, name)),
    read: (name: string) => bytes(name).toString(),
    redirectAt: (name: string) => /url=([^"]*)/.exec(bytes(name).toString())?.[1],
    entries: inflateSync(inventory.subarray(inventory.indexOf('zlib.\n') + 6))
      .toString()
      .trim()
      .split('\n'),
    warnings: warn.mock.calls.join('\n'),
  };
}

it('answers every spelling of a page, a redirect and a file, under the old prefix too', async () => {
  const site = await build(
    [home, run],
    { 'static/_redirects': '/go.html /run#retry 301' },
    { pageSuffix: '.htm' },
  );
  const pages = ['run.htm', 'en/latest/run.html', 'en/latest/run.htm', 'en/latest/run/index.html'];
  for (const page of pages) expect(site.redirectAt(page)).toBe('/run');
  for (const page of ['go.html', 'go/index.html', 'en/latest/go/index.html'])
    expect(site.redirectAt(page)).toBe('/run#retry');
  expect(site.redirectAt('en/latest/index.html')).toBe('/');
  expect([site.read('_images/a.png'), site.read('en/latest/_images/a.png'), site.warnings]).toEqual([
    'A',
    'A',
    '',
  ]);
  expect(site.read('en/latest/objects.inv')).toBe(site.read('objects.inv'));
  expect(site.entries).toEqual([
    'index std:doc -1 index.html Tides',
    'run std:doc -1 run.html Running',
    'retry std:label -1 run.html#retry Retries',
  ]);
});

it.each([
  ['its slug', { permalink: '/how/start' }, {}],
  ['its file', { id: 'how/start', permalink: '/how/start' }, {}],
  [
    'its file and title',
    { id: 'how/start', title: 'Start', permalink: '/how/start' },
    { 'static/_redirects': '/run.html /how/start' },
  ],
])('follows a page that changed %s', async (_, changes, files) => {
  const site = await build([home, { ...run, ...changes }], files);
  expect(site.redirectAt('en/latest/how/start.html')).toBe('/how/start');
  expect(site.entries.slice(1)).toEqual([
    'run std:doc -1 how/start.html Running',
    'retry std:label -1 how/start.html#retry Retries',
  ]);
  expect([site.redirectAt('run.html'), site.redirectAt('en/latest/run.html'), site.warnings]).toEqual([
    '/how/start',
    '/how/start',
    '',
  ]);
});

it('follows a section to another page', async () => {
  const site = await build([
    { ...home, html: '<span id="retry">' },
    { ...run, html: '' },
  ]);
  expect([site.entries[2], site.warnings]).toEqual(['retry std:label -1 index.html#retry Retries', '']);
});

it('reports an anchor, a page and a file that are gone', async () => {
  const noAnchor = await build(
    [home, { ...run, html: '' }],
    {},
    { files: { 'a.pdf': 'gone.pdf', b: '../old-site.json' } },
  );
  expect([noAnchor.entries[2], noAnchor.has('b')]).toEqual(['retry std:label -1 run.html Retries', false]);
  expect(noAnchor.warnings).toMatch(/"retry" leads to the top of \/run.*gone\.pdf is gone.*old-site\.json/s);
  const noPage = await build([home]);
  expect([noPage.entries.length, noPage.warnings]).toEqual([1, expect.stringContaining('"run" is left out')]);
});

it("writes rules that Cloudflare takes: unforced, exact ones first, and none over a page or after the site's catch-all", async () => {
  vi.stubEnv('CF_PAGES', '1');
  const rules = '/go.html /run 301!\n/* /404.html 404\n';
  const site = await build([home, run], { 'static/_redirects': rules, 'build/_redirects': rules });
  const lines = site.read('_redirects').trim().split('\n');
  expect([lines[0], ...lines.slice(-2)]).toEqual([
    '/go.html /run 301',
    '/en/latest/* /:splat 301',
    '/* /404.html 404',
  ]);
  expect(lines.filter((line) => /^\/(run|index|) /.test(line.replace('.html', '')))).toEqual([]);
});

it('uses no pattern for a prefix that the site has pages under', async () => {
  const site = await build([home, run, { ...run, id: 'mine', permalink: '/en/latest/mine' }]);
  expect(site.read('_redirects')).toContain('/en/latest/run.html /run 301');
  expect(site.read('_redirects')).not.toMatch(/\*|^\/en\/latest\/mine /m);
});
