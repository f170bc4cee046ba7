import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, UsageError } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { findPython } from '../../sphinx/record/find-python.ts';
import type { SphinxRecord } from '../../sphinx/record/record.ts';
import { runSphinx, type SphinxRun } from '../../sphinx/record/run-sphinx.ts';
import { builtInSyntax } from './myst/syntax/index.ts';
import type { RecordOptions } from './record.ts';

/** Whether and how the project's own Sphinx reads the manual. */
export interface SphinxOptions {
  /** Runs the project's Sphinx, and so its conf.py. */
  sphinx?: boolean | undefined;
  /** The program, or the folder of its environment. */
  python?: string | undefined;
  /** Sphinx's `-D`, `-t` and `-c`. */
  sphinxDefines?: Record<string, string> | undefined;
  sphinxTags?: readonly string[] | undefined;
  sphinxConfDir?: string | undefined;
  /** Runs Sphinx, and saves its record in this file. */
  sphinxSave?: string | undefined;
  /** The file of a saved record, to use with no Python. */
  sphinxLoad?: string | undefined;
}

export type AskOptions = SphinxOptions &
  Pick<SphinxRun, 'root' | 'onProgress' | 'signal' | 'migrated' | 'importFrom'> & {
    dryRun?: boolean | undefined;
  };

/** Has the project's Sphinx read a manual, for the `record` of `planMigration`. It works on a copy of the docs folder. */
export async function recordManual(docsFolder: string, options: AskOptions = {}): Promise<SphinxRecord> {
  const {
    sphinxConfDir: confFolder = docsFolder,
    sphinxSave,
    onProgress,
    signal,
    migrated,
    importFrom,
  } = options;
  if (!statSync(docsFolder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${docsFolder}.`);
  if (!existsSync(path.join(confFolder, 'conf.py'))) {
    const isBook = existsSync(path.join(docsFolder, '_toc.yml'));
    const advice = isBook
      ? 'For a Jupyter Book, `jupyter-book config sphinx` writes one.'
      : 'Name its folder with -c.';
    throw new UsageError(`--sphinx needs a conf.py, and ${confFolder} has none. ${advice}`);
  }
  const written = await runSphinx({
    python: findPython(docsFolder, options.python),
    docsFolder,
    root: options.root,
    confFolder,
    overrides: options.sphinxDefines ?? {},
    tags: options.sphinxTags ?? [],
    directives: builtInSyntax.flatMap(({ codemod, directives = [] }) =>
      codemod === 'unknown' ? [] : directives.flatMap(({ names }) => names),
    ),
    onProgress,
    signal,
    migrated,
    importFrom,
  });
  try {
    if (sphinxSave && !options.dryRun) writeAtomic(sphinxSave, written);
  } catch (error) {
    throw new Diagnostic('output-unwritable', `Cannot save the record: ${describeSystemError(error)}.`, {
      file: sphinxSave,
    });
  }
  return JSON.parse(written);
}

/** The options, with a record if they ask for Sphinx to run. */
export async function withRecord<Options extends AskOptions & RecordOptions>(
  docsFolder: string,
  options: Options,
): Promise<Options> {
  const runs = (options.sphinx || options.sphinxSave) && !options.sphinxLoad && !options.record;
  return runs ? { ...options, record: await recordManual(docsFolder, options) } : options;
}
