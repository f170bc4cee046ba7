import type { Place } from '../diagnostics/index.ts';

/** What every reader produces and every page is made from. It is plain JSON, and `--emit-schema` saves it. */
export interface Reference {
  title: string;
  format: SchemaFormat;
  /** The version of the software described, if the input states it. */
  version?: string | undefined;
  description?: Markdown | undefined;
  facts?: Fact[] | undefined;
  lists?: ItemList[] | undefined;
  /** How a JSON Schema's `$ref`s were read. That decides entries' names, so earlier versions must follow it. */
  refs?: RefStyle | undefined;
  groups: Group[];
}

export const schemaFormats = [
  'nextflow-source',
  'nextflow-plugin',
  'nextflow-parameters',
  'json-schema',
  'crd',
  'openapi',
] as const;
export type SchemaFormat = (typeof schemaFormats)[number];

export const refStyles = ['expand', 'link'] as const;
export type RefStyle = (typeof refStyles)[number];

/** Entries that belong together: a section of a small reference, a page of a large one. */
export interface Group {
  title: string;
  /** Set when the title is a name from the schema, such as a config scope's. */
  isName?: boolean | undefined;
  /** Groups of one category share a folder. */
  category?: string | undefined;
  description?: Markdown | undefined;
  deprecated?: boolean | undefined;
  facts?: Fact[] | undefined;
  examples?: Example[] | undefined;
  entries: Entry[];
}

/** Each kind of entry, with what a report calls one and several of them. */
export const entryKinds = {
  directive: ['process directive', 'process directives'],
  'task-property': ['task property', 'task properties'],
  scope: ['config scope', 'config scopes'],
  option: ['config option', 'config options'],
  flag: ['feature flag', 'feature flags'],
  function: ['function', 'functions'],
  factory: ['channel factory', 'channel factories'],
  operator: ['operator', 'operators'],
  parameter: ['parameter', 'parameters'],
  property: ['property', 'properties'],
  definition: ['definition', 'definitions'],
  operation: ['operation', 'operations'],
  webhook: ['webhook', 'webhooks'],
  'security-scheme': ['security scheme', 'security schemes'],
} as const;
export type EntryKind = keyof typeof entryKinds;

export interface Entry extends Item {
  kind: EntryKind;
  /** Tells apart entries of one name and kind, such as a field in two versions of a CRD. */
  namespace?: string | undefined;
  /** Folded away on the page. */
  hidden?: boolean | undefined;
  /** One for each overload. */
  signatures?: string[] | undefined;
}

/** Something named and described: an entry, or a part of one such as a query parameter. */
export interface Item extends Details {
  name: string;
  /** The condition on which a nameless item applies. */
  when?: Span[] | undefined;
}

export interface Details {
  title?: string | undefined;
  type?: Span[] | undefined;
  required?: boolean | undefined;
  default?: Span[] | undefined;
  values?: AllowedValue[] | undefined;
  /** Constraints, and anything else that fits on a labelled line. */
  facts?: Fact[] | undefined;
  deprecated?: boolean | undefined;
  description?: Markdown | undefined;
  lists?: ItemList[] | undefined;
  examples?: Example[] | undefined;
  /** Where the input declares it. It is not saved. */
  locate?: (() => Place) | undefined;
}

export interface ItemList {
  title: string;
  items: Item[];
}

/** The lists whose items have no names: a value's alternatives, and what holds for it only on a condition. */
export const formListTitle = 'Forms';
export const caseListTitle = 'By case';

/** What a function's author says of the parameters in its signatures. */
export const parameterListTitle = 'Parameters';

/** The one fact that is prose, and so may be reworded. */
export const errorMessageLabel = 'If invalid';

export interface Fact {
  label: string;
  value: Span[];
}

export interface AllowedValue {
  value: string;
  description?: Markdown | undefined;
}

export interface Example {
  title?: string | undefined;
  language: string;
  code: string;
}

/** Plain text, or code that may link to a URL or to the entry of that name in the same reference. */
export type Span = string | CodeSpan;

export interface CodeSpan {
  code: string;
  entry?: string | undefined;
  url?: string | undefined;
}

/** Text by the schema's author. It may hold MyST, and anything that is unsafe in MDX. */
export type Markdown = string;

export function entriesOf(reference: Reference): Entry[] {
  return reference.groups.flatMap((group) => group.entries);
}

/** What stays the same about an entry from one version to the next. */
export function entryKey({ kind, namespace = '', name }: Entry): string {
  return `${kind}\n${namespace}\n${name}`;
}
