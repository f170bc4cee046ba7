import { appendFileSync, copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import type { LoadContext, Plugin } from '@docusaurus/types';
import { readVersions } from './versions.ts';

interface Redirect {
  from: string;
  to: string;
}

/**
 * Docusaurus writes a/b/index.html where Sphinx wrote a/b.html.
 * A copy, unlike a redirect, keeps the fragment without scripts.
 */
function copyPages(outDir: string, routes: string[]): void {
  for (const route of routes) {
    if (route === '' || route.endsWith('/')) continue;
    const page = path.join(outDir, route, 'index.html');
    const copy = path.join(outDir, `${route}.html`);
    if (existsSync(page) && !existsSync(copy)) copyFileSync(page, copy);
  }
}

/** The rules of a Netlify `_redirects` file that send one exact path elsewhere. */
function readRedirects(file: string): Redirect[] {
  if (!existsSync(file)) return [];
  const text = readFileSync(file, 'utf8');
  if (text.includes('\0')) throw new Error(`${file} holds UTF-16 text. Save it as UTF-8.`);
  return text.split(/[\r\n]/).flatMap((line) => {
    const [from = '', to = '', status = '301'] = line.trim().split(/\s+/);
    const isExact = from.startsWith('/') && !/\*|\/:/.test(from);
    return isExact && /^(\/|https?:)/.test(to) && status.startsWith('30') ? { from, to } : [];
  });
}

function redirectPage(to: string): string {
  const href = to.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>This page has moved</title>
<link rel="canonical" href="${href}">
<script>
  const target = new URL(document.querySelector('link').href);
  target.search ||= location.search;
  target.hash ||= location.hash;
  location.replace(target);
</script>
<noscript><meta http-equiv="refresh" content="0; url=${href}"></noscript>
<p>This page has moved to <a href="${href}">${href}</a>.</p>
</html>
`;
}

function writeRedirectPages({ outDir, baseUrl }: LoadContext, redirects: Redirect[]): void {
  for (const { from, to } of redirects) {
    const name = decodePath(from);
    const file = path.join(outDir, name, /\.html?$/.test(name) ? '' : 'index.html');
    if (!file.startsWith(path.join(outDir, path.sep)) || existsSync(file)) continue;
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, redirectPage(/^\/(?!\/)/.test(to) ? baseUrl + to.slice(1) : to));
  }
}

/** Keeps the URLs that Sphinx served, and those in static/_redirects, working on any static file server. */
export default function oldUrls(context: LoadContext): Plugin {
  return {
    name: 'old-urls',
    getClientModules: () => ['./old-urls.client.ts'],
    postBuild({ outDir, baseUrl, routesPaths }) {
      copyPages(
        outDir,
        routesPaths.map((route) => route.slice(baseUrl.length)),
      );
      const ofReleases = readVersions(context.siteDir).redirects;
      for (const { from, to } of ofReleases)
        appendFileSync(path.join(outDir, '_redirects'), `\n${from} ${to} 301!`);
      // Netlify reads _redirects itself, and would answer /a/ with a redirect page at a.html.
      if (process.env.NETLIFY) return;
      writeRedirectPages(context, [
        ...readRedirects(path.join(context.siteDir, 'static/_redirects')),
        ...ofReleases,
      ]);
    },
  };
}
