import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { isInside, realPathOf, toPosix } from '../../io/paths.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import type { FileSource } from '../../pipeline/index.ts';

const largestFile = 2 ** 27;
const privateFolders = ['.git', '.demyst'];

/** The engine's paths are POSIX, so a Windows drive becomes a folder: `/C:/data`. */
export function toEnginePath(file: string): string {
  return toPosix(path.resolve(file)).replace(/^(?!\/)/, '/');
}

function toHostPath(file: string): string {
  return process.platform === 'win32' ? path.resolve(file.replace(/^\/(?=\w:)/, '')) : file;
}

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The part of the disk that a script may use: the folders of the run, and the paths that the user named. */
export class HostFiles implements FileSource {
  readonly #roots: string[] = [];

  allowFolder(folder: string): void {
    this.#roots.push(realPathOf(folder));
  }

  /** A glob allows the folder that it starts in. */
  allow(given: string): void {
    const wildcard = given.search(/[*?{[]/);
    const root = realPathOf(wildcard < 0 ? given : path.dirname(`${given.slice(0, wildcard)}x`));
    // A parameter that only happens to be "/", such as a separator, does not open the whole disk.
    if (root !== path.dirname(root)) this.#roots.push(root);
  }

  kind(file: string): 'file' | 'directory' | undefined {
    const stats = statOf(toHostPath(file));
    if (!stats) return undefined;
    this.#check(file, 'Reading');
    return stats.isDirectory() ? 'directory' : stats.isFile() ? 'file' : undefined;
  }

  read(file: string): Uint8Array {
    return this.#attempt(file, 'Reading', (real) => {
      if (statSync(real).size > largestFile) throw new Error('it is too large for this simulator');
      return readFileSync(real);
    });
  }

  /** It leaves out links that lead out of bounds, so that a glob does not trip over them. */
  list(directory: string): string[] {
    return this.#attempt(directory, 'Listing', (real) =>
      readdirSync(real, { withFileTypes: true })
        .filter(
          (entry) =>
            entry.name !== '.demyst' &&
            (!entry.isSymbolicLink() || this.#isAllowed(realPathOf(path.join(real, entry.name)))),
        )
        .map(({ name }) => name),
    );
  }

  write(file: string, contents: Uint8Array): void {
    this.#attempt(file, 'Publishing', (real) => {
      const folder = real.split(path.sep).find((name) => privateFolders.includes(name));
      if (folder) throw new Error(`it is inside ${folder}`);
      writeAtomic(real, contents);
    });
  }

  #isAllowed(real: string): boolean {
    return this.#roots.some((root) => isInside(root, real));
  }

  #check(file: string, action: string): string {
    const real = realPathOf(toHostPath(file));
    if (this.#isAllowed(real)) return real;
    throw new Error(
      `${action} ${file} is not allowed: it is outside the launch and project folders. To allow it, give its path as a parameter.`,
    );
  }

  #attempt<Result>(file: string, action: string, work: (real: string) => Result): Result {
    const real = this.#check(file, action);
    try {
      return work(real);
    } catch (error) {
      throw new Error(`${action} ${file} failed: ${describeSystemError(error)}.`);
    }
  }
}
