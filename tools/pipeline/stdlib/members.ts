import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail, failAs, PipelineError, unsupported } from '../errors.ts';
import { checkListLength } from '../limits.ts';
import { type Args, itemsOf, withArgs } from '../values/args.ts';
import { applyBinary, makeRange } from '../values/arithmetic.ts';
import { compare, equals } from '../values/equality.ts';
import { describe, show } from '../values/format.ts';
import { inspect } from '../values/inspect.ts';
import { GroupKey, MapEntry, ValueMap } from '../values/map.ts';
import { BuiltIn } from '../values/namespace.ts';
import { isNumeric, toDouble, toInteger } from '../values/numbers.ts';
import { PathValue } from '../values/path.ts';
import { withUnit } from '../values/units.ts';
import {
  Callable,
  entryOf,
  isTruthy,
  type Methods,
  Range,
  ScriptObject,
  typeNameOf,
  type Value,
} from '../values/value.ts';
import { iterableMethods } from './iterables.ts';
import { JavaClass } from './java-class.ts';
import { listMethods } from './lists.ts';
import { mapMethods } from './maps.ts';
import { numberMethods } from './numbers.ts';
import { pathMethods } from './paths.ts';
import { splitMethods } from './splitters.ts';
import { stringMethods } from './strings.ts';

const operatorNames = { plus: '+', minus: '-', multiply: '*', div: '/', power: '**', leftShift: '<<' };

const commonMethods: Methods<Value> = {
  ...Object.fromEntries(
    Object.entries(operatorNames).map(([name, operator]) => [
      name,
      (self: Value, args: Args) => applyBinary(operator, self, args.value(0)),
    ]),
  ),
  asBoolean: isTruthy,
  compareTo: (self, args) => BigInt(compare(self, args.value(0))),
  equals: (self, args) => equals(self, args.value(0)),
  getAt: (self, args) => readIndex(self, args.value(0)),
  getClass: (self) => new JavaClass(self),
  inspect,
  toString: (self: Value) => show(self),
};

const booleanMethods: Methods<boolean> = { toBoolean: (self) => self, booleanValue: (self) => self };

/** A table of methods, and what to call them on. */
type Binding = readonly [Methods<never>, () => unknown];

function bind<Self>(methods: Methods<Self>, self: () => Self): Binding {
  return [methods, self];
}

function bindingsOf(self: Value): Binding[] {
  if (typeof self === 'string') {
    return [
      bind(stringMethods, () => self),
      bind(splitMethods, () => self),
      bind(iterableMethods, () => [...self]),
    ];
  }
  if (Array.isArray(self)) return [bind(listMethods, () => self), bind(iterableMethods, () => self)];
  if (self instanceof ValueMap)
    return [bind(mapMethods, () => self), bind(iterableMethods, () => self.items())];
  if (self instanceof PathValue)
    return [
      bind(pathMethods, () => self),
      bind(splitMethods, () => self),
      bind(listMethods, () => self.names),
      bind(iterableMethods, () => self.names),
    ];
  if (isNumeric(self)) return [bind(numberMethods, () => self)];
  if (typeof self === 'boolean') return [bind(booleanMethods, () => self)];
  const items = itemsOf(self);
  return items ? [bind(iterableMethods, () => items)] : [];
}

function tryMethod(self: Value, name: string, values: Value[]): Value | undefined {
  const own =
    self instanceof ScriptObject ? withArgs(name, values, (args) => self.method(name, args)) : undefined;
  if (own !== undefined) return own;
  for (const [methods, receiver] of [...bindingsOf(self), bind(commonMethods, () => self)]) {
    const method = entryOf(methods, name);
    if (method) return withArgs(name, values, (args) => method(receiver() as never, args));
  }
  return undefined;
}

export function callMethod(self: Value, name: string, values: Value[]): Value {
  const result = tryMethod(self, name, values);
  if (result !== undefined) return result;
  if (self === null) failAs('NullPointerException', `Cannot call ${name}() on null.`);
  if (self instanceof Callable && name === 'call') return self.call(...values);
  if (self instanceof Callable && name === 'curry')
    return new BuiltIn('closure', (args) => self.call(...values, ...args.rest()), self.arity - values.length);
  const stored = self instanceof ValueMap ? self.get(name) : undefined;
  if (stored instanceof Callable) return stored.call(...values);
  const isGetter =
    /^get[A-Z]/.test(name) &&
    values.length === 0 &&
    self instanceof ScriptObject &&
    !(self instanceof ValueMap);
  const property = isGetter ? self.property(name.charAt(3).toLowerCase() + name.slice(4)) : undefined;
  if (property !== undefined) return property;
  return self instanceof GroupKey ? callMethod(self.target, name, values) : missing(self, 'method', name);
}

