import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { formatFindings, hasFailure, UsageError } from '../../diagnostics/index.ts';
import { isInside } from '../../io/paths.ts';
import type { Config } from '../../migrate/config.ts';
import { filterStream } from '../../migrate/filter.ts';
import { migrateInPlace } from '../../migrate/in-place.ts';
import { type MigrateResult, migrate, port, refreshApi } from '../../migrate/index.ts';
import type { ManualOptions } from '../../migrate/manual.ts';
import { docsFolderOf, hasRootPage, hasSettings, manualsBelow } from '../../migrate/read/manuals.ts';
import { unifiedDiff } from './diff.ts';
import { assertSphinxRuns, type MigrateFlags, withConfig } from './flags.ts';
import { withInterrupt, withProgress } from './progress.ts';
import { counted, formatDiagnostics, formatReport, type Report } from './report.ts';

type Options = Config & MigrateFlags;

/** Runs whichever of the three modes the flags choose, and returns the exit code. */
export async function runMigrate(paths: string[], flags: MigrateFlags): Promise<number> {
  if (paths.includes('-')) {
    if (paths.length > 1 || flags.out || flags.into || flags.inPlace || flags.dryRun || flags.docsVersion) {
      throw new UsageError(
        'With -, the page goes to standard output: give no other path, --out, --into, --in-place, --dry-run or --docs-version.',
      );
    }
    if (flags.sphinx || flags.sphinxSave || flags.sphinxLoad)
      throw new UsageError('Sphinx reads a whole manual, and not standard input.');
    return filter(await withConfig(flags, '.'));
  }
  if (flags.from) throw new UsageError('--from is for standard input. A file has its suffix.');
  const options = await withConfig(flags, docsFolderOf(paths));
  assertSphinxRuns({ ...options, python: flags.python });
  // A dry run with nowhere to put a site can only mean the pages themselves.
  const report = await (options.inPlace ||
  (options.dryRun && !options.out && !options.into && !options.docsVersion)
    ? inPlace(paths, options)
    : toSite(paths, options));
  return printReport({ ...report, advice: sphinxAdvice(report, paths, options) }, options);
}

/** Replays a branch onto a site, and returns the exit code. */
export async function runPort(range: string, source: string, flags: MigrateFlags): Promise<number> {
  const options = await withConfig(flags, source);
  const out = options.into ?? options.out;
  if (!out) throw new UsageError('Name the migrated site: --out <site-dir>.');
  assertSphinxRuns({ ...options, python: flags.python });
  const result = await watched(options, (hooks) => port({ ...options, ...hooks, range, source }));
  const { conflicts, merged, removed, written } = result.files;
  const isEmpty = [conflicts, merged, removed, written].every(({ length }) => length === 0);
  const headline = isEmpty
    ? `${range} changes nothing in ${quoted(out)}.`
    : `${options.dryRun ? 'Would port' : 'Ported'} ${range} into ${quoted(out)}.`;
  const next = isEmpty ? undefined : `demyst check ${quoted(out)}`;
  return printReport(siteReport(result, headline, out, next, options), options);
}

/** Regenerates a site's API pages, and returns the exit code. */
export async function runApi(source: string, flags: MigrateFlags): Promise<number> {
  const options = { ...(await withConfig(flags, source)), sphinx: true };
  const out = options.into ?? options.out;
  if (!out) throw new UsageError('Name the migrated site: --out <site-dir>.');
  const result = await watched(options, (hooks) => refreshApi({ ...options, ...hooks, source }));
  const headline = `${options.dryRun ? 'Would refresh' : 'Refreshed'} ${counted(result.pages, 'API page')} in ${quoted(out)}.`;
  return printReport(siteReport(result, headline, out, `demyst check ${quoted(out)}`, options), options);
}

function watched<Result>(
  { sphinx, sphinxSave }: Options,
  work: (hooks: Pick<ManualOptions, 'onProgress' | 'signal'>) => Promise<Result>,
): Promise<Result> {
  return withInterrupt(Boolean(sphinx || sphinxSave), (signal) =>
    withProgress((onProgress) => work({ onProgress, signal })),
  );
}

/** What to say when pages hold source that the project's Sphinx could have read. */
function sphinxAdvice({ diagnostics }: Report, paths: string[], options: Options): string | undefined {
  const left = diagnostics.filter(({ ruleId }) =>
    /^(?:restructuredtext|unknown-directive|unknown-role)$/.test(ruleId),
  );
  const { size } = new Set(left.map(({ file }) => file));
  if (size === 0 || options.sphinx || options.sphinxSave || options.sphinxLoad) return undefined;
  const { out, into, docsVersion } = options;
  const target = into
    ? ['--into', quoted(into)]
    : out && !options.inPlace
      ? ['--out', quoted(out)]
      : ['--in-place'];
  const command = [
    'demyst migrate',
    ...paths.map(quoted),
    ...target,
    ...(docsVersion ? ['--docs-version', docsVersion] : []),
    '--sphinx',
  ];
  return `Not converted: reStructuredText, or unknown directives or roles, in ${counted(size, 'page')}. Your own Sphinx can read them:\n  ${command.join(' ')}`;
}

