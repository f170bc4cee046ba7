import { existsSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { flagUnder, objectsUnder, readCode, stringsUnder, stringUnder } from './config-text.ts';

/** The settings of a Docusaurus site that decide how its pages compile. */
export interface MdxSettings {
  /** HTML comments, `:::note Title` and `{#id}`, which `future.v4` turns off. */
  mdx1Compat: { comments: boolean; admonitions: boolean; headingIds: boolean };
  math: boolean;
  definitionLists: boolean;
  /** With `detect`, `.md` files are CommonMark. With `md`, all are. */
  format: 'mdx' | 'md' | 'detect';
  admonitions: string[];
  /** Whether a heading's id keeps its capitals. */
  keepsCase: boolean;
  /** Whether `demyst migrate` merges into the site. Elsewhere, conflict markers in code are an example. */
  isMigrated: boolean;
  /** Components that pages may use without importing them. */
  components: string[];
}

const themeComponents = ['Head', 'Details'];

/** Those of a site that `demyst migrate` writes. */
export const defaultSettings: MdxSettings = {
  mdx1Compat: { comments: false, admonitions: false, headingIds: false },
  math: true,
  definitionLists: false,
  format: 'mdx',
  admonitions: ['note', 'tip', 'info', 'warning', 'danger', 'caution', 'important', 'secondary', 'success'],
  keepsCase: false,
  isMigrated: true,
  components: [
    ...themeComponents,
    'Anchor',
    'ApiField',
    'ApiObject',
    'ApiSignature',
    'AddedInVersion',
    'ChangedInVersion',
    'DeprecatedInVersion',
  ],
};

/** Before Docusaurus 3.10, `future.v4` left the MDX 1 forms on. What is installed counts over what is asked for. */
function isOlderThan310(site: string): boolean {
  const stated = (file: string, key: string): string | undefined =>
    existsSync(path.join(site, file)) ? stringUnder(readCode(path.join(site, file)), key) : undefined;
  const version =
    stated('node_modules/@docusaurus/core/package.json', 'version') ??
    stated('package.json', 'docusaurus/core');
  return /^\D*3\.\d(?!\d)/.test(version ?? '');
}

export function readSettings(site: string, config: string): MdxSettings {
  const isStrict =
    flagUnder(config, 'mdx1CompatDisabledByDefault') ?? (flagUnder(config, 'v4') && !isOlderThan310(site));
  const allows = (form: string): boolean =>
    flagUnder(objectsUnder(config, 'mdx1Compat').join(), form) ?? !isStrict;
  const registered = globSync(
    ['src/theme/MDXComponents{,/index}.{js,jsx,ts,tsx}', 'src/sphinx-*/DocItem.js'],
    {
      cwd: site,
      absolute: true,
    },
  ).flatMap((file) => readCode(file).match(/(?<=[{,]\s*['"]?)[A-Z][\w$]*(?=['"]?\s*[,:(}])/g) ?? []);
  const provided = config.includes('demyst/docusaurus')
    ? [...defaultSettings.components, 'Playground']
    : themeComponents;
  const keywords = objectsUnder(config, 'admonitions').flatMap((one) => stringsUnder(one, 'keywords') ?? []);
  return {
    mdx1Compat: {
      comments: allows('comments'),
      admonitions: allows('admonitions'),
      headingIds: allows('headingIds'),
    },
    math: config.includes('remark-math'),
    definitionLists: /remark-def(list|inition-list)/.test(config),
    format:
      (['detect', 'md'] as const).find((one) => new RegExp(`\\bformat:\\s*['"]${one}['"]`).test(config)) ??
      'mdx',
    admonitions: [...defaultSettings.admonitions, ...keywords.filter((keyword) => /^[\w-]+$/.test(keyword))],
    keepsCase: flagUnder(config, 'maintainCase') ?? false,
    isMigrated: existsSync(path.join(site, '.demyst')),
    components: [...provided, ...registered],
  };
}
