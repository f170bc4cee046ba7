import path from 'node:path';
import { globSync } from 'tinyglobby';
import { isInside } from '../../io/paths.ts';
import { readCode } from './config-text.ts';
import type { Content } from './content.ts';
import type { Site } from './site.ts';

/** Tells whether something that is no page of these docs may be served at a route below their base. */
export function otherRoutesOf(content: Content, site: Site | undefined): (route: string) => boolean {
  const find = (cwd: string, pattern: string): string[] => globSync(pattern, { cwd, absolute: true });
  const generatedIndexes = [
    ...find(content.root, '**/_category_.{json,yml,yaml}'),
    ...(site ? find(site.folder, '{*[sS]idebar*,*versioned_sidebars/*}.{js,cjs,mjs,ts,json}') : []),
  ].map(readCode);
  const slugs = generatedIndexes.flatMap((code) => code.match(/(?<=\bslug['"]?:\s*['"]?)[^\s'",}]+/g) ?? []);
  const hasIndexes = generatedIndexes.some((code) => code.includes('generated-index'));
  const pagesFolder = site && path.join(site.folder, 'src/pages');
  const pages = (pagesFolder ? globSync('**/*.{js,jsx,ts,tsx,md,mdx}', { cwd: pagesFolder }) : []).map(
    (file) => path.posix.join('/', file.replace(/(^|\/)index\.\w+$|\.\w+$/, '')),
  );
  const base = content.base ?? '/';
  const bases = (site?.contents ?? []).flatMap((other) =>
    other.base && !isInside(other.base, base) ? [other.base] : [],
  );
  return (route) => {
    const url = path.posix.resolve(base, `.${route}`);
    return (
      /^\/tags(\/|$)/.test(route) ||
      (hasIndexes && route.startsWith('/category/')) ||
      slugs.some((slug) => path.posix.resolve('/', slug) === path.posix.resolve(route)) ||
      pages.includes(url) ||
      bases.some((other) => isInside(other, url))
    );
  };
}
