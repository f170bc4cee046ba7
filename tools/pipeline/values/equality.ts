import { fail } from '../errors.ts';
import { keepTime } from '../limits.ts';
import { describe, joinLimited } from './format.ts';
import { compareNumbers, isNumeric, toDouble } from './numbers.ts';
import { Quantity } from './units.ts';
import { fill, ScriptObject, type Value, ValueSet } from './value.ts';

const identities = new WeakMap<ScriptObject, number>();
let nextIdentity = 0;

/** The same text for equal values, and only for them. */
export function keyOf(value: Value): string {
  keepTime();
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof ValueSet) return `<${joinLimited(value.map(keyOf).sort(), String, ',')}>`;
  if (Array.isArray(value)) return `[${joinLimited(value, keyOf, ',')}]`;
  if (!(value instanceof ScriptObject)) return String(value);
  const key = value.key();
  if (key !== undefined) return key;
  if (!identities.has(value)) identities.set(value, nextIdentity++);
  return `#${identities.get(value)}`;
}

export function equals(left: Value, right: Value): boolean {
  keepTime();
  if (typeof left !== 'object' && typeof left === typeof right) return left === right;
  if (left === null || right === null) return left === right;
  return keyOf(left) === keyOf(right);
}

export function uniqueBy(items: Value[], by: (item: Value) => Value = (item) => item): Value[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(by(item))).size);
}

export function setOf(items: Value[]): ValueSet {
  return fill(new ValueSet(), uniqueBy(items));
}

/** An object that sorts as another value does. */
export abstract class Ordered extends ScriptObject {
  abstract sortKey(): Value;
}

export function compare(left: Value, right: Value): number {
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  if (typeof left === 'string' && typeof right === 'string') return left < right ? -1 : Number(left > right);
  if (left === null || right === null) return Number(right === null) - Number(left === null);
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if (left instanceof Ordered) return compare(left.sortKey(), right);
  if (right instanceof Ordered) return compare(left, right.sortKey());
  if (left instanceof Quantity && right instanceof Quantity && left.typeName === right.typeName) {
    return Math.sign(left.amount - right.amount);
  }
  if (left instanceof Quantity && isNumeric(right)) return Math.sign(left.amount - toDouble(right));
  if (isNumeric(left) && right instanceof Quantity) return Math.sign(toDouble(left) - right.amount);
  return fail(`Cannot compare ${describe(left)} with ${describe(right)}.`);
}

/** For sorting: as `compare`, but lists go item by item, and maps by their text. */
export function naturalOrder(left: Value, right: Value): number {
  if (Array.isArray(left) && Array.isArray(right)) {
    for (const [index, item] of left.entries()) {
      const order = index < right.length ? naturalOrder(item, right[index] ?? null) : 1;
      if (order !== 0) return order;
    }
    return Math.sign(left.length - right.length);
  }
  const collections =
    left instanceof ScriptObject && left.items() && right instanceof ScriptObject && right.items();
  return collections ? compare(keyOf(left), keyOf(right)) : compare(left, right);
}
