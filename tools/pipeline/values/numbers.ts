import { fail, failAs } from '../errors.ts';
import { checkDigits, checkMagnitude, Decimal } from './decimal.ts';
import type { Value } from './value.ts';

export type Numeric = bigint | number | Decimal;

export function isNumeric(value: Value | undefined): value is Numeric {
  return typeof value === 'bigint' || typeof value === 'number' || value instanceof Decimal;
}

export function toDouble(value: Numeric): number {
  return Number(value instanceof Decimal ? value.toString() : value);
}

export function toInteger(value: Numeric): bigint {
  return typeof value === 'bigint' ? value : Decimal.from(value).truncate();
}

export function parseInteger(text: string): bigint | undefined {
  return /^[+-]?\d{1,4000}$/.test(text.trim()) ? BigInt(text.trim()) : undefined;
}

export function parseNumberLiteral(text: string): Numeric {
  if (/^0[xb]/i.test(text)) return BigInt(text.replace(/[lg]$/i, ''));
  if (/[fd]$/i.test(text)) return Number(text.slice(0, -1));
  const digits = text.replace(/[lgi]$/i, '');
  if (/^0[0-7]+$/.test(digits)) return BigInt(`0o${digits}`);
  return parseInteger(digits) ?? Decimal.parse(digits) ?? fail(`"${text}" is not a number.`);
}

export function compareNumbers(left: Numeric, right: Numeric): number {
  if (typeof left === 'bigint' && typeof right === 'bigint') return left < right ? -1 : Number(left > right);
  if (typeof left === 'number' || typeof right === 'number') {
    const [a, b] = [toDouble(left), toDouble(right)];
    return a === b ? 0 : Math.sign(a - b);
  }
  return compareNumbers(Decimal.from(left).plus(Decimal.from(right).negate()).unscaled, 0n);
}

export function negate(value: Numeric): Numeric {
  return value instanceof Decimal ? value.negate() : -value;
}

/** A double makes the result a double; otherwise a decimal, or a division, makes it a decimal. */
export function calculate(operator: string, left: Numeric, right: Numeric): Numeric | undefined {
  if (operator === '**') return power(left, right);
  if (typeof left === 'number' || typeof right === 'number')
    return onDoubles(operator, toDouble(left), toDouble(right));
  if (typeof left === 'bigint' && typeof right === 'bigint' && operator !== '/')
    return onIntegers(operator, left, right);
  return onDecimals(operator, Decimal.from(left), Decimal.from(right));
}

function onIntegers(operator: string, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return checkMagnitude(a * b);
    case '%':
      return b === 0n ? failAs('ArithmeticException', 'Division by zero.') : a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '<<':
      return checkMagnitude(a << (b & 63n));
    case '>>':
      return a >> (b & 63n);
    case '>>>':
      return (a < 0n ? BigInt.asUintN(32, a) : a) >> (b & 63n);
    default:
      return undefined;
  }
}

function onDoubles(operator: string, a: number, b: number): number | undefined {
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': a % b }[operator];
}

function onDecimals(operator: string, a: Decimal, b: Decimal): Decimal | undefined {
  if (operator === '+' || operator === '-') return a.plus(operator === '+' ? b : b.negate());
  if (operator === '*') return a.times(b);
  if (operator === '/') return a.dividedBy(b);
  return operator === '%' ? a.remainder(b) : undefined;
}

function power(base: Numeric, exponent: Numeric): Numeric {
  if (typeof base === 'number' || typeof exponent !== 'bigint' || exponent < 0n) {
    const result = toDouble(base) ** toDouble(exponent);
    return Number.isSafeInteger(result) ? BigInt(result) : result;
  }
  const { unscaled, scale } = Decimal.from(base);
  checkDigits(Math.log10(Math.abs(Number(unscaled))) * Number(exponent));
  return typeof base === 'bigint'
    ? base ** exponent
    : new Decimal(unscaled ** exponent, scale * Number(exponent));
}
