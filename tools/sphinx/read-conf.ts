import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import {
  add,
  entriesOf,
  evaluate,
  isDictionary,
  type PythonScope,
  partsOf,
  unknown,
} from './python-value.ts';

export interface Conf {
  /** Each variable's value, as far as it can be told without running the file. */
  values: Record<string, unknown>;
  /** The variables that Python would compute, in whole or in part, and the line where it does. */
  computed: Map<string, number>;
  /** Lines with `from … import *`, which could set anything. */
  starImports: number[];
  /** The first line that is not Python. */
  syntaxError: number | undefined;
}

const blocks = new Set([
  'IfStatement',
  'ForStatement',
  'WhileStatement',
  'TryStatement',
  'WithStatement',
  'MatchStatement',
  'Body',
]);
const mutators = new Set([
  'append',
  'extend',
  'update',
  'add',
  'insert',
  'remove',
  'pop',
  'setdefault',
  'clear',
]);

/** Reads a `conf.py` without running it, since real ones import modules and call git. */
export function readConf(source: string): Conf {
  const variables = new Map<string, unknown>();
  const conf: Conf = { values: {}, computed: new Map(), starImports: [], syntaxError: undefined };
  const textOf = (node: SyntaxNode | undefined): string => (node ? source.slice(node.from, node.to) : '');
  const lineOf = (node: { from: number }): number => source.slice(0, node.from).split('\n').length;

  function run(statement: SyntaxNode, isConditional: boolean): void {
    const parts = partsOf(statement);
    if (blocks.has(statement.name)) for (const part of parts) run(part, true);
    if (statement.name === 'StatementGroup') for (const part of parts) run(part, isConditional);
    if (statement.name === 'ImportStatement') runImport(statement, parts);
    const isCall = statement.name === 'ExpressionStatement' && parts[0]?.name === 'CallExpression';
    const callee = isCall ? /^(\w+)\.(\w+)$/.exec(textOf(parts[0]?.firstChild ?? undefined)) : undefined;
    const targets = parts.filter(
      (_, at) =>
        /^(?:AssignOp|UpdateOp|TypeDef|,)$/.test(parts[at + 1]?.name ?? '') &&
        parts.slice(at).some(isOperator),
    );
    const names =
      callee && mutators.has(callee[2] ?? '')
        ? [callee[1]]
        : targets.map((target) => /^\w+/.exec(textOf(target))?.[0]);

    for (const [at, name] of names.entries()) {
      if (!name) continue;
      const scope: PythonScope = {
        source,
        variables,
        onUnknown: () => conf.computed.set(name, lineOf(statement)),
      };
      const isPlain = !callee && statement.name === 'AssignStatement' && targets[at]?.name === 'VariableName';
      if (isPlain && !isConditional) conf.computed.delete(name);
      const value = isConditional
        ? unknown
        : callee
          ? afterCall(name, callee[2], parts[0], scope)
          : afterAssignment(name, targets[at], parts, scope);
      if (value !== unknown) variables.set(name, value);
      else scope.onUnknown();
      // What a list or dictionary held before is still the best guess.
      if (value === unknown && isPlain && !isConditional) variables.delete(name);
    }
  }

  function runImport(statement: SyntaxNode, parts: SyntaxNode[]): void {
    if (parts[0]?.name !== 'from') return;
    if (textOf(statement).trimEnd().endsWith('*')) conf.starImports.push(lineOf(statement));
    for (const part of parts.slice(parts.findIndex(({ name }) => name === 'import'))) {
      if (part.name === 'VariableName' && part.nextSibling?.name !== 'as')
        conf.computed.set(textOf(part), lineOf(statement));
    }
  }

  const tree = parser.parse(source);
  tree.iterate({
    enter(node) {
      if (node.type.isError) conf.syntaxError ??= lineOf(node);
    },
  });
  for (const statement of partsOf(tree.topNode)) run(statement, false);
  return { ...conf, values: Object.fromEntries(variables) };
}

function isOperator({ name }: SyntaxNode): boolean {
  return name === 'AssignOp' || name === 'UpdateOp';
}

function afterAssignment(
  name: string,
  target: SyntaxNode | undefined,
  parts: SyntaxNode[],
  scope: PythonScope,
): unknown {
  const operator = parts.findLast(isOperator);
  if (!target || !operator || parts.some((part) => part.name === ',')) return unknown;
  const value = evaluate(parts.at(-1) as SyntaxNode, scope);
  const old = scope.variables.get(name);
  if (operator.name === 'UpdateOp')
    return scope.source[operator.from] === '+' ? add(old, value) : merge(old, value);
  if (target.name === 'VariableName') return value;
  const [owner, subscript] = partsOf(target);
  const [bracket, index] = subscript ? partsOf(subscript) : [];
  const key =
    owner?.name === 'VariableName' && bracket?.name === '[' && index ? evaluate(index, scope) : unknown;
  return typeof key === 'string' && value !== unknown ? merge(old, { [key]: value }) : unknown;
}

function afterCall(
  name: string,
  method: string | undefined,
  call: SyntaxNode | undefined,
  scope: PythonScope,
): unknown {
  const [entry] = call?.lastChild ? entriesOf(partsOf(call.lastChild)) : [];
  const value = entry?.length === 1 && entry[0] ? evaluate(entry[0], scope) : unknown;
  const old = scope.variables.get(name);
  if (value === unknown) return unknown;
  if (method === 'append' || method === 'add') return add(old, [value]);
  if (method === 'extend') return add(old, value);
  return method === 'update' ? merge(old, value) : unknown;
}

function merge(old: unknown, more: unknown): unknown {
  return isDictionary(old) && isDictionary(more) ? { ...old, ...more } : unknown;
}
