import type { Expression, Place } from './ast.ts';
import { builtIns } from './functions.ts';
import type { Tokens } from './tokens.ts';

/** Loosest first. The empty operator is concatenation. */
const levels = [
  ['||'],
  ['&&'],
  ['in'],
  ['~', '!~'],
  ['<', '<=', '>', '>=', '==', '!='],
  ['|'],
  [''],
  ['+', '-'],
  ['*', '/', '%'],
];
const concatenation = levels.findIndex(([operator]) => operator === '');
const assignments = ['=', '+=', '-=', '*=', '/=', '%=', '^='];

export function isPlace(node: Expression): node is Place {
  return node.kind === 'variable' || node.kind === 'element' || node.kind === 'field';
}

/** Among the arguments of `print`, a `>` or a `|` starts the redirection. */
export function parseExpression(tokens: Tokens, isPrinted = false): Expression {
  const test = parseBinary(tokens, 0, isPrinted);
  if (!tokens.accept('?')) return test;
  const consequent = parseExpression(tokens);
  tokens.expect(':');
  return { kind: 'conditional', test, consequent, alternative: parseExpression(tokens, isPrinted) };
}

export function parseList(tokens: Tokens, close: string): Expression[] {
  const items: Expression[] = [];
  while (!tokens.is(close) && (items.length === 0 || tokens.accept(','))) {
    tokens.skip('\n');
    items.push(parseExpression(tokens));
    tokens.skip('\n');
  }
  tokens.expect(close);
  return items;
}

export function parseConcatenation(tokens: Tokens): Expression {
  return parseBinary(tokens, concatenation, true);
}

function startsOperand(tokens: Tokens): boolean {
  return (
    /^(?:number|string|name|call)$/.test(tokens.peek()?.kind ?? '') || tokens.is(['(', '$', '!', '++', '--'])
  );
}

function parseBinary(tokens: Tokens, level: number, isPrinted: boolean): Expression {
  const operators = levels[level];
  if (!operators) return parseUnary(tokens, isPrinted);
  let left = parseBinary(tokens, level + 1, isPrinted);
  while (!(isPrinted && tokens.is(['>', '|']))) {
    const operator = level === concatenation && startsOperand(tokens) ? '' : tokens.accept(operators);
    if (operator === undefined) break;
    if (operator === 'in')
      left = { kind: 'in', keys: left.kind === 'group' ? left.items : [left], name: tokens.name() };
    else if (operator === '|') {
      tokens.expect('getline');
      left = { kind: 'getline', target: parseTarget(tokens), command: left };
    } else left = { kind: 'binary', operator, left, right: parseBinary(tokens, level + 1, isPrinted) };
  }
  return left;
}

function parseUnary(tokens: Tokens, isPrinted: boolean): Expression {
  const operator = tokens.accept(['!', '-', '+']);
  if (operator) return { kind: 'unary', operator, operand: parseUnary(tokens, isPrinted) };
  let left = parsePrimary(tokens);
  if (isPlace(left) && tokens.is(assignments))
    return {
      kind: 'assign',
      operator: tokens.next().text.slice(0, -1),
      target: left,
      value: parseExpression(tokens, isPrinted),
    };
  if (isPlace(left) && tokens.is(['++', '--']))
    left = { kind: 'increment', step: tokens.next().text === '++' ? 1 : -1, isPrefix: false, target: left };
  return tokens.accept('^')
    ? { kind: 'binary', operator: '^', left, right: parseUnary(tokens, isPrinted) }
    : left;
}

function parseTarget(tokens: Tokens): Place | undefined {
  const target = tokens.peek()?.kind === 'name' || tokens.is('$') ? parsePrimary(tokens) : undefined;
  return target && (isPlace(target) ? target : tokens.fail());
}

function parsePrimary(tokens: Tokens): Expression {
  if (tokens.accept('$')) return { kind: 'field', index: parsePrimary(tokens) };
  if (tokens.accept('(')) return { kind: 'group', items: parseList(tokens, ')') };
  if (tokens.is(['++', '--']))
    return {
      kind: 'increment',
      step: tokens.next().text === '++' ? 1 : -1,
      isPrefix: true,
      target: parseTarget(tokens) ?? tokens.fail(),
    };
  if (tokens.accept('getline'))
    return {
      kind: 'getline',
      target: parseTarget(tokens),
      ...(tokens.accept('<') && { file: parsePrimary(tokens) }),
    };
  if (/^(?:symbol|keyword)$/.test(tokens.peek()?.kind ?? '')) tokens.fail();
  const { kind, text: name } = tokens.next();
  if (kind === 'number' || kind === 'string')
    return { kind: 'constant', value: kind === 'number' ? Number(name) : name };
  if (kind === 'regex') return { kind, source: name };
  if (kind === 'call' || builtIns.has(name))
    return { kind: 'call', name, args: tokens.accept('(') ? parseList(tokens, ')') : [] };
  return tokens.accept('[')
    ? { kind: 'element', name, keys: parseList(tokens, ']') }
    : { kind: 'variable', name };
}
