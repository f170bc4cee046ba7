import type { Value } from '../values/value.ts';

export class Scope {
  readonly variables = new Map<string, Value>();
  readonly parent: Scope | undefined;
  /** A script, a workflow and a task each keep the variables that are assigned in them without `def`. */
  readonly #isBinding: boolean;
  /** The variables that a statement declared, each with how its type converts what it is given. */
  #declared: Map<string, (value: Value) => Value> | undefined;

  constructor(parent?: Scope, isBinding = false) {
    this.parent = parent;
    this.#isBinding = isBinding;
  }

  lookup(name: string): Value | undefined {
    const value = this.variables.get(name);
    return value === undefined ? this.parent?.lookup(name) : value;
  }

  /** The nearest value of this name that passes a test, so that a variable `file` does not hide `file()`. */
  find<Found extends Value>(name: string, test: (value: Value) => value is Found): Found | undefined {
    const value = this.variables.get(name);
    return value !== undefined && test(value) ? value : this.parent?.find(name, test);
  }

  define(name: string, value: Value): void {
    this.variables.set(name, value);
  }

  declare(name: string, value: Value, convert = (given: Value): Value => given): void {
    this.#declared ??= new Map();
    this.#declared.set(name, convert);
    this.define(name, convert(value));
  }

  assign(name: string, value: Value): void {
    const isOwn = this.variables.has(name) || (this.#isBinding && !this.#declares(name));
    if (isOwn || !this.parent) this.define(name, this.#declared?.get(name)?.(value) ?? value);
    else this.parent.assign(name, value);
  }

  #declares(name: string): boolean {
    if (this.variables.has(name)) return this.#declared?.has(name) ?? false;
    return this.parent ? this.parent.#declares(name) : false;
  }

  names(): string[] {
    return [...this.variables.keys(), ...(this.parent?.names() ?? [])];
  }
}
