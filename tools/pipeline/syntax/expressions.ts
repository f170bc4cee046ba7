import { unsupported } from '../errors.ts';
import type { Access, Arguments, Entry, Expression } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseClosure, parsePrimary, parseString } from './primaries.ts';
import { parseType } from './types.ts';

/** Loosest first. */
const levels = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['=~', '==~'],
  ['==', '!=', '<=>', '===', '!=='],
  ['<', '<=', '>', '>=', 'in', '!in', 'instanceof', '!instanceof', 'as'],
  ['<<', '>>', '>>>', '..', '..<'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
];
const precedence = new Map(
  levels.flatMap((operators, level) => operators.map((one) => [one, level] as const)),
);
const assignment = /^(?:[-+*/%&|^?]|\*\*|<<|>>)?=$/;

export function parseExpression(cursor: Cursor): Expression {
  const target = parseConditional(cursor);
  if (!assignment.test(cursor.peek().text)) return target;
  if (!['name', 'member', 'index'].includes(target.kind))
    cursor.fail('This cannot be assigned to.', target.span);
  const operator = cursor.next().text.slice(0, -1);
  return { kind: 'assign', operator, target, value: parseCommand(cursor), span: cursor.since(target) };
}

/** An expression, or a call without parentheses such as `println x`. */
export function parseCommand(cursor: Cursor): Expression {
  const callee = parseExpression(cursor);
  const { kind, text } = cursor.peek();
  const startsArgument =
    (kind !== 'symbol' && kind !== 'end' && text !== 'else') || text === '!' || text === '~';
  if (!startsArgument || cursor.atStatementEnd || (callee.kind !== 'name' && callee.kind !== 'member')) {
    return callee;
  }
  return { kind: 'call', callee, args: parseBareArguments(cursor), span: cursor.since(callee) };
}

export function parseBareArguments(
  cursor: Cursor,
  args: Arguments = { positional: [], named: [] },
): Arguments {
  do parseArgument(cursor, args);
  while (cursor.accept(','));
  return args;
}

export function parseArguments(cursor: Cursor, open = '(', close = ')'): Arguments {
  const args: Arguments = { positional: [], named: [] };
  cursor.list(open, close, () => parseArgument(cursor, args));
  return args;
}

function parseArgument(cursor: Cursor, { positional, named }: Arguments): void {
  const first = cursor.peek();
  if (cursor.accept('*')) {
    if (cursor.accept(':')) named.push({ key: undefined, value: parseExpression(cursor) });
    else positional.push({ kind: 'spread', operand: parseExpression(cursor), span: cursor.since(first) });
    return;
  }
  const key: Entry['key'] =
    first.kind === 'name' && cursor.is(':', 1)
      ? { kind: 'constant', value: cursor.next().text, span: first.span }
      : parseExpression(cursor);
  if (cursor.onSameLine && cursor.accept(':')) named.push({ key, value: parseExpression(cursor) });
  else positional.push(key);
}

function parseConditional(cursor: Cursor): Expression {
  const test = parseBinary(cursor, 0);
  if (cursor.accept('?:')) {
    return {
      kind: 'binary',
      operator: '?:',
      left: test,
      right: parseConditional(cursor),
      span: cursor.since(test),
    };
  }
  if (!cursor.accept('?')) return test;
  const consequent = parseExpression(cursor);
  cursor.expect(':');
  const alternative = parseConditional(cursor);
  return { kind: 'conditional', test, consequent, alternative, span: cursor.since(test) };
}

function parseBinary(cursor: Cursor, loosest: number): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const operator = cursor.peek().text;
    const level = precedence.get(operator);
    if (level === undefined || level < loosest) return left;
    // A sign at the start of a line starts a new statement. Any other operator continues the last.
    if ((operator === '+' || operator === '-') && !cursor.onSameLine) return left;
    cursor.next();
    if (operator === 'as') {
      left = { kind: 'cast', operand: left, type: parseType(cursor), span: cursor.since(left) };
    } else if (operator.endsWith('instanceof')) {
      const negated = operator.startsWith('!');
      left = {
        kind: 'instanceof',
        operand: left,
        type: parseType(cursor),
        negated,
        span: cursor.since(left),
      };
    } else {
      left = {
        kind: 'binary',
        operator,
        left,
        right: parseBinary(cursor, level + 1),
        span: cursor.since(left),
      };
    }
  }
}

export function parseUnary(cursor: Cursor): Expression {
  const first = cursor.peek();
  const operator = first.text;
  if (cursor.accept('++') || cursor.accept('--')) {
    const target = parseUnary(cursor);
    return { kind: 'increment', operator: signOf(operator), target, prefix: true, span: cursor.since(first) };
  }
  if (!['!', '~', '-', '+'].includes(operator)) return parsePostfix(cursor);
  cursor.next();
  // `-2 ** 2` is -4.
  const signed = operator === '-' || operator === '+';
  const operand = signed ? parseBinary(cursor, levels.length - 1) : parseUnary(cursor);
  return { kind: 'unary', operator, operand, span: cursor.since(first) };
}

function parsePostfix(cursor: Cursor): Expression {
  let expression = parsePrimary(cursor);
  for (let next = parseSuffix(cursor, expression); next; next = parseSuffix(cursor, expression)) {
    expression = next;
  }
  return expression;
}

function parseSuffix(cursor: Cursor, target: Expression): Expression | undefined {
  const { text, span, spaced } = cursor.peek();
  if (text === '.' || text === '?.' || text === '*.') return parseMember(cursor, target, text);
  if (text === '.&' || text === '::') unsupported(`A method reference ("${text}")`, span, 'Use a closure.');
  if (text === '.@') unsupported('Direct field access (".@")', span);
  if (text === '{' && ['name', 'member', 'call', 'constant', 'template'].includes(target.kind)) {
    const call = target.kind === 'call' ? target : { callee: target, args: { positional: [], named: [] } };
    const args = { ...call.args, positional: [...call.args.positional, parseClosure(cursor)] };
    return { kind: 'call', callee: call.callee, args, span: cursor.since(target) };
  }
  if (!cursor.onSameLine) return undefined;
  if (text === '(')
    return { kind: 'call', callee: target, args: parseArguments(cursor), span: cursor.since(target) };
  const safe = text === '?' && !spaced && cursor.is('[', 1) && !cursor.peek(1).spaced && cursor.accept('?');
  if (cursor.is('[')) {
    const items = cursor.list('[', ']', () => parseExpression(cursor));
    const index: Expression = items.length === 1 && items[0] ? items[0] : { kind: 'list', items, span };
    return { kind: 'index', target, index, safe, span: cursor.since(target) };
  }
  if (cursor.accept('++') || cursor.accept('--')) {
    return { kind: 'increment', operator: signOf(text), target, prefix: false, span: cursor.since(target) };
  }
  return undefined;
}

function parseMember(cursor: Cursor, target: Expression, access: Access): Expression {
  cursor.next();
  const { kind, span } = cursor.peek();
  const name: Expression =
    kind === 'string'
      ? parseString(cursor)
      : { kind: 'constant', value: cursor.name('a name after the dot'), span };
  return { kind: 'member', target, name, access, span: cursor.since(target) };
}

function signOf(operator: string): '+' | '-' {
  return operator === '++' ? '+' : '-';
}
