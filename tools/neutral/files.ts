import type { Nodes } from 'mdast';
import { Diagnostic } from '../diagnostics/index.ts';
import type { PageLog } from './log.ts';

/** The files around the pages. Paths are POSIX, and relative to the docs folder. */
export interface SourceFiles {
  /** Throws a `Diagnostic` that names the cause. `encoding` is for a file that is no Unicode. */
  readText(path: string, encoding?: string): string;
  /** Why the file cannot be used, if it cannot. */
  problemWith(path: string): Diagnostic | undefined;
  /** The shortest path to a file, where one climbs out of the docs folder and back in. */
  shortest?(path: string): string;
  /** How a diagnostic names the file. */
  show(path: string): string;
}

/** `text` is a file of included code, and `download` one that a link leads to. */
export type BundledAs = 'bytes' | 'text' | 'download';

/** Decides where the files that pages refer to will be. */
export interface Assets {
  /** The path, relative to the pages' folder, of a file that the site bundles. */
  bundle(path: string, as: BundledAs): string;
  /** The URL of a file that the site serves as it is, if there is a site. */
  serve(path: string): string | undefined;
}

const noFile = (path: string): Diagnostic =>
  new Diagnostic('file-unreadable', `Cannot read ${path}: this text has no folder.`);

export const noFiles: SourceFiles = {
  readText: (path) => {
    throw noFile(path);
  },
  problemWith: noFile,
  show: (path) => path,
};

/** With no site to copy them into, files stay where they are. */
export const assetsInPlace: Assets = { bundle: (path) => path, serve: () => undefined };

/** Reports why a file cannot be used, and returns whether it cannot. */
export function reportFileProblem(file: string, at: Nodes, files: SourceFiles, log: PageLog): boolean {
  const problem = files.problemWith(file);
  if (problem)
    log.report(problem.ruleId === 'file-unreadable' ? 'missing-file' : problem.ruleId, problem.reason, at);
  return problem !== undefined;
}
