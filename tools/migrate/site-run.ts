import type { Diagnostic } from '../diagnostics/index.ts';
import type { PlanOptions } from './plan-site.ts';
import type { WriteOptions } from './write/index.ts';
import type { WriteResult } from './write/write-files.ts';

export type MigrateOptions = PlanOptions &
  Pick<WriteOptions, 'force' | 'dryRun' | 'docsVersion' | 'onlyPages'>;

export interface MigrateResult {
  pages: number;
  /** How many constructs each codemod converted. */
  converted: Record<string, number>;
  /** What happened to each file of the site. */
  files: Omit<WriteResult, 'diagnostics'>;
  diagnostics: Diagnostic[];
}
