import { decodeText, normalizeText } from '../../io/decode.ts';
import { fail, failAs, unsupported } from '../errors.ts';
import { exceeded } from '../limits.ts';
import type { FileSource } from '../options.ts';
import { MemoryUnit } from '../values/units.ts';
import { gunzip, isGzip } from './gzip.ts';
import { baseName, contains, isRemote, parentOf, relative, resolve } from './paths.ts';

export const workRoot = '/work';

const workDirPrefix = /^\/work\/(?:[\da-f]{2}|tmp)\/[\da-f]{30}(?:\/|$)/;

/** In a task's folder, or an operator's. These exist only in memory, even if the source has a `/work` too. */
export function isInWorkDir(path: string): boolean {
  return workDirPrefix.test(path);
}

export function withinWorkDir(path: string): string {
  return path.replace(workDirPrefix, '');
}

/** What a name costs, so that empty files and copies count towards the limit too. */
const entrySize = 128;

const encoder = new TextEncoder();

export function toBytes(contents: string | Uint8Array): Uint8Array {
  return typeof contents === 'string' ? encoder.encode(contents) : contents;
}

/** What a script sees: files in memory, laid over a source that is never written to. Paths are absolute. */
export class FileSystem {
  readonly launchDir: string;
  readonly #source: FileSource | undefined;
  readonly #limit: number;
  readonly #warn: (message: string) => void;
  readonly #files = new Map<string, Uint8Array>();
  readonly #children = new Map<string, Set<string>>();
  readonly #removed = new Set<string>();
  /** Files that share another's bytes. */
  readonly #copies = new Set<string>();
  readonly #fromSource = new Map<string, Uint8Array>();
  #stored = 0;

  constructor(
    launchDir: string,
    files: Record<string, string | Uint8Array> | FileSource,
    limit: number,
    warn: (message: string) => void,
  ) {
    this.#warn = warn;
    this.launchDir = launchDir;
    this.#limit = limit;
    this.makeDirectory(launchDir);
    if (isSource(files)) this.#source = files;
    else for (const [path, contents] of Object.entries(files)) this.write(this.resolve(path), contents);
  }

  resolve(path: string): string {
    return resolve(this.launchDir, path.replace(/^file:\/\//, ''));
  }

  /** A path that does not depend on where the project is. */
  portable(path: string): string {
    return contains(this.launchDir, path) && !isInWorkDir(path)
      ? relative(this.launchDir, path) || '.'
      : path;
  }

  kind(path: string): 'file' | 'directory' | undefined {
    if (this.#files.has(path)) return 'file';
    if (this.#children.has(path)) return 'directory';
    if (isRemote(path)) unsupported(`Reading a remote file (${path})`);
    return this.#removed.has(path) || isInWorkDir(path)
      ? undefined
      : this.#ask((source) => source.kind(path));
  }

  read(path: string): Uint8Array {
    const kind = this.kind(path);
    if (kind !== 'file')
      failAs(
        'NoSuchFileException',
        kind ? `${this.portable(path)} is a directory.` : `No such file: ${this.portable(path)}`,
      );
    const known = this.#files.get(path) ?? this.#fromSource.get(path);
    if (known) return known;
    const bytes = this.#ask((source) => source.read(path)) ?? new Uint8Array();
    this.#account(bytes.length);
    this.#fromSource.set(path, bytes);
    return bytes;
  }

  /** The text as an editor shows it, whatever the encoding and the line ends. */
  readText(path: string, charset?: string): string {
    const stored = this.read(path);
    const bytes = isGzip(stored) ? gunzip(stored, this.portable(path)) : stored;

    if (charset) return normalizeText(decoderFor(charset).decode(bytes));
    const { text, encoding } = decodeText(bytes) ?? fail(`${this.portable(path)} is binary, not text.`);
    if (encoding === 'windows-1252')
      this.#warn(`${this.portable(path)} is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.`);
    return text;
  }

  list(directory: string): string[] {
    const inSource = isInWorkDir(directory)
      ? []
      : this.#ask((source) => (source.kind(directory) === 'directory' ? source.list(directory) : []));
    const names = new Set([...(this.#children.get(directory) ?? []), ...(inSource ?? [])]);
    return [...names].filter((name) => !this.#removed.has(resolve(directory, name))).sort();
  }

  /** A file; or a directory, as `null`, and all that is in it. Keys are `as` and paths below it. */
  tree(
    path: string,
    as: string,
    into = new Map<string, Uint8Array | null>(),
  ): Map<string, Uint8Array | null> {
    if (this.kind(path) !== 'directory') return into.set(as, this.read(path));
    into.set(as, null);
    for (const name of this.list(path)) this.tree(resolve(path, name), `${as}/${name}`, into);
    return into;
  }

  size(path: string): number {
    return [...this.tree(path, '').values()].reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
  }

  /** `null` makes a directory. */
  write(path: string, contents: string | Uint8Array | null): void {
    if (contents === null) this.makeDirectory(path);
    else this.#store(path, toBytes(contents), false);
  }

  makeDirectory(path: string): void {
    if (this.#children.has(path)) return;
    this.#children.set(path, new Set());
    if (path !== '/') this.#link(path);
  }

  copy(from: string, to: string): void {
    for (const [path, bytes] of this.tree(from, to)) {
      if (bytes) this.#store(path, bytes, true);
      else this.makeDirectory(path);
    }
  }

  remove(path: string): void {
    for (const inner of this.tree(path, path).keys()) {
      this.#stored -= this.#ownSize(inner);
      this.#files.delete(inner);
      this.#children.delete(inner);
      this.#removed.add(inner);
    }
  }

  #store(path: string, bytes: Uint8Array, isCopy: boolean): void {
    if (isRemote(path)) unsupported(`Writing a remote file (${path})`);
    if (this.#children.has(path)) fail(`${this.portable(path)} is a directory.`);
    this.#account((isCopy ? 0 : bytes.length) - this.#ownSize(path));
    this.#copies[isCopy ? 'add' : 'delete'](path);
    if (!this.#files.has(path)) this.#link(path);
    this.#files.set(path, bytes);
  }

  #ownSize(path: string): number {
    return this.#copies.has(path) ? 0 : (this.#files.get(path)?.length ?? 0);
  }

  #link(path: string): void {
    this.#account(entrySize);
    this.#removed.delete(path);
    this.makeDirectory(parentOf(path));
    this.#children.get(parentOf(path))?.add(baseName(path));
  }

  #account(bytes: number): void {
    this.#stored += bytes;
    if (this.#stored > this.#limit)
      exceeded(`The run's files passed the limit of ${new MemoryUnit(this.#limit)}.`);
  }

  #ask<Answer>(question: (source: FileSource) => Answer): Answer | undefined {
    try {
      return this.#source && question(this.#source);
    } catch (error) {
      return fail((error as Error).message);
    }
  }
}

function isSource(files: Record<string, string | Uint8Array> | FileSource): files is FileSource {
  return typeof files.read === 'function';
}

function decoderFor(charset: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(charset);
  } catch {
    return unsupported(`The charset ${charset}`);
  }
}
