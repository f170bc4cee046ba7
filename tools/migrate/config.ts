import type { SeverityOverrides } from '../diagnostics/index.ts';
import type { AddressOptions } from './assemble/address.ts';
import type { ConvertOptions } from './options.ts';
import type { SphinxOptions } from './read/ask-sphinx.ts';
import type { InventorySource } from './read/inventories.ts';
import type { SettingsOptions } from './read/settings.ts';

/** What `demyst.config.ts` can hold. Its paths start from its own folder. */
export interface Config
  extends Omit<ConvertOptions, 'inventories'>,
    SettingsOptions,
    SphinxOptions,
    AddressOptions {
  /** The site's folder. */
  out?: string | undefined;
  /** A Docusaurus site of your own, to add the manual to. It takes the place of `out`. */
  into?: string | undefined;
  /** With `into`, the path that the manual is served under. By default, `/manual`. */
  route?: string | undefined;
  /** No file outside this folder is read. By default, the git work tree. */
  root?: string | undefined;
  /** Warnings fail the run too. */
  strict?: boolean | undefined;
  /** Other projects' `objects.inv` files, by their names in `intersphinx_mapping`. */
  inventories?: Record<string, InventorySource> | undefined;
  /** The severity of each rule, or `off`. */
  rules?: SeverityOverrides | undefined;
}

export function defineConfig(config: Config): Config {
  return config;
}
