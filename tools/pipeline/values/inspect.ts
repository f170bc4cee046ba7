import { joinLimited, show } from './format.ts';
import { ValueMap } from './map.ts';
import { Range, type Value } from './value.ts';

/** A value as it would be written in a script, with its strings in quotes. */
export function inspect(value: Value): string {
  if (typeof value === 'string')
    return `'${value.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')}'`;
  if (Array.isArray(value) && !(value instanceof Range)) return `[${joinLimited(value, inspect, ', ')}]`;
  if (!(value instanceof ValueMap)) return show(value);
  return `[${joinLimited(value.entries(), (entry) => entry.map(inspect).join(':'), ', ') || ':'}]`;
}
