import { chmodSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { Diagnostic } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { whyUncommitted } from '../read/git.ts';
import type { SourceFolder } from '../read/source-folder.ts';

/** A page's new text, and the file that it replaces. The paths are relative to `files`. */
export interface Replacing {
  from: string;
  to: string;
  /** It replaces no file, and `from` is `to`. */
  isNew?: boolean | undefined;
  newText: string;
  files: SourceFolder;
}

export function refuseUncommitted({
  rewrites,
  files,
}: {
  rewrites: Replacing[];
  files: SourceFolder;
}): Diagnostic[] {
  if (rewrites.length === 0) return [];
  const causeOf = whyUncommitted(files.folder);
  return rewrites.flatMap(({ from, isNew }) => {
    const cause = !isNew && causeOf(from);
    return cause
      ? new Diagnostic('uncommitted-file', `${cause}, so nothing was rewritten.`, { file: files.show(from) })
      : [];
  });
}

/** An `.mdx` that is there already is never replaced, unless it is the very text that would be written. */
export function refuseTaken({ from, to, isNew, newText, files }: Replacing): Diagnostic | undefined {
  const target = files.locate(to);
  if ((to === from && !isNew) || !existsSync(target)) return undefined;
  if (!files.problemWith(to) && readFileSync(target, 'utf8') === newText) return undefined;
  return new Diagnostic('output-unwritable', `Cannot write ${files.show(to)}: it exists already.`, {
    file: files.show(from),
    remedy: 'Delete or rename one of the two, and run again.',
  });
}

/** The old file goes only once the new one is whole. */
export function replaceFile({ from, to, isNew, newText, files }: Replacing): Diagnostic | undefined {
  try {
    const mode = isNew ? undefined : statSync(files.locate(from)).mode;
    writeAtomic(files.locate(to), newText);
    if (mode) chmodSync(files.locate(to), mode);
    if (to !== from) rmSync(files.locate(from));
    return undefined;
  } catch (error) {
    return new Diagnostic(
      'output-unwritable',
      `Cannot write ${files.show(to)}: ${describeSystemError(error)}.`,
      {
        file: files.show(from),
      },
    );
  }
}

/** Writes files that Sphinx generated, where the pages look for them. One that is there already stays. */
export function saveGenerated(files: SourceFolder, paths: Iterable<string>): void {
  for (const path of paths)
    if (!existsSync(files.locate(path)) && !files.refusal(path))
      writeAtomic(files.locate(path), files.readBytes(path));
}
