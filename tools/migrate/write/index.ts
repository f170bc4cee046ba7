import type { MigrationPlan, OutputFile } from '../assemble/plan.ts';
import { scaffoldSite, scaffoldVersion } from '../assemble/scaffold/index.ts';
import { type WriteOptions, type WriteResult, writeFiles } from './write-files.ts';

export type { FileChange, WriteOptions, WriteResult } from './write-files.ts';

/**
 * Writes a migration into a new site, or merges it into one that an earlier run wrote.
 * Throws a `Diagnostic` when the run cannot go on, such as on a full disk; no edit is lost.
 */
export function writeMigration(plan: MigrationPlan, options: WriteOptions): WriteResult {
  const { docsVersion } = options;
  const files =
    docsVersion === undefined
      ? [...under('docs', plan.docs), ...scaffoldSite(plan.site, plan.statics)]
      : [
          ...under(`versioned_docs/version-${docsVersion}`, plan.docs),
          ...scaffoldVersion(plan.site, docsVersion),
        ];
  return writeFiles([...files, ...under('static', plan.statics)], options);
}

function under(folder: string, files: OutputFile[]): OutputFile[] {
  return files.map(({ path, contents }) => ({ path: `${folder}/${path}`, contents }));
}
