import type { OutputFile } from '../assemble/plan.ts';
import type { Trail } from './moves.ts';

/** Changes a file that has no merge base, or adds to one as its owner might. The text is empty if there is no file. */
export type EditFile = (path: string, edit: (text: string) => string) => void;

/** The files of one conversion, with their paths in the site. */
export interface Conversion {
  /** The pages and their assets. */
  docs: OutputFile[];
  /** The rest, which names the pages. `moved` has the place of each file of `docs` that the owner has moved. */
  others(moved: Map<string, string>): OutputFile[];
}

/** What one run brings into a site. */
export interface Delivery extends Conversion {
  /** The name of its merge base. */
  version: string;
  /** The folder that holds `docs`. */
  folder: string;
  /** Only the changes since this conversion are brought in, and the stored merge base stays as it is. */
  since?: Conversion | undefined;
  /** Limits the run to these pages and their assets. */
  onlyPages?: string[] | undefined;
  /** Whether a page that is not in `docs` is still in the source, and could not be read. */
  isUnreadable?(page: string): boolean;
  /** The renames that the source's own redirects state. */
  declaredRenames?: Map<string, string>;
  /** Runs last. `added` lists the pages that are new to the site. */
  amend?(edit: EditFile, changes: { renamed: Trail[]; added: string[] }): void;
}
