import type { Span } from './source.ts';

type Node<Kind extends string, Fields = unknown> = { kind: Kind; span: Span } & Fields;

export interface TypeName {
  name: string;
  parameters: TypeName[];
  nullable: boolean;
  span: Span;
}

/** A parameter, a variable, a record's field or a typed input. */
export interface Variable {
  name: string;
  type?: TypeName | undefined;
  initial?: Expression | undefined;
  span: Span;
}

/** An entry with no key is `*: map`. */
export interface Entry {
  key: Expression | undefined;
  value: Expression;
}

export interface Arguments {
  positional: Expression[];
  named: Entry[];
}

/** `?.` gives null for null, and `*.` applies to each item. */
export type Access = '.' | '?.' | '*.';

export type Name = Node<'name', { name: string }>;
export type Call = Node<'call', { callee: Expression; args: Arguments }>;
export type Member = Node<'member', { target: Expression; name: Expression; access: Access }>;
export type Binary = Node<'binary', { operator: string; left: Expression; right: Expression }>;
/** With no `parameters`, it takes `it`. */
export type ClosureLiteral = Node<'closure', { parameters: Variable[] | undefined; body: Statement[] }>;

export type Expression =
  | Name
  | Call
  | Member
  | Binary
  | ClosureLiteral
  | Node<'constant', { value: string | boolean | null }>
  | Node<'number', { text: string }>
  | Node<'template', { parts: (string | Expression)[] }>
  | Node<'list', { items: Expression[] }>
  | Node<'map', { entries: Entry[] }>
  | Node<'spread', { operand: Expression }>
  | Node<'index', { target: Expression; index: Expression; safe: boolean }>
  | Node<'unary', { operator: string; operand: Expression }>
  | Node<'increment', { operator: '+' | '-'; target: Expression; prefix: boolean }>
  | Node<'conditional', { test: Expression; consequent: Expression; alternative: Expression }>
  | Node<'assign', { operator: string; target: Expression; value: Expression }>
  | Node<'cast', { operand: Expression; type: TypeName }>
  | Node<'instanceof', { operand: Expression; type: TypeName; negated: boolean }>
  | Node<'new', { type: TypeName; args: Arguments }>;

export interface SwitchCase {
  /** Absent for `default`. */
  test: Expression | undefined;
  body: Statement[];
}

export interface CatchClause {
  name: string;
  types: string[];
  body: Statement[];
}

export type Statement =
  | Node<'expression', { expression: Expression }>
  | Node<'declare', { variables: Variable[] }>
  | Node<'destructure', { names: string[]; value: Expression; declares: boolean }>
  | Node<'if', { test: Expression; consequent: Statement[]; alternative: Statement[] }>
  | Node<'for-in', { name: string; items: Expression; body: Statement[] }>
  | Node<'loop', { setup: Statement[]; test: Expression | undefined; update: Statement[]; body: Statement[] }>
  | Node<'switch', { subject: Expression; cases: SwitchCase[] }>
  | Node<'try', { body: Statement[]; catches: CatchClause[]; cleanup: Statement[] }>
  | Node<'return', { value: Expression | undefined }>
  | Node<'throw', { value: Expression }>
  | Node<'assert', { test: Expression; message: Expression | undefined }>
  | Node<'break'>
  | Node<'continue'>
  /** `name:`, which marks the statements after it, as in `branch` and `withName`. */
  | Node<'label', { name: string }>;

/** A directive, or a legacy input or output: `name arguments`. */
export interface Command {
  name: string;
  args: Arguments;
  span: Span;
}

export type TypedInput =
  | { form: 'single'; variable: Variable; span: Span }
  | { form: 'tuple' | 'record'; fields: Variable[]; span: Span };

/** A typed output, or a line of `emit:` or `publish:`. */
export interface NamedOutput {
  name: string | undefined;
  type: TypeName | undefined;
  value: Expression;
  span: Span;
}

export interface Section {
  statements: Statement[];
  span: Span;
}

export interface ProcessNode {
  name: string;
  span: Span;
  typed: boolean;
  directives: Command[];
  legacyInputs: Command[];
  legacyOutputs: Command[];
  inputs: TypedInput[];
  outputs: NamedOutput[];
  stage: Statement[];
  topics: { value: Expression; topic: Expression }[];
  when: Statement[];
  mode: 'script' | 'shell' | 'exec';
  body: Section;
  stub: Section | undefined;
}

export interface WorkflowNode {
  /** Absent for the entry workflow. */
  name: string | undefined;
  span: Span;
  take: Variable[];
  main: Statement[];
  emit: NamedOutput[];
  publish: NamedOutput[];
  onComplete: Statement[];
  onError: Statement[];
}

export interface FunctionNode {
  name: string;
  span: Span;
  parameters: Variable[];
  body: Statement[];
}

export interface IncludeNode {
  names: { name: string; alias: string; span: Span }[];
  from: string;
  span: Span;
}

export interface OutputNode {
  name: string;
  span: Span;
  body: Statement[];
}

export interface Script {
  /** It has `nextflow.enable.types = true`. */
  isTyped: boolean;
  includes: IncludeNode[];
  params: Variable[] | undefined;
  records: { name: string; span: Span; fields: Variable[] }[];
  enums: { name: string; span: Span; constants: string[] }[];
  functions: FunctionNode[];
  processes: ProcessNode[];
  workflows: WorkflowNode[];
  outputs: OutputNode[];
  statements: Statement[];
}
