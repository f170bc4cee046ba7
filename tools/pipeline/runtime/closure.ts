import { fail, plural } from '../errors.ts';
import type { FunctionNode, Statement, Variable } from '../syntax/ast.ts';
import { type Span, textOf } from '../syntax/source.ts';
import { shorten, show } from '../values/format.ts';
import { MapEntry } from '../values/map.ts';
import { Callable, type Value } from '../values/value.ts';
import type { Interpreter } from './interpreter.ts';
import { Scope } from './scope.ts';

export interface Code {
  /** A function has a name. */
  name?: string;
  parameters: Variable[] | undefined;
  body: Statement[];
  span: Span;
}

export class Closure extends Callable {
  readonly typeName = 'Closure';
  readonly arity: number;
  readonly code: Code;
  readonly scope: Scope;
  readonly interpreter: Interpreter;

  constructor(interpreter: Interpreter, code: Code, scope: Scope) {
    super();
    this.interpreter = interpreter;
    this.code = code;
    this.scope = scope;
    this.arity = code.parameters?.length ?? 1;
  }

  call(...args: Value[]): Value {
    return this.interpreter.invoke(this.code.body, this.enter(args));
  }

  /** The same code, which also sees these variables: a config closure sees a task's inputs this way. */
  seeing(variables: Iterable<[string, Value]>): Closure {
    const scope = new Scope(this.scope);
    for (const [name, value] of variables) scope.define(name, value);
    return new Closure(this.interpreter, this.code, scope);
  }

  /** The scope of one call, with the parameters bound. */
  enter(given: Value[]): Scope {
    const scope = new Scope(this.scope);
    const parameters = this.code.parameters;
    if (!parameters) {
      if (given.length > 1) this.#reject(given);
      scope.define('it', given[0] ?? null);
      return scope;
    }
    const args = this.#spread(given);
    let optionals = args.length - parameters.filter(({ initial }) => !initial).length;
    if (optionals < 0 && parameters.length > 1) this.#reject(args);
    if (args.length > parameters.length) this.#reject(args);
    let next = 0;
    for (const { name, initial } of parameters) {
      scope.define(
        name,
        initial && optionals-- <= 0 ? this.interpreter.evaluate(initial, scope) : (args[next++] ?? null),
      );
    }
    return scope;
  }

  /** A closure of several parameters takes a list or a map's entry apart. */
  #spread(args: Value[]): Value[] {
    const [only] = args;
    if (args.length !== 1 || this.arity < 2 || this.code.parameters?.[1]?.initial) return args;
    return only instanceof MapEntry ? [...only.pair] : Array.isArray(only) ? only : args;
  }

  #reject(args: Value[]): never {
    const subject = this.code.name ? `${this.code.name}()` : 'This closure';
    const message = `${subject} takes ${plural(this.arity, 'value')}, but got ${args.length}: ${shorten(show(args))}`;
    return fail(message, this.code.name ? undefined : this.code.span);
  }

  override toString(): string {
    return this.code.name ?? textOf(this.code.span);
  }
}

/** Functions of one name, told apart by how many arguments they take. */
class Overloads extends Callable {
  readonly typeName = 'Function';
  readonly arity = 1;
  readonly #choices: [Closure, ...Closure[]];

  constructor(choices: [Closure, ...Closure[]]) {
    super();
    this.#choices = choices;
  }

  call(...args: Value[]): Value {
    return (this.#choices.find(({ arity }) => arity === args.length) ?? this.#choices[0]).call(...args);
  }
}

export function defineFunctions(interpreter: Interpreter, functions: FunctionNode[], scope: Scope): void {
  for (const { name } of functions) {
    const [first, ...others] = functions
      .filter((one) => one.name === name)
      .map((one) => new Closure(interpreter, one, scope));
    if (first) scope.define(name, others.length > 0 ? new Overloads([first, ...others]) : first);
  }
}
