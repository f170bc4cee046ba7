import path from 'node:path';
import { applySeverities, UsageError } from '../diagnostics/index.ts';
import { isInside, realPathOf } from '../io/paths.ts';
import { layoutOf } from './assemble/layout.ts';
import { type PlanOptions, planMigration } from './plan-site.ts';
import { withRecord } from './read/ask-sphinx.ts';
import type { MigrateOptions, MigrateResult } from './site-run.ts';
import { type WriteOptions, writeMigration } from './write/index.ts';
import { resolveTarget } from './write/target.ts';

export { refreshApi } from './api.ts';
export { type PortOptions, port } from './port.ts';
export { recordManual, type SphinxOptions } from './read/ask-sphinx.ts';
export type { MigrateOptions, MigrateResult };

/** Migrates a manual to a new Docusaurus site (`out`) or into one that exists (`into`). A later run merges. */
export async function migrate(given: MigrateOptions): Promise<MigrateResult> {
  const options = { ...given, ...(await resolveTarget(given)) };
  assertApart(options);
  const plan = planMigration(await withRecord(options.source, options));
  const { diagnostics, ...files } = writeMigration(plan, options);
  return {
    pages: plan.site.pages.length,
    converted: plan.converted,
    files,
    diagnostics: [...plan.diagnostics, ...applySeverities(diagnostics, options.rules)],
  };
}

/** The source is never modified. */
function assertApart({ source, ...target }: PlanOptions & WriteOptions): void {
  const { out } = target;
  const [from, to] = [realPathOf(source), realPathOf(out)];
  const written = [layoutOf(target).folder, 'static', 'src', 'versioned_docs'].map((folder) =>
    realPathOf(path.join(to, folder)),
  );
  if (from === to || written.some((folder) => isInside(folder, from))) {
    throw new UsageError(
      `A site in ${out} would be written over ${source}. Choose another --out, or use --in-place.`,
    );
  }
}
