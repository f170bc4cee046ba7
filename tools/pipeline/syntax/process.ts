import { unsupported } from '../errors.ts';
import type { Arguments, Command, Expression, ProcessNode, Section, TypedInput, Variable } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseArguments, parseBareArguments, parseExpression } from './expressions.ts';
import { parseVariable } from './primaries.ts';
import { atSection, parseNamedOutput, rejectUnknownSection } from './sections.ts';
import { parseStatements } from './statements.ts';

const sections = ['input', 'stage', 'output', 'topic', 'when', 'script', 'shell', 'exec', 'stub'];
const qualifiers = ['val', 'path', 'file', 'env', 'stdin', 'each', 'tuple'];
const enableTypes = 'Put "nextflow.enable.types = true" at the top of this script.';
const legacyInTyped = 'With "nextflow.enable.types = true", every process in the script must be typed';

export function parseProcess(cursor: Cursor, typed: boolean): ProcessNode {
  const { span } = cursor.peek();
  const process: ProcessNode = {
    name: cursor.name("the process's name"),
    span,
    typed,
    directives: [],
    legacyInputs: [],
    legacyOutputs: [],
    inputs: [],
    outputs: [],
    stage: [],
    topics: [],
    when: [],
    mode: 'script',
    body: { statements: [], span },
    stub: undefined,
  };
  cursor.between('{', '}', () => {
    process.directives = declarations(cursor, () => parseProcessCommand(cursor));
    const seen = new Set<string>();
    while (!cursor.is('}') && cursor.peek().kind !== 'end') {
      const label = cursor.peek();
      // The `script:` label may be left out.
      const section = atSection(cursor, sections) ? label.text : 'script';
      if (section === label.text) cursor.position += 2;
      const role = section === 'shell' || section === 'exec' ? 'script' : section;
      if (seen.has(role)) cursor.fail(`Process ${process.name} has a second ${role} section.`, label.span);
      if (!typed && (role === 'stage' || role === 'topic')) {
        cursor.fail(`Only a typed process has a "${role}:" section. ${enableTypes}`, label.span);
      }
      seen.add(role);
      parseSection(cursor, process, section);
    }
    if (!seen.has('script'))
      cursor.fail(`Process ${process.name} needs a "script:" or "exec:" section.`, span);
  });
  return process;
}

function parseSection(cursor: Cursor, process: ProcessNode, section: string): void {
  if (section === 'input' && process.typed)
    process.inputs = declarations(cursor, () => parseTypedInput(cursor));
  else if (section === 'input') process.legacyInputs = declarations(cursor, () => parseLegacy(cursor));
  else if (section === 'output' && process.typed) process.outputs = typedOutputs(cursor);
  else if (section === 'output') process.legacyOutputs = declarations(cursor, () => parseLegacy(cursor));
  else if (section === 'topic')
    process.topics = cursor.lines(
      () => parseTopic(cursor),
      () => atSection(cursor, sections),
    );
  else if (section === 'stage') process.stage = parseCode(cursor).statements;
  else if (section === 'when') process.when = parseCode(cursor).statements;
  else if (section === 'stub') process.stub = parseCode(cursor);
  else {
    process.mode = section as ProcessNode['mode'];
    process.body = parseCode(cursor);
  }
}

function declarations<Item>(cursor: Cursor, read: () => Item): Item[] {
  const startsScript = (): boolean =>
    cursor.peek().kind === 'string' || cursor.is('def') || cursor.is('template');
  return cursor.lines(
    () => {
      rejectUnknownSection(cursor, sections);
      return read();
    },
    () => atSection(cursor, sections) || startsScript(),
  );
}

function parseCode(cursor: Cursor): Section {
  const first = cursor.peek();
  const statements = parseStatements(cursor, () => {
    if (atSection(cursor, sections)) return true;
    rejectUnknownSection(cursor, sections);
    return false;
  });
  return { statements, span: cursor.since(first) };
}

