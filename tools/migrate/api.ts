import { applySeverities, UsageError } from '../diagnostics/index.ts';
import { layoutOf } from './assemble/layout.ts';
import { planMigration } from './plan-site.ts';
import { recordManual } from './read/ask-sphinx.ts';
import { RecordIndex } from './read/doctree/record-index.ts';
import { SourceFolder } from './read/source-folder.ts';
import type { MigrateOptions, MigrateResult } from './site-run.ts';
import { writeMigration } from './write/index.ts';
import { readListedObjects } from './write/listed-objects.ts';
import { SiteFolder } from './write/site-folder.ts';
import { resolveTarget } from './write/target.ts';

/**
 * Regenerates a migrated site's pages that hold docstrings, and no others. The sources of the other pages may be gone:
 * what the site lists for objects.inv stands in for them, so that links into them still resolve.
 */
export async function refreshApi(given: MigrateOptions): Promise<MigrateResult> {
  const options = { ...given, ...(await resolveTarget(given)) };
  const migrated = readListedObjects(new SiteFolder(options.out), layoutOf(options));
  const record = await recordManual(options.source, { ...options, migrated });
  const pages = new RecordIndex(record).pages;
  const onlyPages = [...pages].flatMap(([name, { hasDocstrings }]) => (hasDocstrings ? name : []));
  if (onlyPages.length === 0)
    throw new UsageError(`No page in ${options.source} holds a docstring, so there is nothing to refresh.`);
  const plan = planMigration({ ...options, record });
  const { diagnostics, ...files } = writeMigration(plan, { ...options, onlyPages, relistsObjects: true });
  // What is wrong with the other pages, or with stand-ins, is not this run's to report.
  const own = new Set(
    onlyPages.map((name) => new SourceFolder(options.source).show(pages.get(name)?.path ?? name)),
  );
  return {
    pages: onlyPages.length,
    converted: {},
    files,
    diagnostics: [
      ...plan.diagnostics.filter(({ file }) => own.has(file ?? '')),
      ...applySeverities(diagnostics, options.rules),
    ],
  };
}
