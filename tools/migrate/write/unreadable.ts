import type { OutputFile } from '../assemble/plan.ts';
import type { Generated } from './base.ts';
import { findHunks } from './hunks.ts';
import { applyHunks } from './merge.ts';
import type { Trail } from './moves.ts';
import { assetsOf, isPage, referencesOf } from './references.ts';
import { textIn } from './snapshot.ts';

/** The files that stay as they are: the pages that could not be read, and the assets that only they use. */
export function heldFiles(
  trails: Trail[],
  last: Generated,
  docs: OutputFile[],
  isUnreadable: (name: string) => boolean,
): string[] {
  const planned = new Set(docs.map(({ path }) => path));
  return trails
    .filter(({ name, place }) => !planned.has(place) && isUnreadable(name))
    .flatMap(({ place }) => [place, ...assetsOf(textIn(last.get(place)), place)])
    .filter((path) => !planned.has(path));
}

/**
 * The migration took the `held` files for deleted, since it could not read them. This undoes what that did to
 * the other files: their links to those pages, and the lines of the sidebar and of the other lists.
 */
export function keepMentions<File extends OutputFile>(
  files: File[],
  last: Generated,
  held: string[],
  folder: string,
): File[] {
  if (held.length === 0) return files;
  const ids = held.map((page) => page.slice(folder.length + 1).replace(/\.mdx?$/, ''));
  const spellings = ids.flatMap((id) => [`'${id}'`, `"${id}"`, ` /${id} `, ` /${id}#`]);
  return files.map((file) => {
    const entry = last.get(file.path);
    if (!entry || !('text' in entry) || typeof file.contents !== 'string') return file;
    const mentions = (line: string): boolean =>
      isPage(file.path)
        ? referencesOf(line, file.path).some((target) => held.includes(target))
        : spellings.some((spelling) => line.includes(spelling));
    const lines = entry.text.split('\n');
    const hunks = findHunks(lines, file.contents.split('\n'));
    const kept = hunks.filter(({ start, end }) => !lines.slice(start, end).some(mentions));
    return { ...file, contents: applyHunks(lines, 0, lines.length, kept).join('\n') };
  });
}
