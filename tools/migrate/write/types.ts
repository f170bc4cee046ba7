// What callers give and get. The library's types lead here, so they need none of Node's.

import type { Diagnostic } from '../../diagnostics/index.ts';

export interface FileOptions {
  /** The site's folder. */
  out: string;
  /** Replaces files that have no merge base, and brings back deleted ones. Edits to others are still merged. */
  force?: boolean | undefined;
  /** Touches nothing, and fills in `changes`. */
  dryRun?: boolean | undefined;
}

export interface PageChoice {
  /** Writes the docs as this old release of an existing site. */
  docsVersion?: string | undefined;
  /** Sphinx's names of the pages to merge, with their assets. Every other file and its merge base stay as they are. */
  onlyPages?: readonly string[] | undefined;
}

export interface FileChange {
  path: string;
  kind: 'add' | 'change' | 'remove';
  /** Then both texts are empty. */
  binary: boolean;
  oldText: string;
  newText: string;
}

/** Each list holds sorted paths, relative to the site, and each file is in one list. */
export interface WriteResult {
  /** New, or replaced because it had no edits. */
  written: string[];
  /** Already what the migration generates. */
  unchanged: string[];
  /** Now holds both its edits and the source's changes. */
  merged: string[];
  conflicts: string[];
  /** Gone from the source, and unedited. */
  removed: string[];
  /** Left as it was edited or deleted. */
  kept: string[];
  /** Left alone with an error: it has no merge base, or cannot be written. */
  refused: string[];
  /** Only of writing: the plan's own diagnostics are not repeated. */
  diagnostics: Diagnostic[];
  /** What a dry run would do. Empty otherwise. */
  changes: FileChange[];
}
