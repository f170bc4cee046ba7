import { at, fail, locate, PipelineError } from '../errors.ts';
import { ExceptionValue, ThrownError } from '../stdlib/classes.ts';
import { readIndex } from '../stdlib/members.ts';
import { cast } from '../stdlib/types.ts';
import type { Statement, Variable } from '../syntax/ast.ts';
import { textOf } from '../syntax/source.ts';
import { itemsOf } from '../values/args.ts';
import { isCase } from '../values/arithmetic.ts';
import { describe, show } from '../values/format.ts';
import { PathValue } from '../values/path.ts';
import { isTruthy, type Value } from '../values/value.ts';
import type { Interpreter } from './interpreter.ts';
import { Scope } from './scope.ts';

/** A `return`, `break` or `continue`, on its way out to what it applies to. */
export class Jump {
  readonly kind: 'return' | 'break' | 'continue';
  readonly value: Value;

  constructor(kind: Jump['kind'], value: Value = null) {
    this.kind = kind;
    this.value = value;
  }
}

type Outcome = Value | Jump;
type Of<Kind> = Extract<Statement, { kind: Kind }>;

export function executeAll(interpreter: Interpreter, body: Statement[], scope: Scope): Outcome {
  let outcome: Outcome = null;
  for (const statement of body) {
    try {
      outcome = execute(interpreter, statement, scope);
    } catch (error) {
      throw locate(error, statement.span);
    }
    if (outcome instanceof Jump) break;
  }
  return outcome;
}

function execute(interpreter: Interpreter, node: Statement, scope: Scope): Outcome {
  switch (node.kind) {
    case 'expression':
      return interpreter.evaluate(node.expression, scope);
    case 'declare':
      return node.variables.map((variable) => declare(interpreter, variable, scope)).at(-1) ?? null;
    case 'destructure':
      return destructure(interpreter, node, scope);
    case 'if': {
      const branch = isTruthy(interpreter.evaluate(node.test, scope)) ? node.consequent : node.alternative;
      return executeAll(interpreter, branch, new Scope(scope));
    }
    case 'for-in':
      return forIn(interpreter, node, scope);
    case 'loop':
      return loop(interpreter, node, new Scope(scope));
    case 'switch':
      return choose(interpreter, node, scope);
    case 'try':
      return attemptAndCleanUp(interpreter, node, scope);
    case 'return':
      return new Jump('return', node.value && interpreter.evaluate(node.value, scope));
    case 'break':
    case 'continue':
      return new Jump(node.kind);
    case 'throw': {
      const thrown = interpreter.evaluate(node.value, scope);
      if (thrown instanceof ExceptionValue) throw new ThrownError(thrown);
      return fail(
        `Only an exception can be thrown, not ${describe(thrown)}. Use error() to stop with a message.`,
      );
    }
    case 'assert': {
      if (isTruthy(interpreter.evaluate(node.test, scope))) return null;
      const reason = node.message ? show(interpreter.evaluate(node.message, scope)) : textOf(node.test.span);
      throw new ThrownError(new ExceptionValue('AssertionError', `Assertion failed: ${reason}`));
    }
    case 'label':
      return null;
  }
}

/** Groovy converts what is assigned to a variable of these types. */
const convertingTypes = /^(?:int|long|Integer|Long|float|double|Float|Double|String|Set|boolean)$/;

function declare(interpreter: Interpreter, { name, type, initial }: Variable, scope: Scope): Value {
  const given = initial
    ? interpreter.evaluate(initial, scope)
    : type && /^(?:int|long)$/.test(type.name)
      ? 0n
      : null;
  scope.declare(
    name,
    given,
    type && convertingTypes.test(type.name)
      ? (value): Value => cast(value, type, () => undefined)
      : undefined,
  );
  return scope.lookup(name) ?? null;
}

function destructure(interpreter: Interpreter, node: Of<'destructure'>, scope: Scope): Value {
  const value = interpreter.evaluate(node.value, scope);
  for (const [index, name] of node.names.entries()) {
    scope[node.declares ? 'declare' : 'assign'](
      name,
      at(node.value.span, () => readIndex(value, BigInt(index))),
    );
  }
  return value;
}

