import { unsupported } from '../errors.ts';
import type { CatchClause, Expression, Statement, SwitchCase, Variable } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseCommand, parseExpression } from './expressions.ts';
import { parseVariable } from './primaries.ts';
import { parseType, tryLeadingType } from './types.ts';

export function parseStatements(cursor: Cursor, stop?: () => boolean): Statement[] {
  return cursor.lines(() => parseStatement(cursor), stop);
}

export function parseBlock(cursor: Cursor): Statement[] {
  return cursor.between('{', '}', () => parseStatements(cursor));
}

/** A statement without its span, read from just after its keyword. */
type Unplaced = Statement extends infer One ? (One extends Statement ? Omit<One, 'span'> : never) : never;

const byKeyword = new Map<string, (cursor: Cursor) => Unplaced>([
  ['def', parseDeclaration],
  ['final', parseDeclaration],
  ['if', parseIf],
  ['for', parseFor],
  ['switch', parseSwitch],
  ['try', parseTry],
  [
    'while',
    (cursor) => ({ kind: 'loop', setup: [], test: parseTest(cursor), update: [], body: parseBody(cursor) }),
  ],
  [
    'return',
    (cursor) => ({ kind: 'return', value: cursor.atStatementEnd ? undefined : parseCommand(cursor) }),
  ],
  ['throw', (cursor) => ({ kind: 'throw', value: parseExpression(cursor) })],
  ['assert', parseAssert],
  ['break', (cursor) => parseJump(cursor, 'break')],
  ['continue', (cursor) => parseJump(cursor, 'continue')],
]);

const unsupportedKeywords = new Map([
  ['class', 'A class declaration'],
  ['interface', 'An interface declaration'],
  ['trait', 'A trait declaration'],
  ['do', 'A do-while loop'],
  ['synchronized', 'A synchronized block'],
]);

export function parseStatement(cursor: Cursor): Statement {
  const first = cursor.peek();
  return { ...parseUnplaced(cursor), span: cursor.since(first) } as Statement;
}

function parseUnplaced(cursor: Cursor): Unplaced {
  const { kind, text, span } = cursor.peek();
  if (kind === 'name' && cursor.is(':', 1)) {
    cursor.position += 2;
    return { kind: 'label', name: text };
  }
  const parse = byKeyword.get(text);
  if (parse) {
    cursor.next();
    return parse(cursor);
  }
  const construct = unsupportedKeywords.get(text);
  if (construct) unsupported(construct, span);
  if (
    startsTypedDeclaration(cursor) ||
    (text === 'var' && cursor.peek(1).kind === 'name' && cursor.accept('var'))
  ) {
    return parseDeclaration(cursor);
  }
  if (text === '(' && cursor.is(',', 2)) return parseDestructuring(cursor, false);
  return { kind: 'expression', expression: parseCommand(cursor) };
}

function startsTypedDeclaration(cursor: Cursor): boolean {
  const start = cursor.position;
  const type = tryLeadingType(cursor);
  // Without a value, `ALIGN reads` is a call to a process.
  const found = type !== undefined && (cursor.is('=', 1) || /[a-z]/.test(type.name));
  cursor.position = start;
  return found;
}

function parseDeclaration(cursor: Cursor): Unplaced {
  if (cursor.is('(')) return parseDestructuring(cursor, true);
  const variables: Variable[] = [];
  do variables.push(parseVariable(cursor, parseCommand));
  while (cursor.accept(','));
  if (cursor.is('(') && cursor.onSameLine)
    cursor.fail('A function can be declared only at the top level of a script.');
  return { kind: 'declare', variables };
}

function parseDestructuring(cursor: Cursor, declares: boolean): Unplaced {
  const names = cursor.list('(', ')', () => parseVariable(cursor).name);
  cursor.expect('=');
  return { kind: 'destructure', names, value: parseCommand(cursor), declares };
}

function parseTest(cursor: Cursor): Expression {
  return cursor.between('(', ')', () => parseExpression(cursor));
}

function parseBody(cursor: Cursor): Statement[] {
  return cursor.is('{') ? parseBlock(cursor) : [parseStatement(cursor)];
}

function parseIf(cursor: Cursor): Unplaced {
  const test = parseTest(cursor);
  const consequent = parseBody(cursor);
  if (cursor.is('else', 1)) cursor.accept(';');
  return { kind: 'if', test, consequent, alternative: cursor.accept('else') ? parseBody(cursor) : [] };
}

function parseFor(cursor: Cursor): Unplaced {
  const head = cursor.between('(', ')', () => {
    const start = cursor.position;
    if (!cursor.accept('def')) tryLeadingType(cursor);
    if (cursor.is('in', 1) || cursor.is(':', 1)) {
      const name = cursor.name();
      cursor.next();
      return { kind: 'for-in', name, items: parseExpression(cursor) } as const;
    }
    cursor.position = start;
    const setup = cursor.is(';') ? [] : [parseStatement(cursor)];
    cursor.expect(';');
    const test = cursor.is(';') ? undefined : parseExpression(cursor);
    cursor.expect(';');
    const update: Statement[] = [];
    while (!cursor.is(')') && (update.length === 0 || cursor.accept(',')))
      update.push(parseStatement(cursor));
    return { kind: 'loop', setup, test, update } as const;
  });
  return { ...head, body: parseBody(cursor) };
}

function parseSwitch(cursor: Cursor): Unplaced {
  const subject = parseTest(cursor);
  const atCase = (): boolean => cursor.is('case') || cursor.is('default');
  const cases: SwitchCase[] = [];
  cursor.between('{', '}', () => {
    while (atCase()) {
      if (cursor.is('->', 2)) unsupported('A switch with "->" cases', cursor.peek(2).span);
      const test = cursor.next().text === 'case' ? parseExpression(cursor) : undefined;
      cursor.expect(':');
      cases.push({ test, body: parseStatements(cursor, atCase) });
    }
  });
  return { kind: 'switch', subject, cases };
}

function parseTry(cursor: Cursor): Unplaced {
  if (cursor.is('(')) unsupported('A try with resources', cursor.peek().span);
  const body = parseBlock(cursor);
  const catches: CatchClause[] = [];
  while (cursor.accept('catch')) {
    const caught = cursor.between('(', ')', () => {
      const types: string[] = [];
      while (cursor.is('|', 1)) {
        types.push(parseType(cursor).name);
        cursor.next();
      }
      const { name, type } = parseVariable(cursor);
      while (cursor.accept('|')) types.push(parseType(cursor).name);
      return { name, types: [...types, type?.name ?? 'Exception'] };
    });
    catches.push({ ...caught, body: parseBlock(cursor) });
  }
  return { kind: 'try', body, catches, cleanup: cursor.accept('finally') ? parseBlock(cursor) : [] };
}

function parseAssert(cursor: Cursor): Unplaced {
  const test = parseExpression(cursor);
  const hasMessage = cursor.accept(':') || cursor.accept(',');
  return { kind: 'assert', test, message: hasMessage ? parseExpression(cursor) : undefined };
}

function parseJump(cursor: Cursor, kind: 'break' | 'continue'): Unplaced {
  if (!cursor.atStatementEnd && !cursor.is('else')) unsupported(`A labelled ${kind}`, cursor.peek().span);
  return { kind };
}
