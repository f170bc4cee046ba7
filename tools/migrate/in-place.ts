import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import path from 'node:path';
import { applySeverities, byPlace, type Diagnostic, UsageError } from '../diagnostics/index.ts';
import { isInside, toPosix } from '../io/paths.ts';
import { countConverted, type PageLog } from '../neutral/log.ts';
import { type ManualOptions, openManual } from './manual.ts';
import { groupByManual, type PathGroup } from './read/manuals.ts';
import type { SourceFolder } from './read/source-folder.ts';
import { listSources, loadSources } from './read/sources.ts';
import { convertStage, isFinished } from './stages.ts';
import { refuseTaken, refuseUncommitted, replaceFile } from './write/in-place.ts';
import { loadStages, type StagedPages, saveStages } from './write/stage-record.ts';

export interface InPlaceOptions extends ManualOptions {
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
  /** With the file's own line ends and byte order mark, so that a diff of it applies. */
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

/** A rewrite whose paths are relative to `files`. */
interface Planned extends Rewrite {
  log: PageLog;
  files: SourceFolder;
}

interface Plan {
  files: SourceFolder;
  /** How many of the paths' files are pages, readable or not. */
  found: number;
  pages: number;
  rewrites: Planned[];
  diagnostics: Diagnostic[];
  /** What the next stage starts from. */
  staged?: StagedPages;
}

/** Rewrites `.md` files as `.mdx`, and finishes half-converted `.mdx` files. The rest of their tree is only read. */
export async function migrateInPlace(options: InPlaceOptions): Promise<InPlaceResult> {
  const plans = groupByManual(options.paths).map((group) => planGroup(group, options));
  if (plans.every(({ found }) => found === 0))
    throw new UsageError(`There are no .md or .mdx pages in ${options.paths.join(', ')}.`);
  const pages = plans.reduce((sum, plan) => sum + plan.pages, 0);
  const refusals = options.force || options.dryRun ? [] : plans.flatMap(refuseUncommitted);
  if (refusals.length > 0) return { pages, converted: {}, rewrites: [], diagnostics: refusals };

  const diagnostics = plans.flatMap((plan) => applySeverities(plan.diagnostics, options.rules));
  // A record that is ahead of its pages does no harm, since each is checked against its page.
  for (const { files, staged } of options.dryRun ? [] : plans) if (staged?.size) saveStages(files, staged);
  const done: Planned[] = [];
  for (const rewrite of plans.flatMap((plan) => plan.rewrites)) {
    const failure = refuseTaken(rewrite) ?? (options.dryRun ? undefined : replaceFile(rewrite));
    if (failure) diagnostics.push(failure);
    else done.push(rewrite);
  }
  const isWhole = !options.dryRun && done.length === plans.flatMap((plan) => plan.rewrites).length;
  for (const { files, staged } of isWhole ? plans : []) if (staged?.size === 0) saveStages(files, staged);
  return {
    pages,
    converted: countConverted(done.map(({ log }) => log)),
    rewrites: done.map(({ files, from, to, oldText, newText }) => ({
      from: files.show(from),
      to: files.show(to),
      oldText,
      newText,
    })),
    diagnostics: diagnostics.sort(byPlace),
  };
}

const isMarkdown = (file: string): boolean => /\.mdx?$/.test(file);

function planGroup({ folder, paths, without }: PathGroup, options: InPlaceOptions): Plan {
  const manual = openManual(folder, options);
  const { files, settings } = manual;
  const isUnder = (folders: string[], file: string): boolean =>
    folders.some((each) => isInside(path.resolve(each), files.locate(file)));
  const isChosen = (file: string): boolean => isMarkdown(file) && isUnder(paths, file);
  const named = paths
    .filter((each) => statSync(each).isFile())
    .map((each) => toPosix(path.relative(files.folder, each)));
  for (const file of named.filter((each) => !isMarkdown(each)))
    throw new UsageError(`${files.show(file)} is not a .md or .mdx file.`);
  const all = new Set([...listSources(files, settings), ...named]);
  // Where a chosen page has an .mdx beside it already, as after a kill, the page is still the source.
  const isTwin = (file: string): boolean =>
    file.endsWith('.mdx') && all.has(file.slice(0, -1)) && isChosen(file.slice(0, -1));
  const listed = [...all].filter((file) => !isUnder(without, file) && !isTwin(file));
  const found = listed.filter(isChosen).length;
  if (found === 0) return { files, found, pages: 0, rewrites: [], diagnostics: [] };
  const sources = loadSources(files, listed, new Map([['.mdx', 'mdx'], ...settings.suffixes]));

  const staged = loadStages(files);
  const stage = convertStage(manual, sources, isChosen, staged);
  const rewrites = stage.pages.flatMap(
    ({ source: { path: from, text }, newText, log, staged: page }): Planned[] => {
      const to = from.replace(/\.md$/, '.mdx');
      if (page) staged.set(to, page);
      else staged.delete(to);
      if (to === from && newText.trimEnd() === text.trimEnd()) return [];
      const bytes = Buffer.from(files.readBytes(from));
      const oldText = isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : text;
      return [{ from, to, oldText, newText, log, files }];
    },
  );

  const others = new Set(
    listed.filter((file) => isMarkdown(file) && !isChosen(file)).map((file) => files.show(file)),
  );
  const diagnostics = [
    ...[...files.diagnostics, ...stage.diagnostics].filter(({ file }) => !others.has(file ?? '')),
    ...stage.pages.flatMap(({ log }) => log.diagnostics),
  ];
  const remaining = [...staged].filter(([file]) => all.has(file) || all.has(file.slice(0, -1)));
  const goesOn = remaining.some(([, page]) => !isFinished(page));
  return {
    files,
    found,
    pages: stage.pages.length,
    rewrites,
    diagnostics,
    staged: new Map(goesOn ? remaining : []),
  };
}
