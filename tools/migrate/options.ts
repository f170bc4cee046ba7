import type { Inventory } from '../sphinx/inventory.ts';
import type { VersionTagNames } from './assemble/plan.ts';
import type { Directive, Role } from './declarations.ts';

export const definitionForms = ['headings', 'bold', 'list', 'dl'] as const;
export type DefinitionForm = (typeof definitionForms)[number];

/** Other names for a directive or role that demyst knows. Unlike a declaration, it fits in JSON. */
export interface Alias {
  names: readonly string[];
  like: string;
}

/** What decides how a page is converted. */
export interface ConvertOptions {
  definitions?: DefinitionForm | undefined;
  /** Pastes included code, instead of importing its file. */
  inlineIncludes?: boolean | undefined;
  /** Keeps each heading's GitHub-style slug as an anchor too, as the newest MyST-Parser serves it. */
  keepSlugs?: boolean | undefined;
  /** Names of codemods. */
  only?: readonly string[] | undefined;
  skip?: readonly string[] | undefined;
  versionTags?: Partial<VersionTagNames> | undefined;
  directives?: readonly (Directive | Alias)[] | undefined;
  roles?: readonly (Role | Alias)[] | undefined;
  /** Other projects' objects, by their names in `intersphinx_mapping`. */
  inventories?: Map<string, Inventory> | undefined;
}

export function versionTagNames({ versionTags }: Pick<ConvertOptions, 'versionTags'>): VersionTagNames {
  return {
    added: versionTags?.added ?? 'AddedInVersion',
    changed: versionTags?.changed ?? 'ChangedInVersion',
    deprecated: versionTags?.deprecated ?? 'DeprecatedInVersion',
  };
}
