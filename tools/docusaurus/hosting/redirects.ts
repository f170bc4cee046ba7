import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { unescape as decodePath } from 'node:querystring';
import type { BuildFolder } from './build-folder.ts';

/** As in `_redirects`: both sides are percent-encoded. */
export interface Redirect {
  from: string;
  to: string;
}

/** Also encodes what a host would read as a splat (`*`) or a placeholder (`:name`). */
export const encodePath = (name: string): string =>
  name
    .split('/')
    .map((segment) => encodeURIComponent(segment).replace(/\*/g, '%2A'))
    .join('/');

export const isLocal = (url: string): boolean => /^\/(?!\/)/.test(url);

/** The rules of a `_redirects` file, each as its words. */
export function readRules(file: string): string[][] {
  if (!existsSync(file)) return [];
  const text = readFileSync(file, 'utf8');
  if (text.includes('\0')) throw new Error(`${file} holds UTF-16 text. Save it as UTF-8.`);
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim().split(/\s+/))
    .filter(([from = '', to]) => to && !from.startsWith('#'));
}

/** The rules that send one exact path elsewhere, whoever asks. */
export function exactRedirects(rules: string[][]): Redirect[] {
  return rules.flatMap(([from = '', to = '', status = '301', condition = '#']) => {
    const isExact = from.startsWith('/') && !/\*|\/:/.test(from) && condition.startsWith('#');
    return isExact && /^(\/|https?:)/.test(to) && /^(30|#)/.test(status) ? { from, to } : [];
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

/** For hosts that do not read `_redirects`. `suffixes` are the endings by which a path names a page's own file. */
export function writeRedirectPages(build: BuildFolder, redirects: Redirect[], suffixes: string[]): void {
  for (const { from, to } of redirects) {
    const name = decodePath(from);
    const file = suffixes.some((suffix) => name.endsWith(suffix)) ? name : `${name}/index.html`;
    build.add(file, redirectPage(isLocal(to) ? build.baseUrl + to.slice(1) : to));
  }
}

/**
 * Adds rules to the build's `_redirects`. A host takes the first that matches, so exact ones go before the
 * site's own patterns, which may end in a catch-all.
 */
export function addRules(build: BuildFolder, rules: string[][]): void {
  const lines = build.read('/_redirects').split(/\r\n?|\n/);
  const sourceOf = (line: string): string => line.trim().split(/\s+/)[0] ?? '';
  const known = new Set(lines.map(sourceOf));
  const added = rules
    .filter(([from = '']) => !known.has(from) && known.add(from))
    .map((rule) => rule.join(' '));
  const isPattern = (line: string): boolean => /^\/.*(\*|(?<=\/):)/.test(sourceOf(line));
  const insertBefore = (isLater: (line: string) => boolean, more: string[]): void => {
    const at = lines.findIndex(isLater);
    lines.splice(at === -1 ? lines.length : at, 0, more.join('\n'));
  };
  insertBefore(
    isPattern,
    added.filter((line) => !isPattern(line)),
  );
  insertBefore((line) => sourceOf(line) === '/*', added.filter(isPattern));
  const text = `${lines.filter(Boolean).join('\n')}\n`;
  // Cloudflare refuses a rule that is forced with "!", and forces all the others.
  const accepted = process.env.CF_PAGES || process.env.WORKERS_CI ? text.replace(/(?<=\s\d{3})!/g, '') : text;
  if (accepted.trim()) writeFileSync(build.locate('/_redirects'), accepted);
}
