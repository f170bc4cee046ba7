import { fail, unsupported } from '../errors.ts';
import { resolve } from '../files/paths.ts';
import { checkListLength, checkStringLength } from '../limits.ts';
import { asList, itemsOf, withArgs } from './args.ts';
import { compare, equals, keyOf, setOf } from './equality.ts';
import { describe, show } from './format.ts';
import { GroupKey, ValueMap } from './map.ts';
import { BuiltIn } from './namespace.ts';
import { calculate, isNumeric, toDouble, toInteger } from './numbers.ts';
import { PathValue } from './path.ts';
import { Matcher, Pattern } from './regex.ts';
import { TypeValue } from './type-value.ts';
import { Quantity } from './units.ts';
import { Callable, entryOf, fill, isTruthy, Range, ScriptObject, type Value, ValueSet } from './value.ts';

const onAnything: Record<string, (left: Value, right: Value) => Value> = {
  '==': equals,
  '!=': (left, right) => !equals(left, right),
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '<': (left, right) => compare(left, right) < 0,
  '<=': (left, right) => compare(left, right) <= 0,
  '>': (left, right) => compare(left, right) > 0,
  '>=': (left, right) => compare(left, right) >= 0,
  '<=>': (left, right) => BigInt(compare(left, right)),
  in: (left, right) => isCase(right, left),
  '!in': (left, right) => !isCase(right, left),
  '=~': (left, right) => new Matcher(toPattern(right), show(left)),
  '==~': (left, right) => left !== null && toPattern(right).matchWhole(show(left)) !== undefined,
  '..': (left, right) => makeRange(left, right, false),
  '..<': (left, right) => makeRange(left, right, true),
};

export function applyBinary(operator: string, left: Value, right: Value): Value {
  const general = entryOf(onAnything, operator);
  if (general) return general(left, right);
  const result = onTypes(operator, left, right);
  return result === undefined
    ? fail(`Cannot apply "${operator}" to ${describe(left)} and ${describe(right)}.`)
    : result;
}

function onTypes(operator: string, left: Value, right: Value): Value | undefined {
  if (isNumeric(left) && isNumeric(right)) return calculate(operator, left, right);
  if (left instanceof GroupKey) return onTypes(operator, left.target, right);
  if (typeof left === 'string') return onString(operator, left, right);
  if (Array.isArray(left)) return onList(operator, left, right);
  if (left instanceof ValueMap) return onMap(operator, left, right);
  if (left instanceof PathValue) return onPath(operator, left, right);
  if (left instanceof Quantity) return onQuantity(operator, left, right);
  if (right instanceof Quantity && operator === '*') return onQuantity(operator, right, left);
  if (left instanceof Callable && right instanceof Callable && (operator === '>>' || operator === '<<')) {
    const [first, second] = operator === '>>' ? [left, right] : [right, left];
    return new BuiltIn('closure', (args) => second.call(first.call(...args.rest())), first.arity);
  }
  if (left instanceof ScriptObject && operator === '<<')
    return withArgs('leftShift', [right], (args) => left.method('leftShift', args));
  if (typeof left === 'boolean' && typeof right === 'boolean') {
    return { '&': left && right, '|': left || right, '^': left !== right }[operator];
  }
  const joinsText = operator === '+' && typeof right === 'string' && (left === null || isNumeric(left));
  return joinsText ? show(left) + right : undefined;
}

function onString(operator: string, left: string, right: Value): Value | undefined {
  // Groovy gives a buffer, which later appends would change.
  if (operator === '<<') unsupported('Appending to a string with "<<"', undefined, 'Use "+".');
  if (operator === '+') {
    const text = show(right);
    checkStringLength(left.length + text.length);
    return left + text;
  }
  if (operator === '-')
    return right instanceof Pattern ? right.replace(left, () => '', 1) : left.replace(show(right), '');
  if (operator !== '*' || !isNumeric(right)) return undefined;
  checkStringLength(left.length * repeatCount(right));
  return left.repeat(repeatCount(right));
}

function repeatCount(count: Value): number {
  return isNumeric(count) && toInteger(count) >= 0n
    ? Number(toInteger(count))
    : fail(`Cannot repeat ${show(count)} times.`);
}

