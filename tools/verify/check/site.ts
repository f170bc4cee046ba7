import { existsSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { findRepositoryRoot, isInside } from '../../io/paths.ts';
import { flagUnder, readCode, stringsUnder, stringUnder } from './config-text.ts';
import { type Content, contentsOf } from './content.ts';
import { type MdxSettings, readSettings } from './settings.ts';

/** What a Docusaurus config says of where pages and files are, and of their URLs. */
export interface Site {
  folder: string;
  settings: MdxSettings;
  contents: Content[];
  staticFolders: string[];
  baseUrl: string;
  trailingSlash: boolean | undefined;
}

const configEndings = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

export function readSite(folder: string): Site | undefined {
  const file = configEndings
    .map((ending) => path.join(folder, `docusaurus.config.${ending}`))
    .find(existsSync);
  if (!file) return undefined;
  const own = readCode(file);
  // A preset of the site's own, such as the one that `migrate --into` adds, has settings too.
  const presets = (own.match(/(?<=['"])\.\/[^'"]*preset\.[cm]?[jt]s(?=['"])/g) ?? []).map((one) =>
    path.join(folder, one),
  );
  const config = [own, ...presets.filter(existsSync).map(readCode)].join('\n');
  return {
    folder,
    settings: readSettings(folder, config),
    contents: contentsOf(folder, config),
    staticFolders: (stringsUnder(config, 'staticDirectories') ?? ['static']).map((one) =>
      path.resolve(folder, one),
    ),
    baseUrl: stringUnder(config, 'baseUrl') ?? '/',
    trailingSlash: flagUnder(config, 'trailingSlash'),
  };
}

/** The nearest site at or above a folder, or else one that names it from the side, as `website` does `../docs`. */
export function findSite(folder: string): Site | undefined {
  const above = (at: string): Site | undefined =>
    readSite(at) ?? (path.dirname(at) === at ? undefined : above(path.dirname(at)));
  return above(folder) ?? siteBeside(folder);
}

function siteBeside(folder: string): Site | undefined {
  const repository = findRepositoryRoot(folder);
  const configs = globSync(`${repository ? '{*,*/*}' : '*'}/docusaurus.config.{${configEndings}}`, {
    cwd: repository ?? path.dirname(folder),
    absolute: true,
    ignore: ['**/node_modules/**'],
  });
  return configs
    .sort()
    .map((config) => readSite(path.resolve(config, '..')))
    .find((site) => site?.contents.some(({ root }) => isInside(root, folder)));
}
