import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { applySeverities, type Diagnostic, UsageError } from '../diagnostics/index.ts';
import { isInside, toPosix } from '../io/paths.ts';
import { findPython } from '../sphinx/record/find-python.ts';
import type { MigrationPlan } from './assemble/plan.ts';
import { type PlanOptions, planMigration } from './plan-site.ts';
import { type AskOptions, withRecord } from './read/ask-sphinx.ts';
import { Revisions } from './read/revisions.ts';
import type { MigrateOptions, MigrateResult } from './site-run.ts';
import { writeMigration } from './write/index.ts';
import { SiteFolder } from './write/site-folder.ts';
import { resolveTarget } from './write/target.ts';
import { findSiteConfig } from './write/versions.ts';

export interface PortOptions extends Omit<MigrateOptions, 'root' | 'onlyPages'> {
  /** `FROM..TO` as git spells it, or one commit. `source` is the manual's folder in those commits. */
  range: string;
}

/** Replays the changes that a branch made to the Sphinx manual onto the migrated site. */
export async function port(given: PortOptions): Promise<MigrateResult> {
  const options = { ...given, ...(await resolveTarget(given)) };
  if (!findSiteConfig(new SiteFolder(options.out)))
    throw new UsageError(
      `${options.out} has no Docusaurus config. Name the site that the manual was migrated to.`,
    );
  const revisions = new Revisions(options.source);
  const [from, to] = revisions.endsOf(options.range);
  const before = await convertCommit(from, revisions, options);
  const after = await convertCommit(to, revisions, options);
  const { diagnostics, ...files } = writeMigration(after, { ...options, since: before });

  const converted = new Map(before.docs.map(({ path, contents }) => [path, contents]));
  const changed = after.docs.filter(
    ({ path, contents }) => path.endsWith('.mdx') && converted.get(path) !== contents,
  );
  return {
    pages: changed.length,
    converted: {},
    files,
    diagnostics: [
      ...addedTo(before.diagnostics, after.diagnostics),
      ...applySeverities(diagnostics, options.rules),
    ],
  };
}

/** Converts the manual as a commit has it. */
async function convertCommit(
  commit: string,
  revisions: Revisions,
  options: PlanOptions,
): Promise<MigrationPlan> {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'demyst-port-')));
  const root = path.join(scratch, 'tree');
  try {
    const source = revisions.export(commit, root);
    // A site inside the docs folder is no part of the manual, at any commit.
    const site = path.resolve(options.out ?? '');
    const out = isInside(revisions.top, site) ? path.join(root, path.relative(revisions.top, site)) : site;
    const sphinx = sphinxOptionsAt(root, revisions, options);
    const plan = planMigration(
      await withRecord(source, { ...options, ...sphinx, source, root, out, into: undefined }),
    );
    for (const diagnostic of plan.diagnostics) nameInRepository(diagnostic, root);
    return plan;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Sphinx reads the commit's copy, and imports the commit's code where it finds it. A saved record is of one commit only. */
function sphinxOptionsAt(root: string, { top }: Revisions, options: PlanOptions): AskOptions {
  if (options.sphinxLoad || options.sphinxSave)
    throw new UsageError('port converts two commits, so it cannot use one saved record. Pass --sphinx.');
  const { sphinxConfDir: folder, source, python } = options;
  return {
    python: findPython(source, python),
    sphinxConfDir: folder && path.join(root, path.relative(top, path.resolve(folder))),
    importFrom: [path.join(root, 'src'), root],
  };
}

function nameInRepository(diagnostic: Diagnostic, root: string): void {
  const copy = isInside(process.cwd(), root) ? path.relative(process.cwd(), root) : root;
  const strip = (text: string): string =>
    text.replaceAll(`${toPosix(copy)}/`, '').replaceAll(root, 'the repository');
  diagnostic.file &&= strip(diagnostic.file);
  diagnostic.reason = diagnostic.message = strip(diagnostic.reason);
}

/** The problems that the branch brings, and not those that the manual had already. */
function addedTo(before: Diagnostic[], after: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, ruleId, reason }: Diagnostic): string =>
    `${file} ${ruleId} ${reason.replace(/:\d+/g, '')}`;
  const counts = new Map<string, number>();
  for (const key of before.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return after.filter((diagnostic) => {
    const left = counts.get(keyOf(diagnostic)) ?? 0;
    counts.set(keyOf(diagnostic), left - 1);
    return left <= 0;
  });
}
