import { existsSync } from 'node:fs';
import path from 'node:path';

const configNames = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map(
  (extension) => `docusaurus.config.${extension}`,
);

export function siteConfigIn(folder: string): string | undefined {
  return configNames.map((name) => path.join(folder, name)).find((file) => existsSync(file));
}

/** The config of the Docusaurus site that a folder of pages belongs to: above it, or in a `website` beside it. */
export function findSiteConfig(pages: string): string | undefined {
  for (let folder = path.resolve(pages); ; folder = path.dirname(folder)) {
    const own = siteConfigIn(folder);
    // These pages are Sphinx's.
    if (own || existsSync(path.join(folder, 'conf.py'))) return own;
    const beside = siteConfigIn(path.join(folder, 'website'));
    if (beside || existsSync(path.join(folder, '.git')) || folder === path.dirname(folder)) return beside;
  }
}
