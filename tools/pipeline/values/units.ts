import { fail } from '../errors.ts';
import type { Args } from './args.ts';
import { entryOf, ScriptObject, type Value } from './value.ts';

/** A whole number of bytes or milliseconds. */
export abstract class Quantity extends ScriptObject {
  readonly amount: number;
  /** The size of each unit that has a `toUnit()` method and a `unit` property. */
  protected abstract readonly conversions: Record<string, number>;

  constructor(amount: number) {
    super();
    if (!Number.isFinite(amount) || amount < 0) fail('A size or a duration cannot be negative or infinite.');
    this.amount = Math.round(amount);
  }

  abstract withAmount(amount: number): Quantity;

  override property(name: string): Value | undefined {
    const unit = entryOf(this.conversions, name);
    return unit === undefined ? undefined : BigInt(Math.floor(this.amount / unit));
  }

  override method(name: string, _args: Args): Value | undefined {
    return /^(?:to|get)[A-Z]/.test(name)
      ? this.property(name.replace(/^to|^get/, '').toLowerCase())
      : undefined;
  }

  override key(): string {
    return `${this.typeName}(${this.amount})`;
  }

  override isTruthy(): boolean {
    return this.amount > 0;
  }
}

const memoryUnits = ['B', 'KB', 'MB', 'GB', 'TB', 'PB', 'EB'];

export class MemoryUnit extends Quantity {
  readonly typeName = 'MemoryUnit';
  protected readonly conversions = { bytes: 1, kilo: 2 ** 10, mega: 2 ** 20, giga: 2 ** 30 };

  static parse(text: string): MemoryUnit | undefined {
    const [, amount, prefix] = /^(\d+(?:\.\d+)?)[\s.]*([KMGTPE]?)B?$/i.exec(text.trim()) ?? [];
    const unit = bytesPer(`${prefix?.toUpperCase()}B`);
    return unit === undefined ? undefined : new MemoryUnit(Number(amount) * unit);
  }

  withAmount(amount: number): MemoryUnit {
    return new MemoryUnit(amount);
  }

  override method(name: string, args: Args): Value | undefined {
    if (name !== 'toUnit') return super.method(name, args);
    const unit = bytesPer(args.string(0)) ?? fail(`Use one of these units: ${memoryUnits.join(', ')}.`);
    return BigInt(Math.floor(this.amount / unit));
  }

  override toString(): string {
    if (this.amount === 0) return '0';
    const power = Math.min(memoryUnits.length - 1, Math.floor(Math.log2(this.amount) / 10));
    return `${Number((this.amount / 1024 ** power).toFixed(1))} ${memoryUnits[power]}`;
  }
}

const [second, minute, hour, day] = [1_000, 60_000, 3_600_000, 86_400_000];
const timeUnits: [RegExp, number][] = [
  [/^(?:ms|millis?|milliseconds?)$/, 1],
  [/^(?:s|secs?|seconds?)$/, second],
  [/^(?:m|mins?|minutes?)$/, minute],
  [/^(?:h|hours?)$/, hour],
  [/^(?:d|days?)$/, day],
];

export class Duration extends Quantity {
  readonly typeName = 'Duration';
  protected readonly conversions = { millis: 1, seconds: second, minutes: minute, hours: hour, days: day };

  static parse(text: string): Duration | undefined {
    const clock = /^(\d+):(\d\d):(\d\d)$/.exec(text);
    if (clock)
      return new Duration(Number(clock[1]) * hour + Number(clock[2]) * minute + Number(clock[3]) * second);
    let total = 0;
    const rest = text.replace(/(\d+(?:\.\d+)?)[\s.]*([a-z]+)/gi, (_, amount: string, unit: string) => {
      total += Number(amount) * (millisecondsPer(unit.toLowerCase()) ?? Number.NaN);
      return '';
    });
    return rest.trim() || rest === text || Number.isNaN(total) ? undefined : new Duration(total);
  }

  withAmount(amount: number): Duration {
    return new Duration(amount);
  }

  override toString(): string {
    if (this.amount < second) return `${this.amount}ms`;
    if (this.amount < minute) return `${Number((this.amount / second).toFixed(1))}s`;
    const seconds = Math.round(this.amount / second);
    const parts = { d: seconds / 86_400, h: (seconds / 3_600) % 24, m: (seconds / 60) % 60, s: seconds % 60 };
    return Object.entries(parts)
      .flatMap(([unit, count]) => (count >= 1 ? `${Math.floor(count)}${unit}` : []))
      .join(' ');
  }
}

function bytesPer(unit: string): number | undefined {
  return memoryUnits.includes(unit) ? 1024 ** memoryUnits.indexOf(unit) : undefined;
}

function millisecondsPer(unit: string): number | undefined {
  return timeUnits.find(([pattern]) => pattern.test(unit))?.[1];
}

/** `2.GB` or `1.5.h`. */
export function withUnit(amount: number, unit: string): Quantity | undefined {
  const [bytes, milliseconds] = [bytesPer(unit), millisecondsPer(unit)];
  if (bytes) return new MemoryUnit(amount * bytes);
  return milliseconds ? new Duration(amount * milliseconds) : undefined;
}
