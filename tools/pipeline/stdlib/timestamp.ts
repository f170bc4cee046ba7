import { unsupported } from '../errors.ts';
import type { Args } from '../values/args.ts';
import { Ordered } from '../values/equality.ts';
import type { Value } from '../values/value.ts';

/** Every run starts at this moment, so that a script which reads the date still gives one trace. */
export const startOfTime = Date.UTC(2026, 0, 1);

/** Where each field of a Java date format is in an ISO date. */
const fields = new Map<string, [number, number]>([
  ['yyyy', [0, 4]],
  ['yy', [2, 4]],
  ['MM', [5, 7]],
  ['dd', [8, 10]],
  ['HH', [11, 13]],
  ['mm', [14, 16]],
  ['ss', [17, 19]],
  ['SSS', [20, 23]],
]);

export class Timestamp extends Ordered {
  readonly typeName = 'Date';
  readonly #time: number;

  constructor(simulatedTime: number) {
    super();
    this.#time = startOfTime + simulatedTime;
  }

  sortKey(): Value {
    return BigInt(this.#time);
  }

  override property(name: string): Value | undefined {
    return name === 'time' ? this.sortKey() : undefined;
  }

  override method(name: string, args: Args): Value | undefined {
    if (name !== 'format') return undefined;
    return args
      .string(0)
      .replace(
        /'([^']*)'|([a-z])\2*/gi,
        (field, quoted: string | undefined) =>
          quoted ??
          this.toString().slice(...(fields.get(field) ?? unsupported(`"${field}" in a date format`))),
      );
  }

  override toString(): string {
    return new Date(this.#time).toISOString();
  }
}
