import { findConfig, loadConfig } from '../../config/load.ts';
import { type ReportFormat, UsageError } from '../../diagnostics/index.ts';
import type { Config } from '../../migrate/config.ts';
import type { InventorySource } from '../../migrate/read/inventories.ts';

export interface MigrateFlags
  extends Pick<
    Config,
    | 'out'
    | 'into'
    | 'route'
    | 'baseUrl'
    | 'definitions'
    | 'inlineIncludes'
    | 'keepSlugs'
    | 'only'
    | 'skip'
    | 'runConf'
    | 'root'
    | 'sphinx'
    | 'python'
    | 'sphinxSave'
    | 'sphinxLoad'
    | 'strict'
  > {
  inPlace?: boolean;
  dryRun?: boolean;
  force?: boolean;
  docsVersion?: string;
  oldUrl?: string[];
  inventory?: string[];
  define?: string[];
  tag?: string[];
  confDir?: string;
  config?: string;
  from?: 'myst' | 'mdx';
  verbose?: boolean;
  format: ReportFormat;
}

function parseInventory(flag: string): [string, InventorySource] {
  const [, name, file, url] = /^([^=]+)=(.+?)(?:,(https?:\/\/.+))?$/.exec(flag) ?? [];
  if (!name || !file) throw new UsageError(`--inventory takes name=objects.inv, and not "${flag}".`);
  return [name, url ? { file, url } : file];
}

function parseDefine(flag: string): [string, string] {
  const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(flag) ?? [];
  if (!name) throw new UsageError(`-D takes name=value, and not "${flag}".`);
  return [name, value];
}

/** A flag for a Sphinx that does not run would change nothing, and say nothing. */
export function assertSphinxRuns(options: Config & MigrateFlags): void {
  const { python, define, tag, confDir, sphinx, sphinxSave } = options;
  const [flag] =
    Object.entries({ '--python': python, '-D': define, '-t': tag, '-c': confDir }).find(
      ([, value]) => value,
    ) ?? [];
  if (flag && !sphinx && !sphinxSave)
    throw new UsageError(`${flag} goes with --sphinx, which runs the project's conf.py.`);
}

/** The config file's settings, under those of the flags. */
export async function withConfig(flags: MigrateFlags, docsFolder: string): Promise<Config & MigrateFlags> {
  const file = flags.config ?? findConfig(docsFolder);
  const config = file ? await loadConfig(file) : {};
  const inventories = {
    ...config.inventories,
    ...Object.fromEntries(flags.inventory?.map(parseInventory) ?? []),
  };
  // A site that a flag names takes the place of the config's, of either kind.
  const site = flags.out ? { into: undefined, route: undefined } : flags.into ? { out: undefined } : {};
  return {
    ...config,
    ...site,
    ...flags,
    inventories,
    sphinxDefines: { ...config.sphinxDefines, ...Object.fromEntries(flags.define?.map(parseDefine) ?? []) },
    sphinxTags: flags.tag ?? config.sphinxTags,
    sphinxConfDir: flags.confDir ?? config.sphinxConfDir,
    oldUrls: flags.oldUrl ?? config.oldUrls,
    ...(file && { config: file }),
  };
}
