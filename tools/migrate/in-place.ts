import { isUtf8 } from 'node:buffer';
import { chmodSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { applySeverities, byPlace, Diagnostic, UsageError } from '../diagnostics/index.ts';
import { isInside, toPosix } from '../io/paths.ts';
import { describeSystemError } from '../io/system-error.ts';
import { writeAtomic } from '../io/write-atomic.ts';
import { assetsInPlace } from '../neutral/files.ts';
import { countConverted, type PageLog } from '../neutral/log.ts';
import { type ManualOptions, openManual, startMigration } from './manual.ts';
import { whyUncommitted } from './read/git.ts';
import { groupByManual, type PathGroup } from './read/manuals.ts';
import type { SourceFolder } from './read/source-folder.ts';
import { listSources, loadSources } from './read/sources.ts';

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
  const done: Planned[] = [];
  for (const rewrite of plans.flatMap((plan) => plan.rewrites)) {
    const failure = refuseTaken(rewrite) ?? (options.dryRun ? undefined : write(rewrite));
    if (failure) diagnostics.push(failure);
    else done.push(rewrite);
  }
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

  const outputs = new Map(
    sources.map(({ name, path: file }) => [name, isChosen(file) ? file.replace(/\.md$/, '.mdx') : file]),
  );
  const project = {
    ...manual,
    mode: 'in-place' as const,
    assets: assetsInPlace,
    keepsTitleAnchors: [...outputs.values()].some((file) => file.endsWith('.md')),
    outputOf: (name: string) => outputs.get(name) ?? name,
  };
  const migration = startMigration(sources, project);
  const { index } = migration;
  const chosen = sources.filter(({ name, path: file }) => isChosen(file) && index.pages.has(name));
  const logs: PageLog[] = [];
  const rewrites = chosen.flatMap(({ path: from, name, text }): Planned[] => {
    const conversion = migration.take(name);
    const { log } = conversion.page;
    const [to, newText] = [project.outputOf(name), conversion.print()];
    logs.push(log);
    if (to === from && newText.trimEnd() === text.trimEnd()) return [];
    const bytes = Buffer.from(files.readBytes(from));
    const oldText = isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : text;
    return [{ from, to, oldText, newText, log, files }];
  });

  const others = new Set(
    listed.filter((file) => isMarkdown(file) && !isChosen(file)).map((file) => files.show(file)),
  );
  const diagnostics = [
    ...[...files.diagnostics, ...index.diagnostics].filter(({ file }) => !others.has(file ?? '')),
    ...logs.flatMap((log) => log.diagnostics),
  ];
  return { files, found, pages: chosen.length, rewrites, diagnostics };
}

function refuseUncommitted({ rewrites, files }: Plan): Diagnostic[] {
  if (rewrites.length === 0) return [];
  const causeOf = whyUncommitted(files.folder);
  return rewrites.flatMap(({ from }) => {
    const cause = causeOf(from);
    return cause
      ? new Diagnostic('uncommitted-file', `${cause}, so nothing was rewritten.`, { file: files.show(from) })
      : [];
  });
}

/** An `.mdx` that is there already is never replaced, unless it is the very text that would be written. */
function refuseTaken({ from, to, newText, files }: Planned): Diagnostic | undefined {
  const target = files.locate(to);
  if (to === from || !existsSync(target)) return undefined;
  if (!files.problemWith(to) && readFileSync(target, 'utf8') === newText) return undefined;
  return new Diagnostic('output-unwritable', `Cannot write ${files.show(to)}: it exists already.`, {
    file: files.show(from),
    remedy: 'Delete or rename one of the two, and run again.',
  });
}

/** The old file goes only once the new one is whole. */
function write({ from, to, newText, files }: Planned): Diagnostic | undefined {
  try {
    const { mode } = statSync(files.locate(from));
    writeAtomic(files.locate(to), newText);
    chmodSync(files.locate(to), mode);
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