function forIn(interpreter: Interpreter, node: Of<'for-in'>, scope: Scope): Outcome {
  const source = interpreter.evaluate(node.items, scope);
  const items =
    typeof source === 'string'
      ? [...source]
      : source === null
        ? []
        : source instanceof PathValue
          ? source.names
          : itemsOf(source);
  for (const item of items ?? fail(`Cannot loop over ${describe(source)}.`, node.items.span)) {
    interpreter.host.meter.step();
    const inner = new Scope(scope);
    inner.define(node.name, item);
    const outcome = executeAll(interpreter, node.body, inner);
    if (outcome instanceof Jump && outcome.kind !== 'continue') return afterBreak(outcome);
  }
  return null;
}

function loop(interpreter: Interpreter, node: Of<'loop'>, scope: Scope): Outcome {
  executeAll(interpreter, node.setup, scope);
  while (!node.test || isTruthy(interpreter.evaluate(node.test, scope))) {
    interpreter.host.meter.step();
    const outcome = executeAll(interpreter, node.body, new Scope(scope));
    if (outcome instanceof Jump && outcome.kind !== 'continue') return afterBreak(outcome);
    executeAll(interpreter, node.update, scope);
  }
  return null;
}

function afterBreak(jump: Jump): Outcome {
  return jump.kind === 'break' ? null : jump;
}

function choose(interpreter: Interpreter, { subject, cases }: Of<'switch'>, scope: Scope): Outcome {
  const value = interpreter.evaluate(subject, scope);
  const match = cases.findIndex(({ test }) => test && isCase(interpreter.evaluate(test, scope), value));
  const first = match < 0 ? cases.findIndex(({ test }) => !test) : match;
  const statements = first < 0 ? [] : cases.slice(first).flatMap(({ body }) => body);
  // Stopping short of the `break` keeps the value of the statement before it.
  const end = statements.findIndex(({ kind }) => kind === 'break');
  const outcome = executeAll(interpreter, end < 0 ? statements : statements.slice(0, end), new Scope(scope));
  return outcome instanceof Jump ? afterBreak(outcome) : outcome;
}

function attempt(interpreter: Interpreter, node: Of<'try'>, scope: Scope): Outcome {
  try {
    return executeAll(interpreter, node.body, new Scope(scope));
  } catch (error) {
    // A script cannot catch its way past a limit, or hide that something is unsupported.
    if (!(error instanceof PipelineError) || error.kind !== 'script') throw error;
    const clause = node.catches.find(({ types }) => types.some((type) => isSubclass(error.javaClass, type)));
    if (!clause) throw error;
    const inner = new Scope(scope);
    inner.define(
      clause.name,
      error instanceof ThrownError ? error.exception : new ExceptionValue(error.javaClass, error.message),
    );
    return executeAll(interpreter, clause.body, inner);
  }
}

/** A `return` in `finally` replaces whatever came before. */
function attemptAndCleanUp(interpreter: Interpreter, node: Of<'try'>, scope: Scope): Outcome {
  const cleanUp = (): Outcome => executeAll(interpreter, node.cleanup, new Scope(scope));
  let outcome: Outcome;
  try {
    outcome = attempt(interpreter, node, scope);
  } catch (error) {
    const jump = cleanUp();
    if (jump instanceof Jump && error instanceof PipelineError && error.kind === 'script') return jump;
    throw error;
  }
  const jump = cleanUp();
  return jump instanceof Jump ? jump : outcome;
}

const superclasses = new Map([
  ['NumberFormatException', 'IllegalArgumentException'],
  ['StringIndexOutOfBoundsException', 'IndexOutOfBoundsException'],
  ['NoSuchFileException', 'FileNotFoundException'],
  ['FileNotFoundException', 'IOException'],
  ['IOException', 'Exception'],
  ['RuntimeException', 'Exception'],
  ['Exception', 'Throwable'],
  ['Error', 'Throwable'],
]);

function isSubclass(name: string, ancestor: string): boolean {
  if (name === ancestor || name === 'Throwable') return name === ancestor;
  return isSubclass(
    superclasses.get(name) ?? (name.endsWith('Error') ? 'Error' : 'RuntimeException'),
    ancestor,
  );
}
