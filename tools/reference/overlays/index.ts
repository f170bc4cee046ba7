import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { RootContent } from 'mdast';
import { globSync } from 'tinyglobby';
import { Diagnostic, didYouMean } from '../../diagnostics/index.ts';
import { groupBy } from '../collections.ts';
import { shownPath } from '../input/parse-data.ts';
import { type Entry, entriesOf, type Group, type Reference } from '../model.ts';
import type { InputContext } from '../readers/index.ts';
import { type OverlayPart, readOverlay } from './read.ts';
import { rebase } from './rebase.ts';

type Target = Entry | Group | 'index';

const pattern = '**/*.{md,mdx}';

/** Hand-written additions, each matched by name to the entries or the page that it belongs to. */
export class Overlays {
  readonly #parts = new Map<Target, OverlayPart[]>();
  readonly #out: string;

  constructor(references: Reference[], folder: string | undefined, out: string, context: InputContext) {
    this.#out = out;
    if (folder === undefined) return;
    if (!existsSync(folder) || !statSync(folder).isDirectory()) {
      const file = shownPath(folder);
      throw new Diagnostic('file-unreadable', `Cannot read the overlays: ${file} is not a folder.`, { file });
    }
    context.files.add(path.resolve(folder, pattern));
    const targets = targetsByName(references);
    const names = globSync(pattern, { cwd: folder, followSymbolicLinks: false, caseSensitiveMatch: false });
    for (const name of names.sort()) {
      const stem = name.replace(/\.mdx?$/i, '');
      // A name that starts with an underscore is a partial, which an overlay may import.
      if (/(^|\/)(readme$|_)/i.test(stem) && !targets.has(stem)) continue;
      // Folders may spell out a name's scopes, or only keep the files tidy.
      const fileName = [stem.replaceAll('/', '.'), path.posix.basename(stem)].find((one) => targets.has(one));
      const file = path.resolve(folder, name);
      for (const part of readOverlay(file, fileName, (one) => targets.has(one), context.diagnostics)) {
        for (const target of targets.get(part.name) ?? []) {
          this.#parts.set(target, [...(this.#parts.get(target) ?? []), part]);
        }
        if (targets.has(part.name)) continue;
        const reason = `The schema has no entry "${part.name}".${didYouMean(part.name, targets.keys())}`;
        const place = { file: shownPath(file), line: part.line, subject: part.name };
        context.diagnostics.push(new Diagnostic('overlay-unknown-name', reason, place));
      }
    }
  }

  /** The additions to a target, for the page of this path in the output folder. */
  blocksFor(target: Target, page: string): RootContent[] {
    const pageFolder = path.dirname(path.join(this.#out, page));
    const parts = this.#parts.get(target) ?? [];
    return parts.flatMap(({ file, blocks }) => rebase(blocks, path.dirname(file), pageFolder));
  }
}

/** Where entries share a name, a prefix picks one: `scope:conda`, `v1:spec.size`. */
function targetsByName(references: Reference[]): Map<string, Target[]> {
  const entries = references.flatMap(entriesOf).flatMap((entry) => {
    const { name, kind, namespace } = entry;
    const prefixes = [kind, ...(namespace ? [namespace, ...namespace.split('/')] : [])];
    const spellings = kind === 'parameter' ? [name, `--${name}`, `params.${name}`] : [name];
    return [...spellings, ...prefixes.map((prefix) => `${prefix}:${name}`)].map((one): [string, Target] => [
      one,
      entry,
    ]);
  });
  const taken = new Set(entries.map(([name]) => name));
  const pages = references
    .flatMap(({ groups }) => groups)
    .flatMap((group) =>
      [group.title, `${group.isName ? 'scope' : 'group'}:${group.title}`].map((one): [string, Target] => [
        one,
        group,
      ]),
    );
  const named = [
    ...entries,
    ...[...pages, ['index', 'index'] as [string, Target]].filter(([name]) => !taken.has(name)),
  ];
  return new Map(
    [...groupBy(named, ([name]) => name)].map(([name, pairs]) => [name, pairs.map(([, target]) => target)]),
  );
}
