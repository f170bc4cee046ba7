import { fail, failAs } from '../errors.ts';
import type { Args } from '../values/args.ts';
import { applyBinary, makeRange } from '../values/arithmetic.ts';
import { Decimal } from '../values/decimal.ts';
import { compare } from '../values/equality.ts';
import { show } from '../values/format.ts';
import type { Functions } from '../values/namespace.ts';
import { compareNumbers, type Numeric, negate, toDouble, toInteger } from '../values/numbers.ts';
import type { Methods, Value } from '../values/value.ts';

function abs(value: Numeric): Numeric {
  return compareNumbers(value, 0n) < 0 ? negate(value) : value;
}

function round(value: Numeric, args: Args): Numeric {
  if (args.length === 0)
    return typeof value === 'number' ? toInteger(Math.round(value)) : Decimal.from(value).round(0).unscaled;
  const rounded = Decimal.from(value).round(args.integer(0));
  return typeof value === 'number' ? toDouble(rounded) : rounded;
}

function truncate(value: Decimal, scale: number): Decimal {
  return new Decimal(new Decimal(value.unscaled, value.scale - scale).truncate(), scale);
}

function count(from: Numeric, args: Args, direction: 1 | -1): null {
  const [action, to] = [args.closure(), args.number(0)];
  if (compareNumbers(to, from) * direction < 0) fail(`${args.name}() cannot reach ${to} from ${from}.`);
  for (const value of makeRange(from, to, false)) action.call(value);
  return null;
}

export const numberMethods: Methods<Numeric> = {
  abs,
  doubleValue: toDouble,
  downto: (value, args) => count(value, args, -1),
  floatValue: toDouble,
  intdiv: (value, args) =>
    toInteger(value) / (toInteger(args.number(0)) || failAs('ArithmeticException', 'Division by zero.')),
  intValue: toInteger,
  isInfinite: (value) => Math.abs(toDouble(value)) === Infinity,
  isNaN: (value) => Number.isNaN(value),
  longValue: toInteger,
  mod: (value, args) =>
    applyBinary(
      '%',
      applyBinary('+', applyBinary('%', value, args.number(0)), args.number(0)),
      args.number(0),
    ),
  next: (value) => applyBinary('+', value, 1n),
  previous: (value) => applyBinary('-', value, 1n),
  round,
  setScale: (value, args) => {
    const [exact, scale, mode] = [
      Decimal.from(value),
      args.integer(0),
      args.length > 1 ? show(args.value(1)) : 'HALF_UP',
    ];
    return mode === 'DOWN' ? truncate(exact, scale) : exact.round(scale);
  },
  step: (value, args) => {
    const [action, to, step] = [args.closure(), args.number(0), args.number(1)];
    const direction = compareNumbers(step, 0n) || fail('step() needs a step other than 0.');
    for (let at: Value = value; compare(at, to) * direction < 0; at = applyBinary('+', at, step))
      action.call(at);
    return null;
  },
  stripTrailingZeros: (value) => {
    const { unscaled, scale } = Decimal.from(value);
    const digits = String(unscaled).replace(/0+$/, '');
    return unscaled === 0n
      ? new Decimal(0n)
      : new Decimal(BigInt(digits), scale - String(unscaled).length + digits.length);
  },
  times: (value, args) => {
    const action = args.closure();
    for (let index = 0n; index < toInteger(value); index++) action.call(index);
    return null;
  },
  toBigDecimal: Decimal.from,
  toBigInteger: toInteger,
  toDouble,
  toFloat: toDouble,
  toInteger,
  toLong: toInteger,
  toPlainString: (value) => Decimal.from(value).toPlainString(),
  trunc: (value, args) => {
    const cut = truncate(Decimal.from(value), args.integer(0, 0));
    return typeof value === 'number' ? toDouble(cut) : cut;
  },
  upto: (value, args) => count(value, args, 1),
};

function pick(args: Args, sign: 1 | -1): Value {
  const [left, right] = [args.number(0), args.number(1)];
  const chosen = compareNumbers(left, right) * sign >= 0 ? left : right;
  return typeof left === 'bigint' && typeof right === 'bigint' ? chosen : toDouble(chosen);
}

const onDoubles = [
  'acos',
  'asin',
  'atan',
  'cbrt',
  'ceil',
  'cos',
  'exp',
  'floor',
  'log',
  'log10',
  'sin',
  'sqrt',
  'tan',
] as const;

export const mathFunctions: Functions = {
  ...Object.fromEntries(
    onDoubles.map((name) => [name, (args: Args) => Math[name](toDouble(args.number(0)))]),
  ),
  abs: (args) => abs(args.number(0)),
  floorDiv: (args) =>
    BigInt(
      Math.floor(args.integer(0) / (args.integer(1) || failAs('ArithmeticException', 'Division by zero.'))),
    ),
  hypot: (args) => Math.hypot(toDouble(args.number(0)), toDouble(args.number(1))),
  max: (args) => pick(args, 1),
  min: (args) => pick(args, -1),
  pow: (args) => toDouble(args.number(0)) ** toDouble(args.number(1)),
  round: (args) => toInteger(Math.round(toDouble(args.number(0)))),
  signum: (args) => Math.sign(toDouble(args.number(0))),
};
