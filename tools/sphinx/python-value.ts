import type { SyntaxNode } from '@lezer/common';

/** What an expression evaluates to when only Python could tell. */
export const unknown = Symbol('unknown');

export interface PythonScope {
  source: string;
  variables: Map<string, unknown>;
  /** Called for each part of a value that had to be left out. */
  onUnknown(): void;
}

export function partsOf(node: SyntaxNode): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    if (child.name !== 'Comment') parts.push(child);
  return parts;
}

export function isDictionary(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// `a = a + a`, forty times over, must not fill the memory.
const longestValue = 1_000_000;

/** Evaluates literals, known names and their sums. A list or dictionary keeps the entries that are known. */
export function evaluate(node: SyntaxNode, scope: PythonScope): unknown {
  const text = scope.source.slice(node.from, node.to);
  const parts = partsOf(node);
  switch (node.name) {
    case 'None':
      return null;
    case 'Boolean':
      return text === 'True';
    case 'Number':
      return Number(text.replaceAll('_', ''));
    case 'String':
    case 'FormatString':
      return stringValue(text, scope);
    case 'ContinuedString':
      return parts.map((part) => evaluate(part, scope)).reduce(add);
    case 'VariableName':
      return scope.variables.has(text) ? scope.variables.get(text) : unknown;
    case 'ParenthesizedExpression':
      return parts[1] ? evaluate(parts[1], scope) : unknown;
    case 'UnaryExpression':
      return /^-\d+$/.test(text) ? Number(text) : unknown;
    case 'BinaryExpression':
      return binary(parts, scope);
    case 'ArrayExpression':
    case 'SetExpression':
    case 'TupleExpression':
      return entriesOf(parts).flatMap((entry) => listEntry(entry, scope));
    case 'DictionaryExpression':
      return dictionary(entriesOf(parts), scope);
    case 'CallExpression':
      return text.startsWith('dict(') && parts[1] ? dictionary(entriesOf(partsOf(parts[1])), scope) : unknown;
    default:
      return unknown;
  }
}

export function add(left: unknown, right: unknown): unknown {
  const areStrings = typeof left === 'string' && typeof right === 'string';
  const sum = areStrings
    ? left + right
    : Array.isArray(left) && Array.isArray(right)
      ? left.concat(right)
      : unknown;
  return sum !== unknown && sum.length > longestValue ? unknown : sum;
}

function binary([left, operator, right]: SyntaxNode[], scope: PythonScope): unknown {
  if (!left || !operator || !right || scope.source[operator.from] !== '+') return unknown;
  const [first, second] = [evaluate(left, scope), evaluate(right, scope)];
  const known = [first, second].filter(Array.isArray);
  if (known.length !== 1) return add(first, second);
  scope.onUnknown();
  return known[0];
}

/** The parts between a pair of brackets, split at commas. */
export function entriesOf(parts: SyntaxNode[]): SyntaxNode[][] {
  const entries: SyntaxNode[][] = [[]];
  for (const part of parts.slice(1, -1)) {
    if (part.name === ',') entries.push([]);
    else entries.at(-1)?.push(part);
  }
  return entries.filter((entry) => entry.length > 0);
}

function listEntry(entry: SyntaxNode[], scope: PythonScope): unknown[] {
  const value = evaluate(entry.at(-1) as SyntaxNode, scope);
  if (entry.length === 1 && value !== unknown) return [value];
  if (Array.isArray(value)) return value;
  scope.onUnknown();
  return [];
}

function dictionary(entries: SyntaxNode[][], scope: PythonScope): Record<string, unknown> {
  const pairs = entries.flatMap((entry): Array<[string, unknown]> => {
    const [first, separator] = entry as [SyntaxNode, SyntaxNode?];
    const value = evaluate(entry.at(-1) as SyntaxNode, scope);
    if (entry.length < 3 && isDictionary(value)) return Object.entries(value);
    const key =
      separator?.name === 'AssignOp' ? scope.source.slice(first.from, first.to) : evaluate(first, scope);
    if (entry.length === 3 && typeof key === 'string' && value !== unknown) return [[key, value]];
    scope.onUnknown();
    return [];
  });
  return Object.fromEntries(pairs);
}

const escapes: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  n: '\n',
  r: '\r',
  t: '\t',
};

function stringValue(literal: string, scope: PythonScope): unknown {
  const [, prefix = '', , body = ''] = /^(\w*)("""|'''|"|')([\s\S]*)\2$/.exec(literal) ?? [];
  const value = /r/i.test(prefix)
    ? body
    : body.replace(
        /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[\s\S])/g,
        (match) =>
          match.length > 2
            ? String.fromCodePoint(Number.parseInt(match.slice(2), 16))
            : (escapes[match.charAt(1)] ?? match),
      );
  if (!/f/i.test(prefix)) return value;
  const pieces = value.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, at) => {
    if (at % 2 === 0) return piece;
    if (piece === '{{' || piece === '}}') return piece.charAt(0);
    const field = scope.variables.get(piece.slice(1, -1).trim());
    return typeof field === 'string' || typeof field === 'number' ? String(field) : unknown;
  });
  return pieces.reduce<unknown>(add, '');
}