function onList(operator: string, left: Value[], right: Value): Value | undefined {
  if (operator === '<<') return append(left, [right]);
  if (operator === '+') return sameKind(left, fill([...left], asList(right)));
  if (operator === '-') {
    const unwanted = new Set(asList(right).map(keyOf));
    return sameKind(
      left,
      left.filter((item) => !unwanted.has(keyOf(item))),
    );
  }
  if (operator !== '*') return undefined;
  const length = left.length * repeatCount(right);
  checkListLength(length);
  return Array.from({ length }, (_, index) => left[index % left.length] ?? null);
}

export function append(list: Value[], items: Value[]): Value[] {
  if (!(list instanceof ValueSet)) return fill(list, [...items]);
  const present = new Set(list.map(keyOf));
  return fill(
    list,
    setOf(items).filter((item) => !present.has(keyOf(item))),
  );
}

export function sameKind(model: Value[], items: Value[]): Value[] {
  return model instanceof ValueSet ? setOf(items) : items;
}

function onMap(operator: string, left: ValueMap, right: Value): Value | undefined {
  if (right instanceof GroupKey) return onMap(operator, left, right.target);
  if (!(right instanceof ValueMap)) return undefined;
  if (operator === '+') return left.with([...left.entries(), ...right.entries()]);
  if (operator === '-') {
    return left.with(
      left.entries().filter(([key, value]) => !right.has(key) || !equals(right.read(key), value)),
    );
  }
  if (operator !== '<<') return undefined;
  for (const [key, value] of right.entries()) left.set(key, value);
  return left;
}

function onPath(operator: string, left: PathValue, right: Value): Value | undefined {
  if (operator === '/') return left.at(resolve(left.toString(), show(right)));
  if (operator === '+') return left.at(left.toString() + show(right));
  if (operator !== '<<') return undefined;
  const before = left.files.kind(left.absolute) ? left.files.readText(left.absolute) : '';
  left.files.write(left.absolute, before + show(right));
  return left;
}

function onQuantity(operator: string, left: Quantity, right: Value): Value | undefined {
  if (
    right instanceof Quantity &&
    right.typeName === left.typeName &&
    (operator === '+' || operator === '-')
  ) {
    return left.withAmount(operator === '+' ? left.amount + right.amount : left.amount - right.amount);
  }
  if (!isNumeric(right) || (operator !== '*' && operator !== '/')) return undefined;
  return left.withAmount(operator === '*' ? left.amount * toDouble(right) : left.amount / toDouble(right));
}

export function toPattern(value: Value): Pattern {
  return value instanceof Pattern ? value : new Pattern(show(value));
}

/** Groovy's test for `in`, `case`, `grep` and `filter`. */
export function isCase(criterion: Value, value: Value): boolean {
  if (criterion instanceof Callable) return isTruthy(criterion.call(value));
  if (criterion instanceof Pattern) return value !== null && criterion.matchWhole(show(value)) !== undefined;
  if (criterion instanceof TypeValue) return criterion.accepts(value);
  if (criterion instanceof ValueMap) return isTruthy(criterion.get(value));
  if (typeof criterion === 'string') return value !== null && criterion === show(value);
  return (itemsOf(criterion) ?? [criterion]).some((item) => equals(item, value));
}

export function makeRange(first: Value, last: Value, exclusive: boolean): Range {
  const range = Object.assign(new Range(), { first, last, exclusive });
  const { distance, itemAt } = rangeSteps(first, last);
  const length = Math.floor(Math.abs(distance)) + Number(!exclusive || !Number.isInteger(distance));
  checkListLength(length);
  for (let step = 0; step < length; step++) range.push(itemAt(distance < 0 ? -step : step));
  return range;
}

function rangeSteps(first: Value, last: Value): { distance: number; itemAt(step: number): Value } {
  if (isNumeric(first) && isNumeric(last)) {
    return {
      distance: toDouble(last) - toDouble(first),
      itemAt: (step) => calculate('+', first, BigInt(step)) ?? null,
    };
  }
  if (
    typeof first === 'string' &&
    typeof last === 'string' &&
    first &&
    first.slice(0, -1) === last.slice(0, -1)
  ) {
    const code = (text: string): number => text.charCodeAt(text.length - 1);
    return {
      distance: code(last) - code(first),
      itemAt: (step) => first.slice(0, -1) + String.fromCharCode(code(first) + step),
    };
  }
  return fail(`Cannot make a range from ${describe(first)} to ${describe(last)}.`);
}
