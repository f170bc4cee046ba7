import { existsSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { readText } from '../../io/read-text.ts';

/** The settings of a Docusaurus site that decide how its pages compile and link. */
export interface MdxSettings {
  /** HTML comments, `{#id}` and `:::note Title`, which `future.v4` turns off. */
  mdx1Compat: boolean;
  math: boolean;
  /** Whether `.md` files are CommonMark, as with `markdown.format: 'detect'`. */
  detectFormat: boolean;
  /** Whether `01-intro` is served as `intro`. */
  numberPrefixes: boolean;
  /** Whether a name that starts with `_` marks a partial, which is no page. */
  partials: boolean;
  /** Components that pages may use without importing them. */
  components: string[];
}

const themeComponents = ['Head', 'Details'];

/** Those of a site that `demyst migrate` writes. */
export const defaultSettings: MdxSettings = {
  mdx1Compat: false,
  math: true,
  detectFormat: false,
  numberPrefixes: false,
  partials: true,
  components: [...themeComponents, 'Anchor', 'AddedInVersion', 'ChangedInVersion', 'DeprecatedInVersion'],
};

export const maxFileBytes = 20 * 2 ** 20;

export function findConfig(folder: string): string | undefined {
  return ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
    .map((ending) => path.join(folder, `docusaurus.config.${ending}`))
    .find(existsSync);
}

/** The nearest folder, at or above this one, that has a Docusaurus config. */
export function findSite(folder: string): string | undefined {
  if (findConfig(folder)) return folder;
  return path.dirname(folder) === folder ? undefined : findSite(path.dirname(folder));
}

/** Reads the settings from the config's text. Running it would need the site's packages, and trust. */
export function readSettings(site: string | undefined): MdxSettings {
  const configFile = site && findConfig(site);
  if (!configFile) return defaultSettings;
  const config = readCode(configFile);
  const strict = /\bv4:\s*true|mdx1CompatDisabledByDefault:\s*true/.test(config);
  const registered = globSync('src/theme/MDXComponents{,/index}.{js,jsx,ts,tsx}', {
    cwd: site,
    absolute: true,
  }).flatMap((file) => readCode(file).match(/(?<=[{,]\s*['"]?)[A-Z][\w$]*(?=['"]?\s*[,:(}])/g) ?? []);
  const provided = config.includes('demyst/docusaurus') ? defaultSettings.components : themeComponents;
  return {
    mdx1Compat: /\b(comments|admonitions|headingIds):\s*true/.test(config) || !strict,
    math: config.includes('remark-math'),
    detectFormat: /\bformat:\s*['"](detect|md)['"]/.test(config),
    numberPrefixes: !/\bnumberPrefixParser:\s*false/.test(config),
    partials: !/\bexclude:\s*\[\s*\]/.test(config),
    components: [...provided, ...registered],
  };
}

function readCode(file: string): string {
  return readText(file, maxFileBytes).text.replace(/(^|\s)\/\/.*|^\s*\/\*[\s\S]*?\*\//gm, '');
}
