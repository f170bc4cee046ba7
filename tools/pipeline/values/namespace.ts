import { type Args, withArgs } from './args.ts';
import { Callable, entryOf, ScriptObject, type Value } from './value.ts';

export type Functions = Record<string, (args: Args) => Value>;
export type Properties = Record<string, Value | (() => Value)>;

/** An object with a fixed set of members, such as `log` or `Math`. */
export class Namespace extends ScriptObject {
  readonly typeName: string;
  readonly #functions: Functions;
  readonly #properties: Properties;

  constructor(typeName: string, functions: Functions, properties: Properties = {}) {
    super();
    this.typeName = typeName;
    this.#functions = functions;
    this.#properties = properties;
  }

  override property(name: string): Value | undefined {
    const property = entryOf(this.#properties, name);
    return typeof property === 'function' ? property() : property;
  }

  override method(name: string, args: Args): Value | undefined {
    return entryOf(this.#functions, name)?.(args);
  }

  override memberNames(): string[] {
    return [...Object.keys(this.#functions), ...Object.keys(this.#properties)];
  }
}

export class BuiltIn extends Callable {
  readonly typeName = 'Function';
  readonly arity: number;
  readonly #name: string;
  readonly #body: (args: Args) => Value;

  constructor(name: string, body: (args: Args) => Value, arity = 1) {
    super();
    this.arity = arity;
    this.#name = name;
    this.#body = body;
  }

  call(...values: Value[]): Value {
    return withArgs(this.#name, values, this.#body);
  }
}
