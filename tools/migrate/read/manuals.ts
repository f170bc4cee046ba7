import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../diagnostics/index.ts';
import { findRepositoryRoot, isInside } from '../../io/paths.ts';
import { settingsFiles } from './settings.ts';

// As in `packages/tool/docs/source`.
const maxDepth = 4;

const holdsAny = (folder: string, files: string[]): boolean =>
  files.some((file) => existsSync(path.join(folder, file)));

export const hasSettings = (folder: string): boolean => holdsAny(folder, settingsFiles);

export const hasRootPage = (folder: string): boolean =>
  holdsAny(folder, ['index.md', 'index.mdx', 'index.rst', 'contents.md', 'contents.rst', '_toc.yml']);

/** The folder whose settings and labels apply to some paths: the nearest above them with a `conf.py`. */
export function docsFolderOf(paths: string[]): string {
  const folders = paths.map((each) => {
    if (!existsSync(each)) throw new UsageError(`There is no file or folder ${each}.`);
    return path.resolve(statSync(each).isDirectory() ? each : path.dirname(each));
  });
  let common = folders[0] ?? process.cwd();
  while (common !== path.dirname(common) && !folders.every((folder) => isInside(common, folder)))
    common = path.dirname(common);
  const top = findRepositoryRoot(common);
  for (let folder = common; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (hasSettings(folder)) return folder;
    if (folder === top) break;
  }
  return common;
}

/** The manuals below a folder. A `conf.py` with no root page beside it is only an example. */
export function manualsBelow(folder: string, depth = maxDepth): string[] {
  if (depth === 0) return [];
  return subfoldersOf(folder).flatMap((below) =>
    hasSettings(below) && hasRootPage(below) ? below : manualsBelow(below, depth - 1),
  );
}

function subfoldersOf(folder: string): string[] {
  if (existsSync(path.join(folder, 'pyvenv.cfg'))) return [];
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !/^(\.|_build$|node_modules$)/.test(entry.name))
      .map((entry) => path.join(folder, entry.name))
      .sort();
  } catch {
    // Listing the pages reports it.
    return [];
  }
}

/** Some of the paths that were given, and the folder whose settings apply to them. */
export interface PathGroup {
  folder: string;
  paths: string[];
  /** Manuals below `folder`, which have groups of their own. */
  without: string[];
}

/** Paths may reach into several manuals, as `.` does in a repository, and each has its own settings. */
export function groupByManual(paths: string[]): PathGroup[] {
  const folder = docsFolderOf(paths);
  if (hasSettings(folder)) return [{ folder, paths, without: [] }];
  const absolute = paths.map((each) => path.resolve(each));
  const found = absolute.flatMap((each) => {
    const own = docsFolderOf([each]);
    return hasSettings(own) ? own : manualsBelow(each);
  });
  const manuals = [...new Set(found)];
  const rest = absolute.filter((each) => !manuals.some((manual) => isInside(manual, each)));
  return [
    ...manuals.map((manual) => ({
      folder: manual,
      paths: absolute.filter((each) => isInside(manual, each) || isInside(each, manual)),
      without: manuals.filter((other) => other !== manual && isInside(manual, other)),
    })),
    ...(rest.length > 0 ? [{ folder: docsFolderOf(rest), paths: rest, without: manuals }] : []),
  ];
}
