import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** What versioned_sphinx/ holds for an old release that was migrated into the site. */
export interface MigratedRelease {
  format: 1;
  grammars: string[];
  mathMacros: Record<string, string>;
  /** Docusaurus would take these for partials. */
  hasUnderscorePages: boolean;
  /** As in `_redirects`, from the root of the release. */
  redirects: { from: string; to: string }[];
}

export interface Versions {
  docsOptions: {
    includeCurrentVersion: boolean;
    lastVersion: string;
    versions: Record<string, object>;
    exclude?: string[];
  };
  /** The switcher, if there is anything to switch between. */
  navbarItems: { type: 'docsVersionDropdown'; position: 'right' }[];
  /** The Prism grammars, the KaTeX macros and the redirects that migrated releases need. */
  grammars: string[];
  mathMacros: Record<string, string>;
  redirects: MigratedRelease['redirects'];
}

export function readJson<Value>(file: string): Value | undefined {
  try {
    return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : undefined;
  } catch (cause) {
    throw new Error(`${file} is not valid JSON.`, { cause });
  }
}

function readRelease(siteDir: string, name: string): MigratedRelease | undefined {
  const file = path.join(siteDir, 'versioned_sphinx', `version-${name}.json`);
  const release = readJson<MigratedRelease>(file);
  if (release && release.format !== 1)
    throw new Error(`${file} has format ${release.format}; this site reads 1.`);
  return release;
}

/**
 * The newest version that `docs:version` has cut is the default, and docs/ is then served under /next/.
 * An old release migrated from Sphinx does not displace docs/, whose old URLs would move with it.
 * `INCLUDE_NEXT=false` leaves out docs/, unless there is nothing else.
 */
export function readVersions(siteDir: string, env: NodeJS.ProcessEnv = process.env): Versions {
  const names = readJson<string[]>(path.join(siteDir, 'versions.json')) ?? [];
  const releases = names.map((name) => ({ name, migrated: readRelease(siteDir, name) }));
  const includeCurrentVersion = names.length === 0 || env.INCLUDE_NEXT !== 'false';
  const newestCut = releases.find(({ migrated }) => !migrated)?.name;
  const lastVersion = newestCut ?? (includeCurrentVersion ? undefined : names[0]) ?? 'current';
  const hasChoice = names.length + Number(includeCurrentVersion) > 1;

  return {
    docsOptions: {
      includeCurrentVersion,
      lastVersion,
      versions: lastVersion === 'current' ? { current: { label: 'Latest' } } : {},
      ...(releases.some(({ migrated }) => migrated?.hasUnderscorePages) && { exclude: [] }),
    },
    navbarItems: hasChoice ? [{ type: 'docsVersionDropdown', position: 'right' }] : [],
    grammars: releases.flatMap(({ migrated }) => migrated?.grammars ?? []),
    // The newest release's definition wins.
    mathMacros: Object.assign({}, ...releases.map(({ migrated }) => migrated?.mathMacros).reverse()),
    redirects: releases.flatMap(({ name, migrated }) => {
      const root = name === lastVersion ? '' : `/${encodeURIComponent(name)}`;
      const within = (url: string): string => (url.startsWith('/') ? root + url : url);
      return (migrated?.redirects ?? []).map(({ from, to }) => ({ from: within(from), to: within(to) }));
    }),
  };
}
