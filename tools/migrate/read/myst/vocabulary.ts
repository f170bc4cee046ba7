import { didYouMean, UsageError } from '../../../diagnostics/index.ts';
import type { Settings } from '../../../sphinx/settings.ts';
import type { Directive, OptionKinds, Role } from './declarations.ts';
import type { DirectiveEntry, Entry, Expansion, KnownSyntax, NodeExpander, RoleEntry } from './expansion.ts';

/** Other names for a directive or role that demyst knows. Unlike a declaration, it fits in JSON. */
export interface Alias {
  names: readonly string[];
  like: string;
}

/** The directives and roles of the user's own. */
export interface CustomSyntax {
  directives?: readonly (Directive | Alias)[] | undefined;
  roles?: readonly (Role | Alias)[] | undefined;
}

/** The MyST that one codemod converts, and the neutral nodes that it stands for. */
export interface Syntax {
  codemod: string;
  directives?: Directive<OptionKinds, Expansion>[];
  roles?: Role<Expansion>[];
  expand?: NodeExpander;
}

/** The codemod that stands for the user's own directives and roles. */
const customCodemod = 'custom';

export class Vocabulary implements KnownSyntax {
  readonly directives = new Map<string, DirectiveEntry>();
  readonly expanders: NodeExpander[];
  readonly reads: (codemod: string) => boolean;
  private readonly roles = new Map<string, RoleEntry>();
  private readonly patterns: RoleEntry[] = [];

  constructor(syntax: readonly Syntax[], custom: CustomSyntax, reads: (codemod: string) => boolean) {
    this.reads = reads;
    this.expanders = syntax.flatMap(({ codemod, expand }) => (expand && reads(codemod) ? expand : []));
    for (const { codemod, directives = [], roles = [] } of [
      ...syntax,
      { ...custom, codemod: customCodemod },
    ]) {
      for (const directive of directives) register(this.directives, directive, codemod);
      for (const role of roles) {
        register(this.roles, role, codemod);
        if ('matches' in role) this.patterns.push({ declaration: role, name: '', codemod });
      }
    }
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
