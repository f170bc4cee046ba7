import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail, plural, unsupported } from '../errors.ts';
import { describe, show } from './format.ts';
import { NamedArguments, ValueMap } from './map.ts';
import { isNumeric, type Numeric, toInteger } from './numbers.ts';
import { Callable, isTruthy, ScriptObject, type Value } from './value.ts';

/**
 * The arguments of a call to a built-in. It notes which were read, so that a form of the call that the built-in
 * does not know is reported, and not taken for a simpler one.
 */
export class Args {
  readonly name: string;
  readonly #values: Value[];
  #read = 0;

  constructor(name: string, values: Value[]) {
    this.name = name;
    this.#values = [...values];
  }

  get length(): number {
    return this.#values.length;
  }

  /** Looks without reading. */
  peek(index: number): Value | undefined {
    return this.#values[index];
  }

  value(index: number): Value {
    const value = this.#values[index];
    if (value === undefined) fail(`${this.name}() needs at least ${plural(index + 1, 'argument')}.`);
    this.#read = Math.max(this.#read, index + 1);
    return value;
  }

  rest(from = 0): Value[] {
    this.#read = this.length;
    return this.#values.slice(from);
  }

  string(index: number, fallback?: string): string {
    if (fallback !== undefined && index >= this.length) return fallback;
    const value = this.value(index);
    return typeof value === 'string' ? value : this.wrong(index, 'a String');
  }

  number(index: number): Numeric {
    const value = this.value(index);
    return isNumeric(value) ? value : this.wrong(index, 'a number');
  }

  integer(index: number, fallback?: number): number {
    return fallback !== undefined && index >= this.length ? fallback : Number(toInteger(this.number(index)));
  }

  boolean(index: number, fallback: boolean): boolean {
    if (index >= this.length) return fallback;
    const value = this.value(index);
    return typeof value === 'boolean' ? value : this.wrong(index, 'true or false');
  }

  list(index: number): Value[] {
    return itemsOf(this.value(index)) ?? this.wrong(index, 'a collection');
  }

  map(index: number): ValueMap {
    const value = this.value(index);
    return value instanceof ValueMap ? value : this.wrong(index, 'a Map');
  }

  /** Takes the last argument away if it is a closure. */
  optionalClosure(): Callable | undefined {
    return this.#values.at(-1) instanceof Callable ? (this.#values.pop() as Callable) : undefined;
  }

  closure(): Callable {
    return this.optionalClosure() ?? fail(`${this.name}() needs a closure, such as { v -> ... }.`);
  }

  /** Takes the named arguments away. */
  named(): ValueMap | undefined {
    return this.#values[0] instanceof NamedArguments ? (this.#values.shift() as ValueMap) : undefined;
  }

  options(known: string[], outsideSubset: string[] = []): Options {
    const given = this.#values[0] instanceof ValueMap ? (this.#values.shift() as ValueMap) : new ValueMap();
    return new Options(`${this.name}()`, given, known, outsideSubset);
  }

  wrong(index: number, wanted: string): never {
    return fail(`${this.name}() needs ${wanted}, but got ${describe(this.#values[index] ?? null)}.`);
  }

  checkAllRead(): void {
    const extra = this.#values[this.#read];
    if (extra !== undefined) unsupported(`Passing ${describe(extra)} to ${this.name}()`);
  }
}

export class Options {
  readonly #owner: string;
  readonly #given: ValueMap;

  constructor(owner: string, given: ValueMap, known: string[], outsideSubset: string[] = []) {
    this.#owner = owner;
    this.#given = given;
    for (const name of given.keys().map(show)) {
      if (outsideSubset.includes(name)) unsupported(`The option "${name}" of ${owner}`);
      if (known.includes(name)) continue;
      fail(
        `${owner} has no option "${name}".${didYouMean(name, known) || ` It takes: ${known.join(', ')}.`}`,
      );
    }
  }

  get(name: string): Value | undefined {
    return this.#given.get(name) ?? undefined;
  }

  flag(name: string, fallback = false): boolean {
    return isTruthy(this.get(name) ?? fallback);
  }

  text(name: string): string | undefined {
    const value = this.get(name);
    return value === undefined ? undefined : show(value);
  }

  count(name: string, least = 0): number | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (isNumeric(value) && toInteger(value) >= least) return Number(toInteger(value));
    return fail(
      `The option "${name}" of ${this.#owner} needs a number of ${least} or more, but got ${describe(value)}.`,
    );
  }
}

export function itemsOf(value: Value): Value[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof ScriptObject ? value.items() : undefined;
}

export function asList(value: Value): Value[] {
  return Array.isArray(value) ? value : [value];
}

/** Calls a built-in with these arguments, and checks that it used them all. */
export function withArgs<Result>(name: string, values: Value[], call: (args: Args) => Result): Result {
  const args = new Args(name, values);
  const result = call(args);
  if (result !== undefined) args.checkAllRead();
  return result;
}
