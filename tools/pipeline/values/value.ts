import { fail } from '../errors.ts';
import { checkListLength } from '../limits.ts';
import type { Args } from './args.ts';

/**
 * All that a script can hold. An integer is a `bigint`, and a `number` is a double. A script reaches an object
 * only through the methods below, never through its JavaScript properties.
 */
export type Value = null | boolean | bigint | number | string | Value[] | ScriptObject;

export abstract class ScriptObject {
  abstract readonly typeName: string;

  /** These return nothing for a member that the object lacks. */
  property(_name: string): Value | undefined {
    return undefined;
  }

  method(_name: string, _args: Args): Value | undefined {
    return undefined;
  }

  /** For "did you mean". */
  memberNames(): string[] {
    return [];
  }

  setProperty(name: string, _value: Value): void {
    fail(`Cannot set "${name}" on a ${this.typeName}.`);
  }

  /** Equal objects have the same key. Without one, an object equals only itself. */
  key(): string | undefined {
    return undefined;
  }

  items(): Value[] | undefined {
    return undefined;
  }

  isTruthy(): boolean {
    return true;
  }

  toString(): string {
    return this.typeName;
  }
}

export abstract class Callable extends ScriptObject {
  /** How many parameters it declares. */
  abstract readonly arity: number;
  abstract call(...args: Value[]): Value;
}

/** A kind of list. What `map`, `filter` and `slice` make of it is a plain list. */
class SpecialList extends Array<Value> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

export class ValueSet extends SpecialList {}

/** A collection whose order is an accident of timing, and so is left out of task hashes. */
export class Bag extends SpecialList {}

/** Staged files, which print with blanks between them. */
export class FileList extends Bag {}

export class Range extends SpecialList {
  first: Value = null;
  last: Value = null;
  exclusive = false;
}

export function fill<List extends Value[]>(list: List, items: Iterable<Value>): List {
  for (const item of items) checkListLength(list.push(item));
  return list;
}

export type Methods<Self> = Record<string, (self: Self, args: Args) => Value>;

/** A table's own entry: never one of `Object.prototype`. */
export function entryOf<Entry>(table: Record<string, Entry>, name: string): Entry | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function isTruthy(value: Value | undefined): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof ScriptObject ? value.isTruthy() : Boolean(value);
}

export function typeNameOf(value: Value): string {
  if (value === null) return 'null';
  if (value instanceof ScriptObject) return value.typeName;
  if (Array.isArray(value)) return value instanceof ValueSet ? 'Set' : value instanceof Bag ? 'Bag' : 'List';
  if (typeof value === 'bigint') return 'Integer';
  return typeof value === 'number' ? 'Float' : typeof value === 'string' ? 'String' : 'Boolean';
}
