import { existsSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, UsageError } from '../../diagnostics/index.ts';
import { decodePath } from '../../sphinx/paths.ts';
import type { SourceFolder } from '../read/source-folder.ts';

export interface AddressOptions {
  /** Where the old site was served, besides `html_baseurl`: URLs or paths, such as `/en/latest/`. */
  oldUrls?: readonly string[] | undefined;
  /** The path that the new site is served under, or its whole URL. */
  baseUrl?: string | undefined;
}

export interface Address {
  /** The new site's origin, if it is known. */
  url: string | undefined;
  /** Like each prefix, it has a slash at each end, and is not percent-encoded. */
  baseUrl: string;
  /** The paths under which the old site was served. */
  prefixes: string[];
}

interface Place {
  origin: string | undefined;
  host: string;
  folder: string;
}

function parsePlace(text: string): Place | undefined {
  const hasOrigin = /^https?:\/\//i.test(text);
  if (!(hasOrigin || /^\/(?!\/)/.test(text)) || !URL.canParse(text, 'https://host')) return undefined;
  const { origin, hostname, pathname } = new URL(text, 'https://host');
  const folder = `${decodePath(pathname).replace(/\/index\.html?$/, '')}/`.replace(/\/+/g, '/');
  return { origin: hasOrigin ? origin : undefined, host: hasOrigin ? hostname : '', folder };
}

function requirePlace(text: string, flag: string): Place {
  const place = parsePlace(text.trim());
  if (place && !/\.html?\/$|[*\p{Cc}]/u.test(place.folder)) return place;
  throw new UsageError(
    `${flag} takes the address of a site's front page, such as https://example.org/en/latest/ or /en/latest/, and not "${text}".`,
  );
}

export const isProjectHost = (host: string): boolean => /\.(github|gitlab)\.io$/.test(host);

/** Where the new site goes, and which old paths it answers. `release` names an old release that joins a site. */
export function resolveAddress(
  files: SourceFolder,
  htmlBaseUrl: string | undefined,
  { oldUrls = [], baseUrl }: AddressOptions,
  release?: string,
): Address {
  const report = (ruleId: 'old-address-unknown' | 'old-address-outside', reason: string): void =>
    void files.diagnostics.push(new Diagnostic(ruleId, reason, { file: files.showSettings() }));
  // `example.org/docs` is a common slip, which Sphinx passes on.
  const stated = htmlBaseUrl
    ? parsePlace(htmlBaseUrl.replace(/^(?:\/\/)?(?=[\w-]+\.\w)/, 'https://'))
    : undefined;
  // A release's conf.py usually names the newest docs, for search engines.
  const own = release === undefined || stated?.folder.includes(release) ? stated : undefined;
  const places = [own ?? [], oldUrls.map((url) => requirePlace(url, '--old-url'))].flat();
  if (places.length === 0 && usesReadTheDocs(files)) {
    const reason =
      'This manual is built by Read the Docs, and nothing says under which address it was served.';
    report('old-address-unknown', reason);
  }

  const given = baseUrl === undefined ? undefined : requirePlace(baseUrl, '--base-url');
  // A subdomain of Read the Docs cannot move with the site.
  const home = places.find(
    ({ origin, host }) => origin && !/\.readthedocs(\.io|\.org|-hosted\.com)$/.test(host),
  );
  const projectPath = home && isProjectHost(home.host) ? /^\/(?:[^/]+\/)?/.exec(home.folder)?.[0] : undefined;
  const base = given?.folder ?? projectPath ?? '/';
  const prefixes = [...new Set(places.map(({ folder }) => folder))];
  for (const prefix of prefixes.filter((each) => !each.startsWith(base)))
    report('old-address-outside', `A site under ${base} cannot answer the old URLs under ${prefix}.`);
  return { url: given?.origin ?? home?.origin, baseUrl: base, prefixes };
}

/** Its config is at the top of the repository, or in one of the folders on the way there. */
function usesReadTheDocs(files: SourceFolder): boolean {
  const names = ['.readthedocs.yaml', '.readthedocs.yml', 'readthedocs.yaml', 'readthedocs.yml'];
  return ['.', '..', '../..', '../../..'].some(
    (folder) =>
      !files.refusal(folder) && names.some((name) => existsSync(path.join(files.folder, folder, name))),
  );
}
