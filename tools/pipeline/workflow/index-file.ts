import { stringify } from 'yaml';
import { fail } from '../errors.ts';
import { asList } from '../values/args.ts';
import { show } from '../values/format.ts';
import { printJson, toJson } from '../values/json.ts';
import { ValueMap } from '../values/map.ts';
import type { Value } from '../values/value.ts';

function csv(items: Value[], header: Value, separator: string): string {
  const [first] = items;
  const columns = Array.isArray(header)
    ? header
    : header && first instanceof ValueMap
      ? first.keys()
      : undefined;
  const rows = items.map((item) =>
    item instanceof ValueMap ? (columns ?? item.keys()).map((key) => item.read(key)) : asList(item),
  );
  const quote = (cell: Value): string => `"${show(cell ?? '').replaceAll('"', '""')}"`;
  return [...(columns ? [columns] : []), ...rows]
    .map((row) => `${row.map(quote).join(separator)}\n`)
    .join('');
}

/** The text that lists what an output published. Its format goes by the file's name. */
export function indexFile(
  name: string,
  items: Value[],
  isValue: boolean,
  option: (name: string) => Value,
): string {
  const whole = isValue ? (items[0] ?? null) : items;
  if (name.endsWith('.csv')) return csv(items, option('header'), show(option('sep') ?? ','));
  if (name.endsWith('.json')) return `${printJson(whole, '')}\n`;
  return /\.ya?ml$/.test(name)
    ? stringify(toJson(whole))
    : fail(`An index must be a .csv, .json or .yaml file, but is ${name}.`);
}
