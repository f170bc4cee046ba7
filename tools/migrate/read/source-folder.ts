import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { decodeText } from '../../io/decode.ts';
import { findRepositoryRoot, isInside, realPathOf, toPosix } from '../../io/paths.ts';
import { guessedEncoding, readText } from '../../io/read-text.ts';
import { describeSystemError } from '../../io/system-error.ts';
import type { SourceFiles } from '../../neutral/files.ts';
import { limits } from './limits.ts';

/** The docs folder on disk. Every read goes through it, so none leaves the root. */
export class SourceFolder implements SourceFiles {
  readonly folder: string;
  readonly diagnostics: Diagnostic[] = [];
  /** The project's `source_encoding`. */
  encoding: string | undefined;
  /** Files that Sphinx generated, which are in its record and not on the disk. */
  readonly generated = new Map<string, Uint8Array>();
  private readonly root: string | undefined;
  private readonly texts = new Map<string, string>();
  private readonly problems = new Map<string, Diagnostic | undefined>();

  /** With no `root`, that of the git work tree, if there is one. */
  constructor(folder: string, root?: string) {
    this.folder = path.resolve(folder);
    const boundary = root ?? findRepositoryRoot(realPathOf(folder));
    this.root = boundary && realPathOf(boundary);
  }

  /** macOS saves accented names in another form than editors type them. */
  locate(file: string): string {
    const forms = [...new Set([file, file.normalize('NFC'), file.normalize('NFD')])].map((form) =>
      path.join(this.folder, form),
    );
    return (
      (forms.length > 1 && forms.find((form) => statSync(form, { throwIfNoEntry: false }))) ||
      (forms[0] as string)
    );
  }

  shortest(file: string): string {
    return file.startsWith('../') ? toPosix(path.relative(this.folder, path.join(this.folder, file))) : file;
  }

  show(file: string): string {
    const absolute = path.join(this.folder, file);
    return toPosix(isInside(process.cwd(), absolute) ? path.relative(process.cwd(), absolute) : absolute);
  }

  /** The file that a problem with a setting is reported in. */
  showSettings(): string {
    return this.show(existsSync(this.locate('conf.py')) ? 'conf.py' : '_config.yml');
  }

  /** Why a file or a folder is out of bounds, if it is. */
  refusal(file: string): Diagnostic | undefined {
    const real = realPathOf(this.locate(file));
    const shown = this.show(file);
    if (this.root && !isInside(this.root, real))
      return new Diagnostic('outside-root', `${shown} is outside ${this.root}, and was not read.`, {
        file: shown,
      });
    // It can hold credentials.
    const isGit = real.split(path.sep).includes('.git');
    return isGit
      ? new Diagnostic('outside-root', `${shown} belongs to git itself, and was not read.`, { file: shown })
      : undefined;
  }

  problemWith(file: string): Diagnostic | undefined {
    if (this.generated.has(file)) return undefined;
    if (!this.problems.has(file)) this.problems.set(file, this.findProblem(file));
    return this.problems.get(file);
  }

  readText(file: string, declared: string | undefined = this.encoding): string {
    const problem = this.problemWith(file);
    if (problem) throw problem;
    const generated = this.generated.get(file);
    if (generated) return decodeText(generated, declared)?.text ?? '';
    if (!this.texts.has(file)) {
      const shown = this.show(file);
      const { text, encoding } = readText(
        this.locate(file),
        file.endsWith('.ipynb') ? limits.assetBytes / 5 : limits.textBytes,
        shown,
        declared,
      );
      if (encoding === 'windows-1252') this.diagnostics.push(guessedEncoding(shown));
      this.texts.set(file, text);
    }
    return this.texts.get(file) as string;
  }

  readBytes(file: string): Uint8Array {
    const problem = this.problemWith(file);
    if (problem) throw problem;
    return this.generated.get(file) ?? readFileSync(this.locate(file));
  }

  private findProblem(file: string): Diagnostic | undefined {
    const shown = this.show(file);
    const unreadable = (cause: string): Diagnostic =>
      new Diagnostic('file-unreadable', `Cannot read ${shown}: ${cause}.`, { file: shown });
    if (file.includes('\0')) return unreadable('its name holds a null character');
    try {
      const refusal = this.refusal(file);
      if (refusal) return refusal;
      const located = this.locate(file);
      const stats = statSync(located);
      if (!stats.isFile()) return unreadable('it is not a regular file');
      accessSync(located, constants.R_OK);
      const reason = `${shown} has ${stats.size} bytes, and the limit is ${limits.assetBytes}.`;
      return stats.size > limits.assetBytes
        ? new Diagnostic('file-too-large', reason, { file: shown })
        : undefined;
    } catch (error) {
      return unreadable(describeSystemError(error));
    }
  }
}
