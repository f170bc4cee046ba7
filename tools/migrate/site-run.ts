import type { Diagnostic } from '../diagnostics/index.ts';
import type { PlanOptions } from './plan-site.ts';
import type { FileOptions, PageChoice, WriteResult } from './write/types.ts';

export type MigrateOptions = PlanOptions & Omit<FileOptions, 'out'> & PageChoice;

export interface MigrateResult {
  pages: number;
  /** How many constructs each codemod converted. */
  converted: Record<string, number>;
  /** What happened to each file of the site. */
  files: Omit<WriteResult, 'diagnostics'>;
  diagnostics: Diagnostic[];
}
