import type { Nodes } from 'mdast';
import { reportFileProblem, type SourceFiles } from '../../neutral/files.ts';
import type { Address } from '../../neutral/nodes.ts';
import type { Mode, Page } from '../../neutral/page.ts';
import { docutilsId, sphinxId } from '../../sphinx/ids.ts';
import type { Inventory } from '../../sphinx/inventory.ts';
import type { Outline, Target } from '../../sphinx/outline.ts';
import { resolvePath } from '../../sphinx/paths.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';

/** What resolving one page needs besides that page. */
export interface ResolveInputs {
  index: ProjectIndex;
  mode: Mode;
  files: SourceFiles;
  /** Other projects' objects, by their names in `intersphinx_mapping`. */
  inventories?: Map<string, Inventory> | undefined;
}

/** The page in hand, among the others. */
export type Surroundings = ResolveInputs & Pick<Page, 'source' | 'isMdx' | 'settings' | 'log'>;

export const addressOf = ({ page, id }: Target): Address => ({ page, id });

export function topOf(outline: Outline): Target {
  return { kind: 'doc', name: outline.name, page: outline.name, id: undefined, title: outline.title };
}

/** A target by its name. On a page that an earlier run has converted, only its id is left to go by. */
export function findTarget(index: ProjectIndex, kind: string, name: string): Target | undefined {
  const id = kind === 'term' || kind === 'equation' ? sphinxId(`${kind}-${name}`) : docutilsId(name);
  const converted = index.target('id', id);
  return index.target(kind, name) ?? (converted?.place ? undefined : converted);
}

export function findPage(name: string, { source, index }: Surroundings): Target | undefined {
  const outline = index.page(resolvePath(source.path, name).replace(/^(?:\.\.\/)+/, ''));
  return outline && topOf(outline);
}

export function findAny(name: string, around: Surroundings): Target | undefined {
  const { index } = around;
  const kinds = index.kinds().filter((kind) => !/^(?:section|id|entry)$/.test(kind));
  const other = (): Target | undefined => kinds.map((kind) => index.target(kind, name)).find(Boolean);
  return index.target('label', name) ?? findPage(name, around) ?? other() ?? findTarget(index, 'label', name);
}

/** Reports a file that cannot be used. A lone text has no files to check. */
export function isMissing(file: string, at: Nodes, { mode, files, log }: Surroundings): boolean {
  return mode !== 'text' && reportFileProblem(file, at, files, log);
}
