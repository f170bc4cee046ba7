import path from 'node:path';
import { applySeverities, type Diagnostic, UsageError } from '../diagnostics/index.ts';
import { isInside, realPathOf } from '../io/paths.ts';
import { type PlanOptions, planMigration } from './plan-site.ts';
import { type WriteOptions, type WriteResult, writeMigration } from './write/index.ts';

export type MigrateOptions = Omit<PlanOptions, 'out'> & WriteOptions;

export interface MigrateResult {
  pages: number;
  /** How many constructs each codemod converted. */
  converted: Record<string, number>;
  /** What happened to each file of the site. */
  files: Omit<WriteResult, 'diagnostics'>;
  diagnostics: Diagnostic[];
}

/** Migrates a MyST tree into a new Docusaurus site, or merges it into one that an earlier run wrote. */
export async function migrate(options: MigrateOptions): Promise<MigrateResult> {
  assertApart(options);
  const plan = planMigration(options);
  const { diagnostics, ...files } = writeMigration(plan, options);
  return {
    pages: plan.site.pages.length,
    converted: plan.converted,
    files,
    diagnostics: [...plan.diagnostics, ...applySeverities(diagnostics, options.rules)],
  };
}

/** The source is never modified. */
function assertApart({ source, out }: MigrateOptions): void {
  const [from, to] = [realPathOf(source), realPathOf(out)];
  const written = ['docs', 'static', 'src', 'versioned_docs'].map((folder) =>
    realPathOf(path.join(to, folder)),
  );
  if (from === to || written.some((folder) => isInside(folder, from))) {
    throw new UsageError(
      `A site in ${out} would be written over ${source}. Choose another --out, or use --in-place.`,
    );
  }
}
