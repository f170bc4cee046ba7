import type { Expression, Program, Statement } from './ast.ts';
import { parseConcatenation, parseExpression, parseList } from './expressions.ts';
import { Tokens } from './tokens.ts';

const separators = [';', '\n'];
const jumps = ['break', 'continue', 'next', 'nextfile', 'exit', 'return'] as const;

export function parseProgram(source: string): Program {
  const tokens = new Tokens(`${source}\n`);
  const program: Program = { begin: [], rules: [], end: [], functions: new Map() };
  for (tokens.skip(separators); tokens.peek(); tokens.skip(separators)) {
    if (tokens.accept('BEGIN')) program.begin.push(parseBlock(tokens));
    else if (tokens.accept('END')) program.end.push(parseBlock(tokens));
    else if (tokens.accept('function')) {
      const name = tokens.name();
      tokens.expect('(');
      const parameters = parseList(tokens, ')').map((node) =>
        node.kind === 'variable' ? node.name : tokens.fail(),
      );
      program.functions.set(name, { parameters, body: parseBlock(tokens) });
    } else {
      const pattern = tokens.is('{') ? undefined : parseExpression(tokens);
      const until = tokens.accept(',') ? parseExpression(tokens) : undefined;
      const action: Statement = tokens.is(separators)
        ? { kind: 'print', args: [], redirection: undefined }
        : parseBlock(tokens);
      program.rules.push({ pattern, until, action });
    }
  }
  return program;
}

function parseBlock(tokens: Tokens): Statement {
  const body: Statement[] = [];
  tokens.skip('\n');
  tokens.expect('{');
  for (tokens.skip(separators); !tokens.accept('}'); tokens.skip(separators))
    body.push(parseStatement(tokens));
  return { kind: 'block', body };
}

function parseUpTo(tokens: Tokens, close: string): Expression | undefined {
  tokens.skip('\n');
  const expression = tokens.is(close) ? undefined : parseExpression(tokens);
  tokens.expect(close);
  return expression;
}

function parseTest(tokens: Tokens): Expression {
  tokens.expect('(');
  return parseUpTo(tokens, ')') ?? tokens.fail();
}

function parseStatement(tokens: Tokens): Statement {
  tokens.skip('\n');
  if (tokens.is('{')) return parseBlock(tokens);
  if (tokens.accept(';')) return { kind: 'block', body: [] };
  if (tokens.accept('while')) return { kind: 'loop', test: parseTest(tokens), body: parseStatement(tokens) };
  if (tokens.accept('for')) return parseFor(tokens);
  if (tokens.accept('if')) {
    const [test, consequent] = [parseTest(tokens), parseStatement(tokens)];
    tokens.skip(separators);
    return {
      kind: 'if',
      test,
      consequent,
      alternative: tokens.accept('else') ? parseStatement(tokens) : undefined,
    };
  }
  const statement = parseSimple(tokens);
  if (!tokens.is('}') && !tokens.accept(separators)) tokens.fail();
  return statement;
}

function parseFor(tokens: Tokens): Statement {
  tokens.expect('(');
  if (tokens.is('in', 1) && tokens.is(')', 3)) {
    const variable = { kind: 'variable', name: tokens.name() } as const;
    tokens.expect('in');
    const name = tokens.name();
    tokens.expect(')');
    return { kind: 'for-in', variable, name, body: parseStatement(tokens) };
  }
  const [setup, test, update] = [...';;)'].map((close) => parseUpTo(tokens, close));
  return { kind: 'loop', setup, test, update, body: parseStatement(tokens) };
}

function parseSimple(tokens: Tokens): Statement {
  const ends = [...separators, '}'];
  const jump = jumps.find((word) => tokens.accept(word));
  if (jump) return { kind: jump, value: tokens.is(ends) ? undefined : parseExpression(tokens) };
  if (tokens.accept('delete'))
    return {
      kind: 'delete',
      name: tokens.name(),
      keys: tokens.accept('[') ? parseList(tokens, ']') : undefined,
    };
  if (tokens.accept('do')) {
    const body = parseStatement(tokens);
    tokens.skip(separators);
    tokens.expect('while');
    return { kind: 'loop', body, test: parseTest(tokens), testsLast: true };
  }
  const kind = (['print', 'printf'] as const).find((word) => tokens.accept(word));
  if (!kind) return { kind: 'expression', expression: parseExpression(tokens) };
  const modes = ['>', '>>', '|'];
  const args: Expression[] = [];
  while (!tokens.is([...ends, ...modes]) && (args.length === 0 || tokens.accept(',')))
    args.push(parseExpression(tokens, true));
  const mode = tokens.accept(modes);
  return {
    kind,
    args: args.length === 1 && args[0]?.kind === 'group' ? args[0].items : args,
    redirection: mode ? { mode, target: parseConcatenation(tokens) } : undefined,
  };
}
