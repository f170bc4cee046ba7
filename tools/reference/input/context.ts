import type { Diagnostic } from '../../diagnostics/index.ts';
import type { RefStyle } from '../model.ts';

/** What the readers of one input share. */
export interface ReadContext {
  /** The folder that a `$ref` cannot leave. */
  root: string;
  /** Chosen by size when unset. */
  refs?: RefStyle | undefined;
  /** Receives warnings. Errors are thrown. */
  diagnostics: Diagnostic[];
  /** Receives every file that was needed, for a watcher. */
  files: Set<string>;
}
