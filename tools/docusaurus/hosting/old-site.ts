import { readJson } from './versions.ts';

/** A label, term, page or object that other projects link to through objects.inv. */
export interface OldObject {
  /** A doc's id. */
  page: string;
  anchor?: string | undefined;
  title?: string | undefined;
  /** Sphinx's rank for it in a search. -1 if left out. */
  priority?: number | undefined;
}

/** What old-site.json holds: all that the Sphinx site served. */
export interface OldSite {
  format: 1;
  project: string;
  version: string;
  /** The paths that it was served under, such as `/en/latest/`. */
  prefixes: string[];
  /** `html_file_suffix` */
  pageSuffix: string;
  /** By its old path, each file: one of the docs folder or, with a slash first, one of static/. */
  files: Record<string, string>;
  /** By type and name, such as `std:label install`. */
  objects: Record<string, OldObject>;
}

export function readOldSite(file: string): OldSite | undefined {
  const site = readJson<Partial<OldSite>>(file);
  if (!site) return undefined;
  if (site.format !== 1) throw new Error(`${file} has format ${site.format}; this site reads 1.`);
  const defaults = { project: '', version: '', prefixes: [], pageSuffix: '.html', files: {}, objects: {} };
  return { ...defaults, ...site, format: 1 };
}

export function objectsOf({ objects }: OldSite): (OldObject & { type: string; name: string })[] {
  return Object.entries(objects).map(([key, object]) => {
    const space = key.indexOf(' ');
    return { ...object, type: key.slice(0, space), name: key.slice(space + 1) };
  });
}
