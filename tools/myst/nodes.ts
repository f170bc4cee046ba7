import type {
  BlockContent,
  DefinitionContent,
  Literal,
  Node,
  Parent,
  PhrasingContent,
  RootContent,
} from 'mdast';

/** A fence named in braces. Its text stays unparsed, since only its declaration knows what the body holds. */
export interface MystDirective extends Literal {
  type: 'mystDirective';
  /** As written, without braces. Empty for a colon fence with no braces, which MyST reads as a `div`. */
  name: string;
  /** The rest of the opening line. */
  argument: string;
  /** The opening run of backticks, tildes or colons. */
  fence: string;
  closed: boolean;
  /** The lines of options, once the body has been parsed into `children`. */
  preamble?: string | undefined;
  children?: RootContent[] | undefined;
}

export interface MystRole extends Literal {
  type: 'mystRole';
  name: string;
}

/** `(label)=` */
export interface MystTarget extends Node {
  type: 'mystTarget';
  label: string;
}

/** `% text` */
export interface MystComment extends Literal {
  type: 'mystComment';
}

/** `+++ metadata` */
export interface MystBreak extends Literal {
  type: 'mystBreak';
}

/** `{{ expression }}` */
export interface MystSubstitution extends Literal {
  type: 'mystSubstitution';
}

/** `{#id .class key=value}`, for the block below it or the inline before it. */
export interface MystAttributes extends Literal {
  type: 'mystAttributes';
}

/** JSX, an expression or ESM in a half-converted `.mdx` file, which is kept as it is. */
export interface MdxSource extends Literal {
  type: 'mdxSource';
}

/** Terms, each followed by its descriptions. A field list has the same shape. */
export interface DefinitionList extends Parent {
  type: 'definitionList';
  kind: 'definitions' | 'fields';
  children: Array<DefinitionTerm | DefinitionDescription>;
}

export interface DefinitionTerm extends Parent {
  type: 'definitionTerm';
  children: PhrasingContent[];
}

export interface DefinitionDescription extends Parent {
  type: 'definitionDescription';
  children: Array<BlockContent | DefinitionContent>;
}

interface Inlines {
  mystRole: MystRole;
}

interface Blocks {
  mystDirective: MystDirective;
  mystComment: MystComment;
  mystBreak: MystBreak;
  definitionList: DefinitionList;
}

interface BlocksOrInlines {
  mystTarget: MystTarget;
  mystSubstitution: MystSubstitution;
  mystAttributes: MystAttributes;
  mdxSource: MdxSource;
}

declare module 'mdast' {
  interface PhrasingContentMap extends Inlines, BlocksOrInlines {}
  interface BlockContentMap extends Blocks, BlocksOrInlines {}
  interface RootContentMap extends Inlines, Blocks, BlocksOrInlines {
    definitionTerm: DefinitionTerm;
    definitionDescription: DefinitionDescription;
  }
  interface CodeData {
    /** The source has no closing fence. */
    unclosed?: boolean;
  }
}

declare module 'mdast-util-math' {
  interface MathData {
    /** From `$$ … $$ (label)`. */
    label?: string | undefined;
    /** Of an `amsmath` environment with no star. */
    isNumbered?: boolean | undefined;
  }
}
