import path from 'node:path';
import { toPosix } from '../../io/paths.ts';
import type { Settings } from '../../sphinx/settings.ts';
import type { SourceFolder } from '../read/source-folder.ts';
import { docIdOf } from './routes.ts';

const failedReads = new Set(['file-unreadable', 'file-too-large', 'outside-root', 'symlink-loop']);

/** The ids of the pages that are in the source but could not be read, and the paths of such folders. */
export function unreadablePages({ diagnostics, folder }: SourceFolder, { suffixes }: Settings): string[] {
  return diagnostics.flatMap(({ ruleId, file }) => {
    if (!file || !failedReads.has(ruleId)) return [];
    const name = toPosix(path.relative(folder, file)).normalize('NFC');
    const suffix = [...suffixes.keys()].find((each) => name.endsWith(each)) ?? '';
    return name.startsWith('../') ? [] : docIdOf(name.slice(0, name.length - suffix.length));
  });
}