export function readProperty(self: Value, name: string): Value {
  if (self === null) failAs('NullPointerException', `Cannot read "${name}" of null.`);
  const own = self instanceof ScriptObject ? self.property(name) : undefined;
  if (own !== undefined) return own;
  const quantity = isNumeric(self) ? withUnit(toDouble(self), name) : undefined;
  if (quantity) return quantity;
  for (const prefix of ['get', 'is']) {
    const value = tryMethod(self, prefix + capitalize(name), []);
    if (value !== undefined) return value;
  }
  if (self instanceof Range && (name === 'from' || name === 'to'))
    return callMethod(self, name === 'to' ? 'max' : 'min', []);
  if (!Array.isArray(self)) return missing(self, 'property', name);
  if (name === 'length') return BigInt(self.length);
  // As in Groovy, a list's property is that of each item.
  return self.filter((item) => item !== null).map((item) => readProperty(item, name));
}

export function writeProperty(self: Value, name: string, value: Value): void {
  if (self instanceof PathValue) callMethod(self, `set${capitalize(name)}`, [value]);
  else if (self instanceof ScriptObject) self.setProperty(name, value);
  else fail(`Cannot set "${name}" on ${describe(self)}.`);
}

function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Groovy has more members than are known here, so a name that is near none of ours may well be valid. */
function missing(self: Value, kind: 'method' | 'property', name: string): never {
  const methods = bindingsOf(self).flatMap(([table]) => Object.keys(table));
  const getters = methods.flatMap((one) =>
    /^get./.test(one) ? one.charAt(3).toLowerCase() + one.slice(4) : [],
  );
  const known = [
    ...(kind === 'method' ? methods : getters),
    ...(self instanceof ScriptObject ? self.memberNames() : []),
  ];
  const advice =
    kind === 'property' && methods.includes(name) ? ` Did you mean "${name}()"?` : didYouMean(name, known);
  throw new PipelineError(
    advice ? 'script' : 'unsupported',
    `The ${kind} "${name}" of ${typeNameOf(self)} is unknown, or unsupported in this simulator.${advice}`,
  );
}

export function readIndex(self: Value, index: Value): Value {
  if (self instanceof GroupKey) return readIndex(self.target, index);
  if (self instanceof ValueMap) return self.read(index);
  if (typeof index === 'string') return readProperty(self, index);
  const items = typeof self === 'string' ? self : self instanceof MapEntry ? [...self.pair] : itemsOf(self);
  // Nextflow lets a single file stand for a list of one.
  if (items === undefined)
    return self instanceof PathValue && index === 0n ? self : fail(`Cannot index ${describe(self)}.`);
  if (!Array.isArray(index)) {
    const item = items[position(index, items.length)];
    return (
      item ??
      (Array.isArray(self) || item === null
        ? null
        : failAs(
            'IndexOutOfBoundsException',
            `The index ${show(index)} is out of range for ${describe(self)}.`,
          ))
    );
  }
  const picked = (index instanceof Range ? slicePositions(index, items.length) : index).map((one) =>
    readIndex(items, one),
  );
  return typeof items === 'string' ? picked.join('') : picked;
}

function slicePositions({ first, last, exclusive }: Range, length: number): Value[] {
  const positions = makeRange(BigInt(position(first, length)), BigInt(position(last, length)), exclusive);
  if (positions.some((one) => Number(one) >= length))
    fail(`${show(first)}..${show(last)} is out of range for a size of ${length}.`);
  return positions;
}

function position(index: Value, length: number): number {
  if (!isNumeric(index)) fail(`An index must be a number, but is ${describe(index)}.`);
  const offset = Number(toInteger(index));
  if (offset < -length)
    failAs('IndexOutOfBoundsException', `The index ${offset} is out of range for a size of ${length}.`);
  return offset < 0 ? length + offset : offset;
}

export function writeIndex(self: Value, index: Value, value: Value): void {
  if (self instanceof ValueMap) self.set(index, value);
  else if (Array.isArray(index)) unsupported('Assigning to several items at once');
  else if (Array.isArray(self)) writeItem(self, position(index, self.length), value);
  else fail(`Cannot set an item of ${describe(self)}.`);
}

function writeItem(list: Value[], at: number, value: Value): void {
  checkListLength(at);
  while (list.length < at) list.push(null);
  list[at] = value;
}
