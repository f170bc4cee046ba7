import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { afterEach, expect, it, vi } from 'vitest';
import oldUrls from '../../../tools/docusaurus/hosting/old-urls.ts';
import { temporaryTree } from '../../support/files.ts';

afterEach(() => vi.unstubAllEnvs());

async function afterBuild(files: Record<string, string>, routesPaths: string[] = [], baseUrl = '/') {
  const siteDir = temporaryTree(files);
  const context = { siteDir, outDir: path.join(siteDir, 'build'), baseUrl, routesPaths } as never;
  await oldUrls(context).postBuild?.(context);
  const written = globSync('**', { cwd: siteDir }).filter((file) => !(file in files));
  return Object.fromEntries(written.map((file) => [file, readFileSync(path.join(siteDir, file), 'utf8')]));
}

it("copies each page to Sphinx's name for it, but not the index of a folder", async () => {
  const files = { 'build/index.html': '', 'build/a/index.html': 'A', 'build/a/b/index.html': 'B' };
  expect(await afterBuild(files, ['/v/', '/v/a/', '/v/a/b'], '/v/')).toEqual({ 'build/a/b.html': 'B' });
});

it('writes a page for each exact redirect, inside the build and never over a page', async () => {
  const rules = [
    '\uFEFF/old%20page.html /new#a&b 301!',
    '/folder https://example.org/',
    '/100%.html /new',
    '/kept.html /new 301',
    '/any/* /new/:splat 301',
    '/proxied https://example.org/ 200',
    '/../outside.html /new',
    '# /comment.html /new',
  ];
  const written = await afterBuild(
    { 'static/_redirects': rules.join('\r\n'), 'build/kept.html': '' },
    [],
    '/v/',
  );
  expect(Object.keys(written).sort()).toEqual([
    'build/100%.html',
    'build/_redirects',
    'build/folder/index.html',
    'build/old page.html',
  ]);
  expect(written['build/old page.html']).toContain('content="0; url=/v/new#a&#38;b"');
});

it('leaves redirects to Netlify when it builds there', async () => {
  vi.stubEnv('NETLIFY', 'true');
  expect(await afterBuild({ 'static/_redirects': '/a.html /a/ 301!', 'build/index.html': '' })).toEqual({
    'build/_redirects': '/a.html /a/ 301!\n',
  });
});

it('refuses redirects that were saved as UTF-16', async () => {
  const rules = Buffer.from('/a.html /b', 'utf16le').toString();
  await expect(afterBuild({ 'static/_redirects': rules })).rejects.toThrow(/_redirects holds UTF-16/);
});
