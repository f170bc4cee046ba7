import { fail, unsupported } from '../errors.ts';
import { checkStringLength } from '../limits.ts';
import { Decimal } from '../values/decimal.ts';
import { describe, show } from '../values/format.ts';
import { isNumeric, toDouble } from '../values/numbers.ts';
import type { Value } from '../values/value.ts';

/** Java's `String.format`. */
export function printf(format: string, values: Value[]): string {
  let next = 0;
  return format.replace(
    /%(?:(\d+)\$)?([-+ 0,]*)(\d*)(?:\.(\d+))?(.?)/g,
    (
      whole,
      position: string | undefined,
      flags: string,
      width: string,
      precision: string | undefined,
      letter: string,
    ) => {
      if (letter === '%' || letter === 'n') return letter === '%' ? '%' : '\n';
      const value = values[position ? Number(position) - 1 : next++];
      if (value === undefined) fail(`There is no value for "${whole}" in the format.`);
      let text = convert(
        letter.toLowerCase(),
        value,
        precision === undefined ? undefined : Number(precision),
        whole,
      );
      if (/[A-Z]/.test(letter)) text = text.toUpperCase();
      if (flags.includes(',')) text = text.replace(/\d+/, (digits) => BigInt(digits).toLocaleString('en-US'));
      if (/[+ ]/.test(flags) && !text.startsWith('-')) text = (flags.includes('+') ? '+' : ' ') + text;
      checkStringLength(Number(width));
      if (flags.includes('-')) return text.padEnd(Number(width));
      const padding = (flags.includes('0') ? '0' : ' ').repeat(Math.max(0, Number(width) - text.length));
      return flags.includes('0') ? text.replace(/^[-+ ]?/, `$&${padding}`) : padding + text;
    },
  );
}

const radixes: Record<string, number> = { d: 10, x: 16, o: 8 };

function convert(letter: string, value: Value, precision: number | undefined, whole: string): string {
  if (letter === 's') return show(value).slice(0, precision);
  if (letter === 'c') return typeof value === 'bigint' ? String.fromCharCode(Number(value)) : show(value);
  if (letter === 'b') return String(value !== null && value !== false);
  if (!/[dxofe]/.test(letter)) unsupported(`"${whole}" in a format`);
  if (value === null) return 'null';
  if (letter === 'f' && isNumeric(value))
    return Decimal.from(value)
      .round(precision ?? 6)
      .toPlainString();
  if (letter === 'e' && isNumeric(value))
    return toDouble(value)
      .toExponential(precision ?? 6)
      .replace(/(?<=e[+-])\d$/, '0$&');
  return typeof value === 'bigint'
    ? (letter === 'd' || value >= 0n ? value : BigInt.asUintN(32, value)).toString(radixes[letter])
    : fail(`"${whole}" cannot format ${describe(value)}.`);
}
