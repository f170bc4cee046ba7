import { existsSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, UsageError } from '../../diagnostics/index.ts';
import { compareVersions } from '../../io/version-order.ts';
import { currentVersion } from './base.ts';
import type { SiteFolder } from './site-folder.ts';

export const versionsName = 'versions.json';

const configNames = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((ending) => `docusaurus.config.${ending}`);

export function findSiteConfig(site: SiteFolder): string | undefined {
  return configNames.find((name) => existsSync(path.join(site.root, name)));
}

export function assertCanAddVersion(site: SiteFolder, version: string): void {
  // Within Docusaurus's own rules for a version's name, and safe in a path and a URL.
  if (!/^[\p{L}\p{N}][\p{L}\p{N}._+-]{0,31}$/u.test(version) || version === currentVersion) {
    throw new UsageError(
      `"${version}" cannot name a docs version. Use up to 32 letters, digits, dots and dashes, such as 24.10, and not "${currentVersion}".`,
    );
  }
  if (!findSiteConfig(site)) {
    throw new UsageError(
      `--docs-version adds a release to an existing site, and ${site.show('.')} has no Docusaurus config. Migrate the current docs there first.`,
    );
  }
}

/** Lists the version, newest first. Docusaurus writes this file too, so it is edited and has no base. */
export function listVersion(text: string, version: string, site: SiteFolder): string {
  const versions = readVersions(text, site);
  if (versions.includes(version)) return text;
  const older = versions.findIndex((other) => compareVersions(other, version) < 0);
  versions.splice(older === -1 ? versions.length : older, 0, version);
  return `${JSON.stringify(versions, null, 2)}\n`;
}

function readVersions(text: string, site: SiteFolder): string[] {
  if (!site.read(versionsName)) return [];
  try {
    const versions: unknown = JSON.parse(text);
    if (Array.isArray(versions) && versions.every((name) => typeof name === 'string')) return versions;
  } catch {
    // Reported below, like any other wrong content.
  }
  throw new Diagnostic('file-unreadable', 'This file is not a JSON list of version names.', {
    file: site.show(versionsName),
    remedy: 'Correct it, in the form ["24.10", "24.04"].',
  });
}
