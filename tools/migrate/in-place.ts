import { existsSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { applySeverities, byPlace, Diagnostic, UsageError } from '../diagnostics/index.ts';
import { findRepositoryRoot, isInside, toPosix } from '../io/paths.ts';
import { describeSystemError } from '../io/system-error.ts';
import { writeAtomic } from '../io/write-atomic.ts';
import { printPage, rewritePage } from './engine.ts';
import { assetsInPlace } from './project.ts';
import { committedFiles } from './read/git.ts';
import { listSources, readPages } from './read/pages.ts';
import { settingsFiles } from './read/settings.ts';
import type { SourceFolder } from './read/source-folder.ts';
import { countConverted, openTree, readAndIndex, type TreeOptions } from './tree.ts';

export interface InPlaceOptions extends TreeOptions {
  /** Files and folders. */
  paths: string[];
  /** Also replaces files that git could not bring back. */
  force?: boolean | undefined;
  dryRun?: boolean | undefined;
}

export interface Rewrite {
  /** As diagnostics name them. */
  from: string;
  to: string;
  oldText: string;
  newText: string;
}

export interface InPlaceResult {
  pages: number;
  converted: Record<string, number>;
  /** Empty when files were refused, since then nothing is written. */
  rewrites: Rewrite[];
  diagnostics: Diagnostic[];
}

/** The folder whose settings and labels apply to some paths: the nearest above them with a `conf.py`. */
export function docsFolderOf(paths: string[]): string {
  const folders = paths.map((each) => {
    const stats = statSync(each, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`There is no file or folder ${each}.`);
    return path.resolve(stats.isDirectory() ? each : path.dirname(each));
  });
  let common = folders[0] ?? process.cwd();
  while (common !== path.dirname(common) && !folders.every((folder) => isInside(common, folder)))
    common = path.dirname(common);
  const top = findRepositoryRoot(common);
  for (let folder = common; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (settingsFiles.some((file) => existsSync(path.join(folder, file)))) return folder;
    if (folder === top) break;
  }
  return common;
}

/** Rewrites `.md` files as `.mdx`, and finishes half-converted `.mdx` files. The rest of their tree is only read. */
export async function migrateInPlace(options: InPlaceOptions): Promise<InPlaceResult> {
  const tree = openTree(docsFolderOf(options.paths), options);
  const { files, settings } = tree;
  const isMarkdown = (file: string): boolean => /\.mdx?$/.test(file);
  const isChosen = (file: string): boolean =>
    isMarkdown(file) && options.paths.some((each) => isInside(path.resolve(each), files.locate(file)));
  const named = options.paths
    .filter((each) => statSync(each).isFile())
    .map((each) => toPosix(path.relative(files.folder, each)));
  for (const file of named.filter((each) => !isMarkdown(each)))
    throw new UsageError(`${files.show(file)} is not a .md or .mdx file.`);
  const listed = [...new Set([...listSources(files, settings), ...named])];
  const sources = readPages(files, listed, new Map([['.mdx', 'mdx'], ...settings.suffixes]));
  if (!listed.some(isChosen))
    throw new UsageError(`There are no .md or .mdx pages in ${options.paths.join(', ')}.`);

  const outputs = new Map(
    sources.map(({ name, path: file }) => [name, isChosen(file) ? file.replace(/\.md$/, '.mdx') : file]),
  );
  const isPartial =
    Boolean(options.only || options.skip?.length) ||
    [...outputs.values()].some((file) => file.endsWith('.md'));
  const project = {
    ...tree,
    mode: 'in-place' as const,
    assets: assetsInPlace,
    isPartial,
    outputOf: (name: string) => outputs.get(name) ?? name,
  };
  const { pages, index } = readAndIndex(project, sources, options);
  const chosen = pages.filter(({ source }) => isChosen(source.path));
  const rewrites = chosen.flatMap((page): Rewrite[] => {
    rewritePage(page, index);
    const { path: from, name, text: oldText } = page.source;
    const rewrite = { from, to: project.outputOf(name), oldText, newText: printPage(page) };
    return rewrite.to === from && rewrite.newText.trimEnd() === oldText.trimEnd() ? [] : [rewrite];
  });

  const rewritten = new Set(rewrites.map(({ from }) => from));
  const refusals = options.force || options.dryRun ? [] : refuseUncommitted(rewrites, files);
  const failures =
    refusals.length > 0 || options.dryRun ? [] : rewrites.flatMap((rewrite) => write(rewrite, files));
  const others = new Set(
    listed.filter((file) => isMarkdown(file) && !isChosen(file)).map((file) => files.show(file)),
  );
  const found = [...files.diagnostics, ...index.diagnostics].filter(({ file }) => !others.has(file ?? ''));
  const diagnostics = applySeverities(
    [...found, ...chosen.flatMap((page) => page.diagnostics)],
    options.rules,
  );
  return {
    pages: chosen.length,
    converted:
      refusals.length > 0 ? {} : countConverted(chosen.filter(({ source }) => rewritten.has(source.path))),
    rewrites:
      refusals.length > 0
        ? []
        : rewrites.map((rewrite) => ({
            ...rewrite,
            from: files.show(rewrite.from),
            to: files.show(rewrite.to),
          })),
    diagnostics: refusals.length > 0 ? refusals : [...diagnostics, ...failures].sort(byPlace),
  };
}

function refuseUncommitted(rewrites: Rewrite[], files: SourceFolder): Diagnostic[] {
  const committed = rewrites.length > 0 ? committedFiles(files.folder) : new Set();
  const reason = findRepositoryRoot(files.folder)
    ? 'This file has uncommitted changes, so nothing was rewritten.'
    : 'This file is in no git repository, so nothing was rewritten.';
  return rewrites
    .filter(({ from }) => !committed.has(from))
    .map(({ from }) => new Diagnostic('uncommitted-file', reason, { file: files.show(from) }));
}

/** The old file goes only once the new one is whole. */
function write({ from, to, newText }: Rewrite, files: SourceFolder): Diagnostic[] {
  try {
    if (to !== from && existsSync(files.locate(to))) throw new Error('it exists already');
    writeAtomic(files.locate(to), newText);
    if (to !== from) rmSync(files.locate(from));
    return [];
  } catch (error) {
    return [
      new Diagnostic('output-unwritable', `Cannot write ${files.show(to)}: ${describeSystemError(error)}.`, {
        file: files.show(from),
      }),
    ];
  }
}
