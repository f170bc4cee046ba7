import type { Value } from '../values/value.ts';

export class Scope {
  readonly variables = new Map<string, Value>();
  readonly parent: Scope | undefined;
  /** A script, a workflow and a task each keep the variables that are assigned in them without `def`. */
  readonly #isBinding: boolean;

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

  assign(name: string, value: Value): void {
    if (this.#isBinding || this.variables.has(name) || !this.parent) this.define(name, value);
    else this.parent.assign(name, value);
  }

  names(): string[] {
    return [...this.variables.keys(), ...(this.parent?.names() ?? [])];
  }
}