function printReport(report: Report, options: Options): number {
  const printsDiff = options.dryRun && options.format !== 'json';
  if (printsDiff) process.stdout.write(report.diff ?? '');
  (printsDiff ? console.error : console.log)(formatReport(report, options.format, options.verbose));
  return hasFailure(report.diagnostics, options.strict) ? 1 : 0;
}

/** A path as a shell takes it. */
function quoted(file: string): string {
  const shown = isInside(process.cwd(), path.resolve(file))
    ? path.relative(process.cwd(), file) || '.'
    : file;
  return /^[\w./\\:@+-]+$/.test(shown) ? shown : `'${shown.replaceAll("'", "'\\''")}'`;
}

function headlineOf(what: string, { config, dryRun }: Options): string {
  return `${dryRun ? 'Would migrate' : 'Migrated'} ${what}${config ? `, with ${quoted(config)}` : ''}.`;
}

async function toSite([source = '', ...others]: string[], options: Options): Promise<Report> {
  const out = options.into ?? options.out;
  if (!out)
    throw new UsageError(
      'Say where the result goes: --out <site-dir> for a new site, --into <site-dir> for one that you have, or --in-place to rewrite the pages.',
    );
  if (others.length > 0 || !statSync(source).isDirectory())
    throw new UsageError('A site is made from one docs folder. To convert single pages, use --in-place.');
  if (!options.conf && !options.sphinxConfDir) assertNotAboveManual(source);
  const result = await watched(options, (hooks) => migrate({ ...options, ...hooks, source }));
  const hasPackages =
    existsSync(path.join(out, 'node_modules')) &&
    ![...result.files.written, ...result.files.merged].includes('package.json');
  const headline = headlineOf(`${counted(result.pages, 'page')} into ${quoted(out)}`, options);
  return siteReport(
    result,
    headline,
    out,
    `cd ${quoted(out)} && ${hasPackages ? '' : 'npm install && '}npm start`,
    options,
  );
}

function siteReport(
  { files: { changes, ...files }, ...result }: MigrateResult,
  headline: string,
  out: string,
  next: string | undefined,
  { dryRun }: Options,
): Report {
  const diffs = changes.map(({ path: file, kind, ...texts }) =>
    unifiedDiff({
      from: kind === 'add' ? undefined : file,
      to: kind === 'remove' ? undefined : file,
      ...texts,
    }),
  );
  const afterConflicts = `resolve the conflicts, then run demyst check ${quoted(out)}`;
  return {
    ...result,
    files,
    headline,
    next: dryRun ? undefined : files.conflicts.length > 0 ? afterConflicts : next,
    diff: dryRun ? diffs.join('') : undefined,
  };
}

/** One folder too high, every page would lose its settings and its URL. */
function assertNotAboveManual(source: string): void {
  const manuals = hasSettings(source) || hasRootPage(source) ? [] : manualsBelow(source);
  if (manuals.length > 0)
    throw new UsageError(
      `${quoted(source)} has no conf.py and no root page. Name the manual's own folder: ${manuals.map(quoted).join(' or ')}.`,
    );
}

async function inPlace(paths: string[], options: Options): Promise<Report> {
  const { rewrites, ...result } = await watched(options, (hooks) =>
    migrateInPlace({ ...options, ...hooks, paths }),
  );
  const isRefused = hasFailure(result.diagnostics, false);
  return {
    ...result,
    files: { rewritten: rewrites.map(({ to }) => to) },
    headline:
      rewrites.length > 0
        ? headlineOf(`${counted(rewrites.length, 'page')} in place`, options)
        : isRefused
          ? 'Nothing was rewritten.'
          : 'Nothing needs to change.',
    next:
      options.dryRun || rewrites.length === 0
        ? undefined
        : `demyst check ${quoted(docsFolderOf(rewrites.map(({ to }) => path.dirname(to))))}`,
    diff: options.dryRun
      ? rewrites.map((each) => unifiedDiff({ ...each, from: each.isNew ? undefined : each.from })).join('')
      : undefined,
  };
}

async function filter(options: Options): Promise<number> {
  const { mdx, diagnostics } = await filterStream(process.stdin, options);
  process.stdout.write(mdx);
  const lines = formatDiagnostics(diagnostics, options.verbose);
  const report = formatFindings({ diagnostics, lines }, options.format).trimEnd();
  if (report) console.error(report);
  return hasFailure(diagnostics, options.strict) ? 1 : 0;
}
