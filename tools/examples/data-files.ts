import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { findRepositoryRoot, isInside, realPathOf } from '../io/paths.ts';
import type { FileSource } from '../pipeline/index.ts';
import { isFileName, type Workspace } from '../pipeline/workspace/workspace.ts';

/** A file that an example reads, beside its page or its snippet. */
export interface DataFile {
  /** Its path in the playground, and from the example's folder. */
  name: string;
  /** Where it is now, which may be in the Sphinx manual. */
  file: string;
}

const launchDir = '/pipeline';

/** Each reader of the page downloads an example's data. */
export const mostDataBytes = 256 * 1024;

/** An example's own files, laid over the folders that may have its data. It notes what the script looks at. */
export class DataFolders implements FileSource {
  readonly #seen = new Map<string, DataFile & { wasRead: boolean }>();

  constructor(
    readonly own: Workspace['files'],
    readonly folders: string[],
  ) {}

  get seen(): (DataFile & { wasRead: boolean })[] {
    return [...this.#seen.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  kind(absolute: string): 'file' | 'directory' | undefined {
    const name = nameOf(absolute);
    if (name === undefined) return undefined;
    if (Object.hasOwn(this.own, name)) return 'file';
    if (name === '' || Object.keys(this.own).some((one) => one.startsWith(`${name}/`))) return 'directory';
    const [file] = this.#find(name);
    if (!file) return undefined;
    if (statSync(file).isDirectory()) return 'directory';
    if (!this.#seen.has(name)) this.#seen.set(name, { name, file, wasRead: false });
    return 'file';
  }

  read(absolute: string): Uint8Array {
    const name = nameOf(absolute) ?? '';
    const found = this.#seen.get(name);
    if (!found) return new TextEncoder().encode(this.own[name]);
    found.wasRead = true;
    return readFileSync(found.file);
  }

  list(absolute: string): string[] {
    const name = nameOf(absolute) ?? '';
    const prefix = name && `${name}/`;
    const own = Object.keys(this.own).flatMap(
      (one) => (one.startsWith(prefix) && one.slice(prefix.length).split('/')[0]) || [],
    );
    const stored = (name ? this.#find(name) : this.folders)
      .filter((folder) => statSync(folder).isDirectory())
      .flatMap((folder) => readdirSync(folder));
    // A glob such as `*` would take whatever else lies beside a page, such as a Makefile.
    const scripts = Object.values(this.own).join();
    const isMeant = (one: string): boolean => name !== '' || scripts.includes(path.extname(one) || one);
    return [
      ...new Set([...own, ...stored.filter((one) => isMeant(one) && this.#find(prefix + one).length > 0)]),
    ];
  }

  /** What is found gets published, so it is never a hidden file, a page, or behind a link that leads out. */
  #find(name: string): string[] {
    if (!isFileName(name) || /\.(mdx?|rst)$|(^|\/)node_modules(\/|$)/.test(name)) return [];
    return this.folders.flatMap((folder) => {
      const file = path.join(folder, name);
      const stats =
        existsSync(file) && isInside(realPathOf(folder), realPathOf(file)) ? statSync(file) : undefined;
      return stats?.isFile() || stats?.isDirectory() ? [file] : [];
    });
  }
}

function nameOf(absolute: string): string | undefined {
  return absolute === launchDir || absolute.startsWith(`${launchDir}/`)
    ? absolute.slice(launchDir.length + 1)
    : undefined;
}

/** The files as a playground holds them, or why it cannot. */
export function readData(files: DataFile[]): Workspace['files'] | string {
  if (files.reduce((sum, { file }) => sum + statSync(file).size, 0) > mostDataBytes)
    return `It reads more than ${mostDataBytes / 1024} KiB of data, which every reader would download.`;
  const contents = files.map(({ name, file }) => ({ name, bytes: readFileSync(file) }));
  const binary = contents.find(({ bytes }) => !isUtf8(bytes) || bytes.includes(0));
  if (binary) return `It reads ${binary.name}, and the playground's files must be UTF-8 text.`;
  return Object.fromEntries(contents.map(({ name, bytes }) => [name, bytes.toString()]));
}

/** A migration copies what pages include, and not what their scripts read. That is still in the Sphinx manual. */
export class SphinxManuals {
  #roots: string[] | undefined;

  constructor(
    readonly site: string,
    readonly given: string | undefined,
  ) {}

  /** The folder in which this page or snippet of the site was written. */
  originOf(file: string): string[] {
    const [, ...below] = path.relative(this.site, file).split(path.sep);
    const name = path.join(...below);
    const twins = [name, ...['.md', '.rst'].map((extension) => name.replace(/\.mdx$/, extension))];
    return this.#findRoots()
      .filter((root) => below.length > 0 && twins.some((twin) => existsSync(path.join(root, twin))))
      .map((root) => path.join(root, path.dirname(name)))
      .slice(0, 1);
  }

  #findRoots(): string[] {
    if (this.given) return [path.resolve(this.given)];
    const above = path.dirname(this.site);
    const options = { absolute: true, deep: 3, ignore: ['**/node_modules/**'], followSymbolicLinks: false };
    const repository = findRepositoryRoot(above);
    this.#roots ??= (
      repository
        ? globSync('**/conf.py', { ...options, cwd: repository })
        : globSync('{*,*/source}/conf.py', { ...options, cwd: above })
    )
      .sort()
      .map((file) => path.dirname(file));
    return this.#roots;
  }
}
