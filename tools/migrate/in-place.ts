import { isUtf8 } from 'node:buffer';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { applySeverities, byPlace, type Diagnostic, UsageError } from '../diagnostics/index.ts';
import { isInside, toPosix } from '../io/paths.ts';
import { assetsInPlace } from '../neutral/files.ts';
import { countConverted, type PageLog } from '../neutral/log.ts';
import { type Manual, type ManualOptions, openManual, sourcesOf, startMigration } from './manual.ts';
import { withRecord } from './read/ask-sphinx.ts';
import { groupByManual, type PathGroup } from './read/manuals.ts';
import type { SourceFolder } from './read/source-folder.ts';
import { listSources, loadSources } from './read/sources.ts';
import { convertStage, isFinished } from './stages.ts';
import { refuseTaken, refuseUncommitted, replaceFile, saveGenerated } from './write/in-place.ts';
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
  /** There was no such file: Sphinx generated the page. */
  isNew?: boolean | undefined;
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
  /** Files that Sphinx generated, and that the pages show. */
  pictures?: Set<string>;
}

/** Rewrites `.md` files as `.mdx`, and finishes half-converted `.mdx` files. The rest of their tree is only read. */
export async function migrateInPlace(options: InPlaceOptions): Promise<InPlaceResult> {
  const plans: Plan[] = [];
  for (const group of groupByManual(options.paths)) {
    const manual = openManual(group.folder, await withRecord(group.folder, options));
    plans.push(manual.record ? planRecorded(group, manual) : planGroup(group, manual));
  }
  if (plans.every(({ found }) => found === 0))
    throw new UsageError(`There are no .md or .mdx pages in ${options.paths.join(', ')}.`);
  const pages = plans.reduce((sum, plan) => sum + plan.pages, 0);
  const refusals = options.force || options.dryRun ? [] : plans.flatMap(refuseUncommitted);
  if (refusals.length > 0) return { pages, converted: {}, rewrites: [], diagnostics: refusals };

  const diagnostics = plans.flatMap((plan) => applySeverities(plan.diagnostics, options.rules));
  // A record that is ahead of its pages does no harm, since each is checked against its page.
  for (const { files, staged } of options.dryRun ? [] : plans) if (staged?.size) saveStages(files, staged);
  for (const { files, pictures = [] } of options.dryRun ? [] : plans) saveGenerated(files, pictures);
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
    rewrites: done.map(({ files, from, to, isNew, oldText, newText }) => ({
      from: files.show(from),
      to: files.show(to),
      isNew,
      oldText,
      newText,
    })),
    diagnostics: diagnostics.sort(byPlace),
  };
}

const isMarkdown = (file: string): boolean => /\.mdx?$/.test(file);

/** The file as it is, with its own line ends and byte order mark, so that a diff of it applies. */
function oldTextOf(files: SourceFolder, file: string): string {
  const bytes = Buffer.from(files.readBytes(file));
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : files.readText(file);
}

/** Sphinx cannot read a half-converted manual, so with its record all codemods run at once. */
function planRecorded({ paths }: PathGroup, manual: Manual): Plan {
  const { files, options } = manual;
  if (options.only || options.skip?.length)
    throw new UsageError(
      'Sphinx cannot read half-converted pages, so --in-place --sphinx takes no --only or --skip.',
    );
  const sources = sourcesOf(manual);
  const chosen = sources.filter(({ path: file }) =>
    paths.some((each) => isInside(path.resolve(each), files.locate(file))),
  );
  const outputs = new Map([
    ...sources.map(({ name, path: file }) => [name, file] as const),
    ...chosen.map(({ name }) => [name, `${name}.mdx`] as const),
  ]);
  const pictures = new Set<string>();
  const migration = startMigration(sources, manual, {
    ...manual,
    mode: 'in-place',
    keepsTitleAnchors: chosen.length < sources.length,
    outputOf: (name) => outputs.get(name) ?? name,
    assets: {
      ...assetsInPlace,
      bundle(file) {
        if (files.generated.has(file)) pictures.add(file);
        return file;
      },
    },
  });
  const rewrites = chosen.map(({ name, path: file }): Planned => {
    const conversion = migration.take(name);
    // A generated page has no file to replace, and a notebook is more than its page.
    const isNew = !existsSync(files.locate(file)) || file.endsWith('.ipynb');
    const [to, newText] = [`${name}.mdx`, conversion.print()];
    return {
      from: isNew ? to : file,
      to,
      isNew,
      oldText: isNew ? '' : oldTextOf(files, file),
      newText,
      log: conversion.page.log,
      files,
    };
  });
  const diagnostics = [
    ...files.diagnostics,
    ...migration.index.diagnostics,
    ...rewrites.flatMap(({ log }) => log.diagnostics),
  ];
  return { files, found: chosen.length, pages: chosen.length, rewrites, diagnostics, pictures };
}

function planGroup({ paths, without }: PathGroup, manual: Manual): Plan {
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
      return [{ from, to, oldText: oldTextOf(files, from), newText, log, files }];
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
