import type { OutputFile } from '../assemble/plan.ts';
import type { Generated } from './base.ts';
import type { Trail } from './moves.ts';
import { isPage, relink } from './references.ts';
import type { SiteFolder } from './site-folder.ts';
import { textOf, withLineEndsOf } from './snapshot.ts';

export interface PlacedFile extends OutputFile {
  /** The source's name for a file that the owner has moved. */
  generatedAs?: string | undefined;
}

/** Puts generated files where the site has them, by their names in the source, and mends the links between them. */
export function placeFiles(docs: OutputFile[], places: Map<string, string>): PlacedFile[] {
  if ([...places].every(([name, place]) => name === place)) return docs;
  const planned = new Set(docs.map(({ path }) => path));
  const placeOf = (name: string): string | undefined =>
    places.get(name) ?? (planned.has(name) ? name : undefined);
  return docs.map(({ path: name, contents }) => {
    const path = placeOf(name) ?? name;
    return {
      path,
      contents:
        typeof contents === 'string' && isPage(name) ? relink(contents, [name], path, placeOf) : contents,
      generatedAs: path === name ? undefined : name,
    };
  });
}

/** The base and the site as if every move had been made, links and all. Only real changes are then left to merge. */
export interface Relocated {
  last: Generated;
  /** The files that are not yet so on disk. */
  contents: Map<string, Uint8Array>;
}

export function relocate(trails: Trail[], last: Generated, site: SiteFolder, folder: string): Relocated {
  const relocated: Relocated = { last: new Map(last), contents: new Map() };
  if (trails.every((trail) => trail.last === trail.place)) return relocated;

  const onDisk = site.list(folder, () => true);
  const places = new Map([
    ...onDisk.map((file) => [file, file] as const),
    ...trails.map(({ last, place }) => [last, place] as const),
  ]);
  const placeOf = (file: string): string | undefined => places.get(file);
  for (const trail of trails) relocated.last.delete(trail.last);
  for (const { last: from, place } of trails) {
    const entry = last.get(from);
    if (!entry) continue;
    const isText = 'text' in entry && isPage(from);
    relocated.last.set(
      place,
      isText ? { ...entry, text: relink(entry.text, [from], place, placeOf) } : entry,
    );
  }

  const byFound = new Map(trails.map((trail) => [trail.found, trail]));
  for (const file of onDisk.filter(isPage)) {
    const { last: from = file, place = file } = byFound.get(file) ?? {};
    const bytes = site.readIfAble(file);
    const text = textOf(bytes);
    // The owner may have moved a page and not yet mended its links.
    const relinked = text && relink(text, [file, from], place, placeOf);
    if (relinked && relinked !== text)
      relocated.contents.set(place, Buffer.from(withLineEndsOf(bytes, relinked)));
    else if (place !== file) relocated.contents.set(place, bytes);
  }
  return relocated;
}
