import { Diagnostic } from '../diagnostics/index.ts';
import type { Settings } from '../sphinx/settings.ts';
import type { ConvertOptions } from './options.ts';
import type { Registry } from './registry.ts';

/** The files around the pages. Paths are POSIX, and relative to the docs folder. */
export interface SourceFiles {
  /** Throws a `Diagnostic` that names the cause. `encoding` is for a file that is no Unicode. */
  readText(path: string, encoding?: string): string;
  /** Why the file cannot be used, if it cannot. */
  problemWith(path: string): Diagnostic | undefined;
  /** How a diagnostic names the file. */
  show(path: string): string;
}

/** Decides where the files that pages refer to will be. */
export interface Assets {
  /** The path, relative to the pages' folder, of a file that the site bundles. `text` is a file of included code. */
  bundle(path: string, as: 'bytes' | 'text'): string;
  /** The URL of a file that the site serves as it is, if there is a site. */
  serve(path: string): string | undefined;
}

/** All that the conversion of a page knows of its surroundings. It holds nothing of Node, so it runs in a browser. */
export interface Project {
  /** `site` writes a whole site, `in-place` only pages, and `text` has no other pages or files to go by. */
  mode: 'site' | 'in-place' | 'text';
  settings: Settings;
  options: ConvertOptions;
  registry: Registry;
  files: SourceFiles;
  assets: Assets;
  /** Some pages stay MyST for now, so the others must keep every label. */
  isPartial?: boolean;
  /** The file that holds a page after the migration. */
  outputOf(name: string): string;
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
