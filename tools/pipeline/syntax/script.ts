import { didYouMean } from '../../diagnostics/suggest.ts';
import { unsupported } from '../errors.ts';
import type {
  Expression,
  FunctionNode,
  IncludeNode,
  OutputNode,
  Script,
  Statement,
  Variable,
} from './ast.ts';
import { Cursor } from './cursor.ts';
import { tokenize, tokenizeTemplate } from './lexer.ts';
import { parseString, parseVariable } from './primaries.ts';
import { parseProcess } from './process.ts';
import { type Source, textOf } from './source.ts';
import { parseBlock, parseStatement, parseStatements } from './statements.ts';
import { parseType, tryLeadingType } from './types.ts';
import { parseWorkflow } from './workflow.ts';

export function parseScript(source: Source): Script {
  const cursor = new Cursor(tokenize(source));
  const script: Script = {
    isTyped: false,
    includes: [],
    params: undefined,
    records: [],
    enums: [],
    functions: [],
    processes: [],
    workflows: [],
    outputs: [],
    statements: [],
  };
  cursor.lines(() => parseTopLevel(cursor, script));
  cursor.expectEnd();
  return { ...script, isTyped: enablesTypes(script) };
}

export function parseConfig(source: Source): Pick<Script, 'functions' | 'statements'> {
  const cursor = new Cursor(tokenize(source));
  const items = cursor.lines(() => tryFunction(cursor) ?? parseStatement(cursor));
  cursor.expectEnd();
  return {
    functions: items.filter((item): item is FunctionNode => !('kind' in item)),
    statements: items.filter((item) => 'kind' in item),
  };
}

/** A piece of code that declares nothing. */
export function parseStatementList(source: Source): Statement[] {
  const cursor = new Cursor(tokenize(source));
  const statements = parseStatements(cursor);
  cursor.expectEnd();
  return statements;
}

export function parseTemplate(source: Source): Expression {
  return parseString(new Cursor(tokenizeTemplate(source)));
}

function parseTopLevel(cursor: Cursor, script: Script): void {
  const { text: keyword, span } = cursor.peek();
  const named = cursor.peek(1).kind === 'name' && cursor.is('{', 2);
  const opens = cursor.is('{', 1);
  if (keyword === 'workflow' && (named || opens)) script.workflows.push(parseWorkflow(cursor));
  else if (keyword === 'include') script.includes.push(parseInclude(cursor));
  else if (keyword === 'import') parseImport(cursor);
  else if (keyword === 'agent' && named) unsupported('An agent', span);
  else if (keyword === 'process' && (named || opens) && cursor.accept(keyword)) {
    script.processes.push(parseProcess(cursor, enablesTypes(script)));
  } else if (keyword === 'params' && opens && cursor.accept(keyword)) {
    if (script.params) cursor.fail('A script can have only one params block.', span);
    script.params = parseFields(cursor);
  } else if (keyword === 'output' && opens && cursor.accept(keyword)) {
    script.outputs.push(...cursor.between('{', '}', () => cursor.lines(() => parseOutput(cursor))));
  } else if (keyword === 'record' && named && cursor.accept(keyword)) {
    script.records.push({ span, name: cursor.name(), fields: parseFields(cursor) });
  } else if (keyword === 'enum' && named && cursor.accept(keyword)) {
    script.enums.push({ span, name: cursor.name(), constants: cursor.list('{', '}', () => cursor.name()) });
  } else {
    const suggestion =
      named && keyword !== 'class' ? didYouMean(keyword, ['process', 'workflow', 'record']) : '';
    if (suggestion) cursor.fail(`Unknown declaration "${keyword}".${suggestion}`);
    const declared = tryFunction(cursor);
    if (declared) script.functions.push(declared);
    else script.statements.push(checkFlag(cursor, parseStatement(cursor)));
  }
}

function flagOf(statement: Statement): { name: string; value: string } | undefined {
  if (statement.kind !== 'expression' || statement.expression.kind !== 'assign') return undefined;
  return { name: textOf(statement.expression.target.span), value: textOf(statement.expression.value.span) };
}

function enablesTypes({ statements }: Script): boolean {
  return statements
    .map(flagOf)
    .some((flag) => flag?.name === 'nextflow.enable.types' && flag.value === 'true');
}

function checkFlag(cursor: Cursor, statement: Statement): Statement {
  const flag = flagOf(statement);
  if (flag?.name === 'nextflow.preview.types') {
    cursor.fail(
      '"nextflow.preview.types" is from an earlier preview. Write "nextflow.enable.types = true".',
      statement.span,
    );
  }
  if (flag?.name === 'nextflow.enable.dsl' && flag.value === '1') unsupported('DSL1', statement.span);
  return statement;
}

function parseFields(cursor: Cursor): Variable[] {
  return cursor.between('{', '}', () => cursor.lines(() => parseVariable(cursor)));
}

function parseInclude(cursor: Cursor): IncludeNode {
  cursor.next();
  const names = cursor.between('{', '}', () =>
    cursor.lines(() => {
      const { span } = cursor.peek();
      const name = cursor.name();
      return { name, alias: cursor.accept('as') ? cursor.name() : name, span };
    }),
  );
  cursor.expect('from');
  const from =
    cursor.peek().kind === 'string' ? parseString(cursor) : cursor.expected("a module's path in quotes");
  if (from.kind !== 'constant') unsupported('A variable in the path of an include', from.span);
  if (cursor.is('addParams') || (cursor.is('params') && cursor.onSameLine)) {
    unsupported(`"${cursor.peek().text}" on an include`, cursor.peek().span, 'Pass the values as inputs.');
  }
  return { names, from: String(from.value), span: from.span };
}

/** Classes are known by their simple names, so an import has nothing to add. An unknown one is reported where used. */
function parseImport(cursor: Cursor): void {
  const first = cursor.next();
  while (!cursor.atStatementEnd) {
    const { text } = cursor.next();
    if (text === 'static' || text === 'as') unsupported(`An import with "${text}"`, cursor.since(first));
  }
}

function parseOutput(cursor: Cursor): OutputNode {
  const { span } = cursor.peek();
  const name = cursor.name("an output's name");
  if (cursor.accept(':')) parseType(cursor);
  return { name, span, body: parseBlock(cursor) };
}

function tryFunction(cursor: Cursor): FunctionNode | undefined {
  const start = cursor.position;
  while (cursor.accept('static') || cursor.accept('private') || cursor.accept('def'));
  tryLeadingType(cursor);
  const { kind, span } = cursor.peek();
  if (cursor.position === start || kind !== 'name' || !cursor.is('(', 1) || cursor.peek(1).startsLine) {
    cursor.position = start;
    return undefined;
  }
  const name = cursor.name();
  const parameters = cursor.list('(', ')', () => parseVariable(cursor));
  if (cursor.accept('->')) parseType(cursor);
  return { name, span, parameters, body: parseBlock(cursor) };
}
