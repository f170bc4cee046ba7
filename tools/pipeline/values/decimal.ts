import { fail, failAs } from '../errors.ts';
import { exceeded } from '../limits.ts';
import { ScriptObject } from './value.ts';

const mostDigits = 10_000;
const largest = 10n ** BigInt(mostDigits);

export function checkDigits(digits: number): void {
  if (digits > mostDigits) exceeded(`A number passed the limit of ${mostDigits} digits.`);
}

export function checkMagnitude(value: bigint): bigint {
  if (value > largest || -value > largest) checkDigits(Infinity);
  return value;
}

/** An exact decimal, as Groovy's literals with a point are: `0.1 + 0.2` is `0.3`, and `1.50` keeps its zero. */
export class Decimal extends ScriptObject {
  readonly typeName = 'Float';
  readonly unscaled: bigint;
  readonly scale: number;

  constructor(unscaled: bigint, scale = 0) {
    super();
    checkDigits(Math.abs(scale));
    this.unscaled = checkMagnitude(unscaled);
    this.scale = scale;
  }

  static parse(text: string): Decimal | undefined {
    const [, whole, fraction = '', exponent = '0'] =
      /^([+-]?\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text) ?? [];
    if (whole === undefined || !/\d/.test(whole + fraction)) return undefined;
    return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  static from(value: bigint | number | Decimal): Decimal {
    if (typeof value === 'bigint') return new Decimal(value);
    return value instanceof Decimal
      ? value
      : (Decimal.parse(String(value)) ?? fail(`${value} is not a finite number.`));
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.round(scale).unscaled + other.round(scale).unscaled, scale);
  }

  negate(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  /** Exact where the quotient ends, and otherwise to ten places or more. */
  dividedBy(other: Decimal): Decimal {
    if (other.unscaled === 0n) failAs('ArithmeticException', 'Division by zero.');
    const [preferred, divisor] = [this.scale - other.scale, other.unscaled];
    const longest = 4 * other.#digits.length;
    if ((this.unscaled * tenTo(longest)) % divisor === 0n) {
      let extra = 0;
      while ((this.unscaled * tenTo(extra)) % divisor !== 0n) extra++;
      return new Decimal((this.unscaled * tenTo(extra)) / divisor, preferred + extra);
    }
    const precision = Math.max(this.#digits.length, other.#digits.length) + 10;
    const extra = precision + other.#digits.length + 1;
    const quotient = new Decimal((this.unscaled * tenTo(extra)) / divisor, preferred + extra);
    const precise = quotient.scale - (quotient.#digits.length - precision);
    return quotient.round(precise).round(Math.min(precise, Math.max(this.scale, other.scale, 10)));
  }

  remainder(other: Decimal): Decimal {
    if (other.unscaled === 0n) failAs('ArithmeticException', 'Division by zero.');
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.round(scale).unscaled % other.round(scale).unscaled, scale);
  }

  /** Halves go away from zero. */
  round(scale: number): Decimal {
    checkDigits(Math.abs(scale));
    if (scale >= this.scale) return new Decimal(this.unscaled * tenTo(scale - this.scale), scale);
    const unit = tenTo(this.scale - scale);
    return new Decimal((this.unscaled + (this.unscaled < 0n ? -unit : unit) / 2n) / unit, scale);
  }

  truncate(): bigint {
    return this.scale < 0 ? this.round(0).unscaled : this.unscaled / tenTo(this.scale);
  }

  override key(): string {
    return this.scale > 0 ? this.toPlainString().replace(/\.?0*$/, '') : this.toPlainString();
  }

  override isTruthy(): boolean {
    return this.unscaled !== 0n;
  }

  toPlainString(): string {
    if (this.scale <= 0) return String(this.truncate());
    const digits = this.#digits.padStart(this.scale + 1, '0');
    return `${this.unscaled < 0n ? '-' : ''}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  /** As Java writes it: `2.7e9` is `2.7E+9`, and `1e-10` is `1E-10`. */
  override toString(): string {
    const exponent = this.#digits.length - 1 - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${new Decimal(this.unscaled, this.#digits.length - 1)}E${exponent < 0 ? '' : '+'}${exponent}`;
  }

  get #digits(): string {
    return String(this.unscaled < 0n ? -this.unscaled : this.unscaled);
  }
}

function tenTo(power: number): bigint {
  return 10n ** BigInt(power);
}
