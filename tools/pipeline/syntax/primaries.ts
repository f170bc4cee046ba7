import { unsupported } from '../errors.ts';
import type { ClosureLiteral, Expression, Variable } from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseArguments, parseExpression, parseUnary } from './expressions.ts';
import type { Token } from './lexer.ts';
import { parseStatements } from './statements.ts';
import { parseType, tryLeadingType } from './types.ts';

const constants = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const keywords = new Set([
  'def',
  'if',
  'else',
  'return',
  'for',
  'while',
  'try',
  'catch',
  'throw',
  'in',
  'case',
]);
const castTypes = /^(?:int|long|float|double|boolean|Integer|Long|Float|Double|String|List|Map|Set|Path)$/;

export function parsePrimary(cursor: Cursor): Expression {
  const token = cursor.peek();
  const { text, span } = token;
  if (token.kind === 'string') return parseString(cursor);
  if (token.kind === 'number') return { kind: 'number', text: cursor.next().text.replaceAll('_', ''), span };
  if (text === '(') return parseParenthesized(cursor);
  if (text === '[') return parseCollection(cursor);
  if (text === '{') return parseClosure(cursor);
  if (text === '@') unsupported('An annotation', span);
  if (text === 'switch') unsupported('A switch expression', span);
  if (token.kind !== 'name' || keywords.has(text)) cursor.expected('a value');
  cursor.next();
  if (text === 'new') {
    return { kind: 'new', type: parseType(cursor), args: parseArguments(cursor), span: cursor.since(token) };
  }
  if (cursor.is('->')) unsupported('A lambda', span, `Write a closure: { ${text} -> ... }.`);
  const value = constants.get(text);
  return value === undefined ? { kind: 'name', name: text, span } : { kind: 'constant', value, span };
}

export function parseString(cursor: Cursor): Expression {
  const { parts = [], span } = cursor.next();
  if (parts.length === 1 && typeof parts[0] === 'string') return { kind: 'constant', value: parts[0], span };
  return {
    kind: 'template',
    parts: parts.map((part) => (typeof part === 'string' ? part : parseInterpolation(part))),
    span,
  };
}

function parseInterpolation(tokens: Token[]): Expression {
  const cursor = new Cursor(tokens);
  const first = cursor.peek();
  if (cursor.is('->')) unsupported('Lazy interpolation', first.span);
  const body = parseStatements(cursor);
  cursor.expectEnd();
  if (body.length === 1 && body[0]?.kind === 'expression') return body[0].expression;
  const span = cursor.since(first);
  return {
    kind: 'call',
    callee: { kind: 'closure', parameters: [], body, span },
    args: { positional: [], named: [] },
    span,
  };
}

function parseParenthesized(cursor: Cursor): Expression {
  const first = cursor.peek();
  const after = cursor.peek(3);
  const startsOperand = after.text === '(' || (after.kind !== 'symbol' && after.kind !== 'end');
  if (castTypes.test(cursor.peek(1).text) && cursor.is(')', 2) && startsOperand && !after.startsLine) {
    const type = cursor.between('(', ')', () => parseType(cursor));
    return { kind: 'cast', type, operand: parseUnary(cursor), span: cursor.since(first) };
  }
  const [inner, ...others] = cursor.list('(', ')', () => parseExpression(cursor));
  if (cursor.is('->')) unsupported('A lambda', first.span, 'Write a closure: { a, b -> ... }.');
  if (!inner || others.length > 0)
    cursor.fail('Parentheses hold one value. A list is written [a, b].', cursor.since(first));
  return inner;
}

function parseCollection(cursor: Cursor): Expression {
  const first = cursor.peek();
  if (cursor.is(':', 1)) {
    cursor.between('[', ']', () => cursor.next());
    return { kind: 'map', entries: [], span: cursor.since(first) };
  }
  const { positional, named } = parseArguments(cursor, '[', ']');
  const span = cursor.since(first);
  if (named.length === 0) return { kind: 'list', items: positional, span };
  if (positional[0]) cursor.fail('Every entry of a map needs a key.', positional[0].span);
  return { kind: 'map', entries: named, span };
}

export function parseClosure(cursor: Cursor): ClosureLiteral {
  const first = cursor.peek();
  const closure = cursor.between('{', '}', () => ({
    parameters: hasParameters(cursor) ? parseClosureParameters(cursor) : undefined,
    body: parseStatements(cursor),
  }));
  return { kind: 'closure', ...closure, span: cursor.since(first) };
}

function hasParameters(cursor: Cursor): boolean {
  for (let ahead = 0; ; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (text === '->') return true;
    if (kind === 'end' || ['{', '}', '(', ';'].includes(text)) return false;
  }
}

function parseClosureParameters(cursor: Cursor): Variable[] {
  const parameters: Variable[] = [];
  while (!cursor.is('->')) {
    parameters.push(parseVariable(cursor));
    if (!cursor.accept(',')) break;
  }
  cursor.expect('->');
  return parameters;
}

/** `name`, `name: Type` or `Type name`, with an optional `= value`. */
export function parseVariable(cursor: Cursor, parseInitial = parseExpression): Variable {
  while (cursor.accept('def') || cursor.accept('final'));
  const leading = tryLeadingType(cursor);
  const { span } = cursor.peek();
  const name = cursor.name();
  if (cursor.is('..')) unsupported('A variable number of arguments', span);
  const type = leading ?? (cursor.accept(':') ? parseType(cursor) : undefined);
  return { name, type, initial: cursor.accept('=') ? parseInitial(cursor) : undefined, span };
}
