import type { Generated } from './base.ts';
import type { Delivery } from './delivery.ts';
import { assetsOf } from './references.ts';
import type { PlacedFile } from './relocate.ts';
import type { SiteFolder } from './site-folder.ts';
import { sameSnapshot, snapshotOf, textIn, textOf } from './snapshot.ts';

/** Which files a run decides on. The others keep their contents and their merge base. */
export function scopeOf(
  { onlyPages, since }: Delivery,
  files: PlacedFile[],
  last: Generated,
  held: string[],
  site: SiteFolder,
): (path: string) => boolean {
  const planned = new Map(files.map((file) => [file.path, file]));
  const withAssets = (page: string): string[] => [
    page,
    ...assetsOf(textIn(last.get(page)), page),
    ...assetsOf(textOf(planned.get(page)?.contents ?? '') ?? '', page),
  ];
  const asked =
    onlyPages &&
    new Set(
      [...last, ...planned].flatMap(([path, { generatedAs = path }]) =>
        onlyPages.includes(generatedAs) ? withAssets(path) : [],
      ),
    );
  const isInBranch = (path: string): boolean => {
    const [from, to] = [last.get(path), planned.get(path)];
    // A site from before this record existed gets it from a migration.
    if (path.endsWith('old-site.json') && site.readIfAble(path).length === 0) return false;
    return !from || !to || !sameSnapshot(from, snapshotOf(to.contents));
  };
  return (path) => !held.includes(path) && (!asked || asked.has(path)) && (!since || isInBranch(path));
}
