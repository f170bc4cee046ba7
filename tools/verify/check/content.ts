import { statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { flagUnder, objectAround, objectsUnder, stringsUnder, stringUnder } from './config-text.ts';

/** A folder from which one of Docusaurus's plugins makes pages. Links and routes start from it. */
export interface Content {
  root: string;
  /** A blog and standalone pages have URLs that their files do not give. */
  isDocs: boolean;
  /** The URL path that it is served under. Unknown for docs that have versions. */
  base: string | undefined;
  include: string[];
  exclude: string[];
  /** Whether `01-intro` is served as `intro`. */
  numberPrefixes: boolean;
  /** For a translation, the pages that stand in for those that it lacks. */
  original?: Content | undefined;
}

const anyPage = '**/*.{md,mdx}';
export const partials = ['**/_*', '**/_*/**'];

/** A folder that no config speaks of is served as `demyst migrate` would have it. */
export function plainContent(root: string): Content {
  return { root, isDocs: true, base: '/', include: [anyPage], exclude: partials, numberPrefixes: false };
}

export function contentsOf(site: string, config: string): Content[] {
  const presetOptions = (key: string): string => objectsUnder(config, key).join('\n');
  const paths = config.matchAll(/\bpath['"]?:\s*(?:[\w.]+\(__dirname,\s*)?(['"`])([^'"`$/][^'"`$]*)\1/g);
  const named = [...paths].flatMap(({ 2: folder = '', index }) => {
    const options = objectAround(config, index);
    const isUnder = (key: string): boolean => presetOptions(key).includes(options);
    const isBlog = isUnder('blog') || /\b(blog[A-Z]|feedOptions)/.test(options);
    const isOther = isBlog || isUnder('pages');
    // The `path` of a version or of the translations names no folder of pages.
    if (isUnder('versions') || isUnder('i18n')) return [];
    return isOther ? [other(site, folder, options, isBlog ? 'blog' : '')] : docs(site, folder, options);
  });
  const usual = [
    ...docs(site, 'docs', presetOptions('docs')),
    other(site, 'blog', presetOptions('blog'), 'blog'),
    other(site, 'src/pages', presetOptions('pages'), ''),
  ];
  const byRoot = new Map([...usual, ...named].map((content) => [content.root, content]));
  return [...byRoot.values()]
    .filter(({ root }) => statSync(root, { throwIfNoEntry: false })?.isDirectory())
    .sort((a, b) => a.root.localeCompare(b.root));
}

function other(site: string, folder: string, options: string, base: string): Content {
  return {
    root: path.resolve(site, folder),
    isDocs: false,
    base: path.posix.join('/', stringUnder(options, 'routeBasePath') ?? base),
    include: stringsUnder(options, 'include') ?? [anyPage],
    exclude: stringsUnder(options, 'exclude') ?? partials,
    numberPrefixes: flagUnder(options, 'numberPrefixParser') ?? true,
  };
}

/** One instance of the docs plugin: its own folder, its earlier versions, and the translations of both. */
function docs(site: string, folder: string, options: string): Content[] {
  const id = stringUnder(options, 'id')?.replace(/^default$/, '');
  const find = (pattern: string): string[] =>
    globSync(pattern, { cwd: site, onlyDirectories: true, expandDirectories: false }).map((found) =>
      path.resolve(site, found),
    );
  const own = { ...other(site, folder, options, 'docs'), isDocs: true };
  const versions = find(`${id ? `${id}_` : ''}versioned_docs/*`).map((root) => ({
    ...own,
    root,
    base: undefined,
  }));
  const current = versions.length > 0 ? { ...own, base: undefined } : own;
  const translations = find(`i18n/*/docusaurus-plugin-content-docs${id ? `-${id}` : ''}/*`).map((root) => {
    const original = versions.find((one) => path.basename(one.root) === path.basename(root)) ?? current;
    return { ...original, root, original };
  });
  return [current, ...versions, ...translations];
}
