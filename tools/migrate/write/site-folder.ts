import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { isInside, realPathOf, toPosix } from '../../io/paths.ts';
import { describeSystemError } from '../../io/system-error.ts';

/** The output folder. Every path that is read, written or removed goes through `locate`. */
export class SiteFolder {
  readonly root: string;
  readonly #out: string;
  readonly #located = new Map<string, string>();

  constructor(out: string) {
    this.#out = out;
    this.root = realPathOf(out);
  }

  /** The path as the user would type it. */
  show(name: string): string {
    return toPosix(path.join(this.#out, name));
  }

  /** The real path of a file of the site. Throws if it lies outside, by `..` or by a symbolic link. */
  locate(name: string): string {
    if (name === '.') return this.root;
    let file = this.#located.get(name);
    if (file !== undefined) return file;
    if (path.isAbsolute(name) || name.split(/[\\/]/).includes('..')) {
      throw this.cannotWrite(name, 'its path leads out of the site');
    }
    file = path.join(this.locate(path.posix.dirname(name)), path.posix.basename(name));
    if (this.#attempt(name, () => lstatSync(file ?? '', { throwIfNoEntry: false }))?.isSymbolicLink()) {
      if (!existsSync(file)) throw this.cannotWrite(name, 'it is a symbolic link that leads nowhere');
      file = realpathSync.native(file);
      if (!isInside(this.root, file)) throw this.cannotWrite(name, 'it is a symbolic link out of the site');
    }
    this.#located.set(name, file);
    return file;
  }

  /** Returns nothing when there is no such file. */
  read(name: string): Buffer | undefined {
    const file = this.locate(name);
    const stats = this.#attempt(name, () => statSync(file, { throwIfNoEntry: false }));
    if (stats && !stats.isFile()) throw this.cannotWrite(name, 'it is not a regular file');
    return stats && this.#attempt(name, () => readFileSync(file));
  }

  /** Empty for a file that is missing or cannot be read. Writing it will report the cause. */
  readIfAble(name: string): Uint8Array {
    try {
      return this.read(name) ?? new Uint8Array();
    } catch (error) {
      if (error instanceof Diagnostic) return new Uint8Array();
      throw error;
    }
  }

  /** The files in a folder, and in those below it that `enters` allows. What cannot be listed is left out. */
  list(folder: string, enters: (folder: string) => boolean): string[] {
    try {
      return readdirSync(this.locate(folder), { withFileTypes: true }).flatMap((entry) => {
        const name = path.posix.join(folder, entry.name);
        return !entry.isDirectory() ? name : enters(name) ? this.list(name, enters) : [];
      });
    } catch {
      return [];
    }
  }

  /** Whether two names are one file, as they are when the file system ignores case. */
  isSameFile(a: string, b: string): boolean {
    const [first, second] = [a, b].map((name) => statSync(this.locate(name), { throwIfNoEntry: false }));
    return first !== undefined && first.ino === second?.ino;
  }

  cannotWrite(name: string, cause: string): Diagnostic {
    const file = this.show(name);
    return new Diagnostic('output-unwritable', `Cannot write ${file}: ${cause}.`, { file });
  }

  #attempt<Result>(name: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw this.cannotWrite(name, describeSystemError(error));
    }
  }
}