function parseProcessCommand(cursor: Cursor): Command {
  const first = cursor.peek();
  if (cursor.is('if')) unsupported('An "if" among the directives, inputs or outputs', first.span);
  const name = cursor.name('a directive or a section');
  if (cursor.is('=') || cursor.is('.') || cursor.is(':')) {
    cursor.fail(`In a process, write "${name} <value>". The "=" form is for config files.`);
  }
  return { name, args: parseCommandArguments(cursor), span: cursor.since(first) };
}

function parseCommandArguments(cursor: Cursor): Arguments {
  if (cursor.atStatementEnd || atSection(cursor, sections)) return { positional: [], named: [] };
  if (cursor.is('(')) {
    const start = cursor.position;
    const args = parseArguments(cursor);
    if (cursor.accept(',')) return parseBareArguments(cursor, args);
    if (cursor.peek().kind !== 'symbol' || cursor.atStatementEnd) return args;
    // The parentheses only grouped, as in `memory (a + b) * 2`.
    cursor.position = start;
  }
  return parseBareArguments(cursor);
}

function parseLegacy(cursor: Cursor): Command {
  const typed = cursor.is(':', 1) || cursor.is('=', 1) || cursor.is('record') || cursor.is('(');
  if (typed || (cursor.is('tuple') && cursor.is('(', 1) && cursor.is(':', 3))) {
    cursor.fail(`This is the syntax of a typed process. ${enableTypes}`);
  }
  const command = parseProcessCommand(cursor);
  if (cursor.is('from') || cursor.is('into')) {
    unsupported(`DSL1's "${cursor.peek().text}"`, cursor.peek().span, 'Connect processes in a workflow.');
  }
  return command;
}

function parseTypedInput(cursor: Cursor): TypedInput {
  const first = cursor.peek();
  if (cursor.is('(')) {
    cursor.fail('"(a, b): Tuple<A,B>" is from an earlier preview. Write "tuple(a: A, b: B)".');
  }
  if ((first.text === 'tuple' || first.text === 'record') && cursor.is('(', 1) && !cursor.is('(', 3)) {
    cursor.next();
    const fields = cursor.list('(', ')', () => parseTypedName(cursor));
    return { form: first.text, fields, span: cursor.since(first) };
  }
  if (qualifiers.includes(first.text) && !cursor.is(':', 1)) {
    cursor.fail(`${legacyInTyped}: write "name: Type" in place of "${first.text}".`);
  }
  const variable = parseTypedName(cursor);
  if (cursor.is('{')) {
    cursor.fail(
      '"x: Record { ... }" is from an earlier preview. Write "record(a: A, b: B)", or declare a record type.',
      first.span,
    );
  }
  return { form: 'single', variable, span: cursor.since(first) };
}

function parseTypedName(cursor: Cursor): Variable {
  const variable = parseVariable(cursor);
  if (variable.initial) cursor.fail('A process input cannot have a default value.', variable.initial.span);
  return variable;
}

function typedOutputs(cursor: Cursor): ProcessNode['outputs'] {
  return cursor.lines(
    () => {
      rejectUnknownSection(cursor, sections);
      const bare = cursor.peek(1).kind !== 'symbol' && !cursor.peek(1).startsLine;
      if (
        (cursor.is('val') || cursor.is('path') || cursor.is('tuple')) &&
        (bare || (!cursor.is('tuple') && cursor.is('(', 1)))
      ) {
        cursor.fail(`${legacyInTyped}: an output is a value, such as file('a.txt') or tuple(id, stdout()).`);
      }
      return parseNamedOutput(cursor);
    },
    () => atSection(cursor, sections),
  );
}

function parseTopic(cursor: Cursor): { value: Expression; topic: Expression } {
  const line = parseExpression(cursor);
  if (line.kind !== 'binary' || line.operator !== '>>')
    cursor.fail('Write a topic as "value >> \'name\'".', line.span);
  return { value: line.left, topic: line.right };
}
