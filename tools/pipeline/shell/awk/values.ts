import { checkStringLength } from '../../limits.ts';

/** Input that looks like a number. It compares as one, and prints as it was written. */
export interface NumericText {
  text: string;
  number: number;
}

export type Scalar = string | number | NumericText;
export type Table = Map<string, Scalar>;

export const unset: NumericText = { text: '', number: 0 };

const leadingNumber = /^[ \t\n]*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?[ \t\n]*/i;

export function fromInput(text: string): Scalar {
  return text && leadingNumber.exec(text)?.[0] === text ? { text, number: Number(text) } : text;
}

export function toNumber(value: Scalar): number {
  if (typeof value === 'string') return Number(leadingNumber.exec(value)?.[0] ?? 0);
  return typeof value === 'number' ? value : value.number;
}

export function isTrue(value: Scalar): boolean {
  return typeof value === 'string' ? value !== '' : toNumber(value) !== 0;
}

/** `fractionFormat` is for a number that is not whole. */
export function toText(value: Scalar, fractionFormat = '%.6g'): string {
  if (typeof value !== 'number') return typeof value === 'string' ? value : value.text;
  if (Number.isSafeInteger(value)) return String(value);
  return Number.isInteger(value)
    ? String(BigInt(value))
    : format(fractionFormat.replaceAll('s', 'g'), [value]);
}

/** As C rounds: an exact half goes to the even digit, where JavaScript would go up. */
function rounded(size: number, digits: number, method: 'toFixed' | 'toExponential'): string {
  if (method === 'toFixed' && size >= 1e21) return `${BigInt(size)}.${'0'.repeat(digits)}`.replace(/\.$/, '');
  const [, kept, exponent = ''] = /^(.*[02468])\.?50{29}(e.*)?$/.exec(size[method](digits + 30)) ?? [];
  return (kept ? kept + exponent : size[method](digits)).replace(/(?<=e[-+])\d$/, '0$&');
}

function formatSize(letter: string, size: number, precision: number | undefined): string {
  if (!Number.isFinite(size)) return Number.isNaN(size) ? 'nan' : 'inf';
  const digits = Math.min(precision ?? 6, 70);
  if (letter === 'f' || letter === 'e')
    return rounded(size, digits, letter === 'f' ? 'toFixed' : 'toExponential');
  if (letter !== 'g')
    return BigInt(Math.trunc(size))
      .toString(letter === 'x' ? 16 : letter === 'o' ? 8 : 10)
      .padStart(precision ?? 0, '0');
  const scientific = rounded(size, Math.max(0, digits - 1), 'toExponential');
  const exponent = Number(scientific.split('e')[1]);
  const significant = Math.max(1, digits);
  const text =
    exponent < -4 || exponent >= significant
      ? scientific
      : rounded(size, Math.min(70, significant - 1 - exponent), 'toFixed');
  return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
}

/** C's `printf`. */
export function format(template: string, values: Scalar[]): string {
  let [next, length] = [0, 0];
  const take = (): Scalar => values[next++] ?? unset;
  const amount = (text: string): number => (text === '*' ? toNumber(take()) : Number(text));
  return template.replace(
    /%([-+ 0#']*)(\*|[1-9]\d*|)(?:\.(\*|\d*))?l*([%cdeEfgGiosuxX])/g,
    (_, flags: string, widthText: string, precisionText: string | undefined, letter: string) => {
      if (letter === '%') return '%';
      const [width, precision] = [
        amount(widthText),
        precisionText === undefined ? undefined : amount(precisionText),
      ];
      checkStringLength(Math.abs(width) + (precision ?? 0));
      const value = take();
      let [sign, text] = ['', ''];
      if (letter === 's') text = toText(value).slice(0, precision);
      else if (letter === 'c')
        text = typeof value === 'string' ? value.charAt(0) : String.fromCharCode(toNumber(value) % 256);
      else {
        const number = /[efg]/i.test(letter) ? toNumber(value) : Math.trunc(toNumber(value));
        sign = number < 0 ? '-' : (/[+ ]/.exec(flags)?.[0] ?? '');
        text = formatSize(letter.toLowerCase(), Math.abs(number), precision);
        if (/[A-Z]/.test(letter)) text = text.toUpperCase();
        if (flags.includes('0') && !flags.includes('-')) text = text.padStart(width - sign.length, '0');
      }
      length += Math.max(Math.abs(width), text.length);
      checkStringLength(length);
      return flags.includes('-') || width < 0
        ? (sign + text).padEnd(Math.abs(width))
        : (sign + text).padStart(width);
    },
  );
}
