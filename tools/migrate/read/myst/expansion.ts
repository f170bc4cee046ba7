import type { Nodes, PhrasingContent, Root, RootContent } from 'mdast';
import type { Place } from '../../../diagnostics/index.ts';
import type { SourceFiles } from '../../../neutral/files.ts';
import type { PageLog } from '../../../neutral/log.ts';
import type { CrossReference } from '../../../neutral/nodes.ts';
import type { Page } from '../../../neutral/page.ts';
import type { IndexEntry } from '../../../sphinx/outline.ts';
import type { MystUse } from '../../../sphinx/record/record.ts';
import type { Settings } from '../../../sphinx/settings.ts';
import type { Context, Directive, OptionKinds, Role } from './declarations.ts';

/** What a piece of text inherits from the directives and includes around it. */
export interface TextScope {
  /** Where the construct in hand is written. */
  place: Place;
  /** Where the text that it parses next starts. */
  bodyStart: Place;
  /** The file that holds the text, which in an include is not the page's. */
  file: string;
  isMdx: boolean;
  depth: number;
  /** The includes and substitutions that led here. */
  trail: readonly string[];
  headingOffset?: number | undefined;
  /** The full name of the class whose description holds the text. */
  className?: string | undefined;
  /** The file from which pictures' paths start, if it is not the page. */
  picturesFrom?: string | undefined;
  /** The same for the links that start with a prefix. */
  linksFrom?: { file: string; prefix: string } | undefined;
}

/** What the project's Sphinx made of a page's constructs. */
export interface SphinxAnswers {
  /** Those that hold in `only`. */
  tags: string[];
  /** Call it for every construct, in order. What it returns gives the nodes, or nothing if Sphinx failed too. */
  ask(kind: MystUse['kind'], name: string, written: string, place: Place): () => RootContent[] | undefined;
  /** A notebook's cell: its outputs, below `shown` if Sphinx showed the input as it is. A removed input is empty. */
  cell(input: string, shown: RootContent[]): RootContent[];
}

export interface Entry<Declaration> {
  declaration: Declaration;
  /** The name that the declaration knows itself by, which for an alias is another. */
  name: string;
  codemod: string;
}

export type DirectiveEntry = Entry<Directive<OptionKinds, Expansion>>;
export type RoleEntry = Entry<Role<Expansion>>;

/** Sees each node as it is parsed, parents first. What it returns takes the node's place. */
export type NodeExpander = (node: RootContent, expansion: Expansion) => RootContent[] | undefined;

/** The directives and roles that a run knows, and which of them it reads. The others stay MyST. */
export interface KnownSyntax {
  readonly directives: ReadonlyMap<string, DirectiveEntry>;
  readonly expanders: readonly NodeExpander[];
  readonly reads: (codemod: string) => boolean;
  role(name: string, settings: Settings): RoleEntry | undefined;
}

/** What the MyST reader needs besides a page's text. */
export interface MystInputs {
  files: SourceFiles;
  vocabulary: KnownSyntax;
  sphinx?: SphinxAnswers | undefined;
}

/** What all the expansions of one page share. */
export interface Shared extends MystInputs, Pick<Page, 'source' | 'settings' | 'log'> {
  links: Set<string>;
  footnotes: Set<string>;
  spent: { characters: number; nestedCharacters: number; nested: number };
  /** From the latest `highlight` directive. */
  highlight: { language?: string | undefined; numberFrom?: number | undefined };
  /** Sphinx names the places of index entries `index-0`, `index-1`… */
  indexSerial: number;
  /** From the latest `module`, `currentmodule` and `program` directives. */
  owners: { module?: string | undefined; program?: string | undefined };
}

/** The `Context` of a built-in directive or role, which may know more than a user's. */
export interface Expansion extends Context {
  readonly scope: TextScope;
  readonly shared: Shared;
  readonly log: PageLog;
  with(changes: Partial<TextScope>): Expansion;
  /** The expansion of one construct. */
  at(node: Nodes): Expansion;
  /** The expansion of text that an include or a substitution brings in. Throws on a cycle, and past a limit. */
  into(key: string, shownAs: string, characters: number): Expansion;
  /** What Sphinx made of the construct in hand, to be fetched if demyst cannot convert it. */
  bySphinx(kind: MystUse['kind'], name: string, written: string): () => RootContent[] | undefined;
  /** A place that the general index lists. */
  indexTarget(indexEntries: IndexEntry[]): RootContent;
  reference(kind: string, name: string, words?: PhrasingContent[]): CrossReference;
  /** Reports an option, an argument or a body that a built-in directive cannot take. */
  warnOfOption(reason: string): void;
  expandChildren(parent: Nodes): void;
  parseTree(myst: string, options?: { inline?: boolean; frontMatter?: boolean }): Root;
  /** As in Sphinx, a path starts from the page. One that is only right for the included file is taken too. */
  findFile(path: string): string;
}
