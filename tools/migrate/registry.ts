import { didYouMean, UsageError } from '../diagnostics/index.ts';
import type { Settings } from '../sphinx/settings.ts';
import type { Codemod } from './codemod.ts';
import type { Directive, OptionKinds, Role } from './declarations.ts';
import type { Expansion } from './expand/expansion.ts';
import type { Alias, ConvertOptions } from './options.ts';

export interface Entry<Declaration> {
  declaration: Declaration;
  /** The name that the declaration knows itself by, which for an alias is another. */
  name: string;
  codemod: string;
}

export type DirectiveEntry = Entry<Directive<OptionKinds, Expansion>>;
export type RoleEntry = Entry<Role<Expansion>>;

/** The codemod that stands for the user's own directives and roles. */
export const customCodemod = 'custom';

/** The codemods of one run, and the directives and roles that they and the user declare. */
export class Registry {
  readonly enabled: Codemod[];
  readonly directives = new Map<string, DirectiveEntry>();
  private readonly roles = new Map<string, RoleEntry>();
  private readonly patterns: RoleEntry[] = [];
  private readonly names: Set<string>;

  constructor(
    codemods: readonly Codemod[],
    { only, skip = [], directives = [], roles = [] }: ConvertOptions,
  ) {
    const known = codemods.filter(({ isRequired }) => !isRequired).map(({ name }) => name);
    for (const name of [...(only ?? []), ...skip].filter((name) => !known.includes(name))) {
      throw new UsageError(
        `There is no codemod "${name}".${didYouMean(name, known)} The codemods are: ${known.join(', ')}.`,
      );
    }
    this.enabled = codemods.filter(
      ({ name, isRequired }) => isRequired || ((only?.includes(name) ?? true) && !skip.includes(name)),
    );
    this.names = new Set(this.enabled.map(({ name }) => name));
    for (const codemod of [...codemods, { name: customCodemod, directives, roles }]) {
      for (const directive of codemod.directives ?? []) register(this.directives, directive, codemod.name);
      for (const role of codemod.roles ?? []) {
        register(this.roles, role, codemod.name);
        if ('matches' in role) this.patterns.push({ declaration: role, name: '', codemod: codemod.name });
      }
    }
  }

  runs(codemod: string): boolean {
    return this.names.has(codemod);
  }

  role(name: string, settings: Settings): RoleEntry | undefined {
    const listed = this.roles.get(name.toLowerCase().replace(/^std:/, ''));
    // A project's extlinks may take the name of a built-in role.
    if (listed && (listed.codemod === customCodemod || !Object.hasOwn(settings.extlinks, name)))
      return listed;
    const entry = this.patterns.find(({ declaration }) => declaration.matches?.(name, settings));
    return entry ? { ...entry, name } : listed;
  }
}

function register<Declaration extends { names: readonly string[] }>(
  table: Map<string, Entry<Declaration>>,
  declaration: Declaration | Alias,
  codemod: string,
): void {
  for (const name of declaration.names.map((each) => each.toLowerCase())) {
    const entry = 'like' in declaration ? table.get(declaration.like) : { declaration, name };
    if (entry) table.set(name, { ...entry, codemod });
    else {
      const { like } = declaration as Alias;
      throw new UsageError(
        `"${name}" is declared to be like "${like}", which is not known.${didYouMean(like, table.keys())}`,
      );
    }
  }
}
