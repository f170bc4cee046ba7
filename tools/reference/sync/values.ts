const milliseconds: [RegExp, number][] = [
  [/^(ms|milli(second)?s?)$/, 1],
  [/^(s|sec(ond)?s?)$/, 1000],
  [/^(m|min(ute)?s?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];

/** One spelling for `'1 min'`, `60s` and `1.min`, and for `"a"` and `a`. */
export function normalValue(written: string): string {
  const text = written
    .toLowerCase()
    .replace(/[`'"\s\\]/g, '')
    .replace(/(?<=.)\.$/, '');
  const [, amount, unit = ''] = /^(-?\d[\d_,]*(?:\.\d+)?(?:e[+-]?\d+)?)\.?([a-z]*)$/.exec(text) ?? [];
  if (!amount) return text;
  const number = Number(amount.replace(/[_,]/g, ''));
  const factor = milliseconds.find(([pattern]) => pattern.test(unit))?.[1];
  return factor ? `${number * factor}ms` : `${number}${unit}`;
}

const typeFamilies: [string, RegExp][] = [
  ['string', /^(str|string|charsequence|text|path|file|url|uri|enum|duration|memoryunit)s?$/],
  ['number', /^(u?int(eger)?\d*|long|short|number|numeric|float\d*|double|(big)?decimal)s?$/],
  ['boolean', /^(bool|boolean|flag)s?$/],
  ['array', /^(array|list|set|collection|iterable|sequence|tuple)$/],
  ['object', /^(object|map|mapping|dict|dictionary|record)$/],
];

/** The kinds of value that a type names, in whichever language's words. */
export function familiesOf(type: string): string[] {
  const words =
    type
      .toLowerCase()
      .replaceAll('[]', ' array ')
      .match(/[a-z]+\d*/g) ?? [];
  return words.flatMap((word) => typeFamilies.find(([, pattern]) => pattern.test(word))?.[0] ?? []);
}
