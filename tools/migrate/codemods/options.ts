export const definitionForms = ['headings', 'bold', 'list', 'dl'] as const;
export type DefinitionForm = (typeof definitionForms)[number];

export interface VersionTagNames {
  added: string;
  changed: string;
  deprecated: string;
}

/** Names of codemods. */
export interface CodemodChoice {
  only?: readonly string[] | undefined;
  skip?: readonly string[] | undefined;
}

/** The choices of what neutral nodes become. */
export interface LowerOptions {
  definitions?: DefinitionForm | undefined;
  /** Pastes included code, instead of importing its file. */
  inlineIncludes?: boolean | undefined;
  versionTags?: Partial<VersionTagNames> | undefined;
}

export function versionTagNames({ versionTags }: Pick<LowerOptions, 'versionTags'>): VersionTagNames {
  return {
    added: versionTags?.added ?? 'AddedInVersion',
    changed: versionTags?.changed ?? 'ChangedInVersion',
    deprecated: versionTags?.deprecated ?? 'DeprecatedInVersion',
  };
}
