import { failAs } from '../errors.ts';
import { keepTime } from '../limits.ts';
import type { Json } from '../lineage/records.ts';
import { Decimal } from './decimal.ts';
import { joinLimited, show } from './format.ts';
import { ValueMap } from './map.ts';
import { isNumeric, parseInteger, toDouble } from './numbers.ts';
import type { Value } from './value.ts';

export function fromJson(json: unknown): Value {
  if (typeof json === 'number')
    return Number.isSafeInteger(json) ? BigInt(json) : (Decimal.parse(String(json)) ?? json);
  if (typeof json === 'string' || typeof json === 'boolean' || typeof json === 'bigint') return json;
  if (json instanceof Decimal) return json;
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json !== 'object' || json === null) return null;
  const entries = json instanceof Map ? [...json] : Object.entries(json);
  return new ValueMap(entries.map(([key, value]) => [String(key), fromJson(value)]));
}

export function toJson(value: Value, showOther: (value: Value) => Json = show): Json {
  keepTime();
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (isNumeric(value)) return toDouble(value);
  if (Array.isArray(value)) return value.map((item) => toJson(item, showOther));
  if (!(value instanceof ValueMap)) return showOther(value);
  return Object.fromEntries(value.entries().map(([key, item]) => [show(key), toJson(item, showOther)]));
}

const jsonToken = /"(?:[^"\\]|\\.)*"|[-\w.+]+|[[\]{}]/g;

/** Unlike `JSON.parse` alone, this keeps the order of keys, and each number as it is written. */
export function parseJson(text: string): Value {
  try {
    JSON.parse(text);
  } catch (error) {
    failAs('JsonException', `This is not valid JSON: ${(error as Error).message}.`);
  }
  const tokens = text.matchAll(jsonToken);
  const next = (): string => tokens.next().value?.[0] ?? '';
  const read = (token: string): Value => {
    if (token !== '[' && token !== '{')
      return parseInteger(token) ?? Decimal.parse(token) ?? JSON.parse(token);
    const [items, map] = [[] as Value[], new ValueMap()];
    for (let inner = next(); inner !== ']' && inner !== '}'; inner = next()) {
      if (token === '[') items.push(read(inner));
      else map.set(read(inner), read(next()));
    }
    return token === '[' ? items : map;
  };
  return read(next());
}

/** With an `indent`, each item is on a line of its own. */
export function printJson(value: Value, indent?: string): string {
  if (!Array.isArray(value) && !(value instanceof ValueMap)) {
    return value === null || typeof value === 'boolean' || isNumeric(value)
      ? show(value)
      : JSON.stringify(show(value)).replace(
          /[\x7f-\uffff]/g,
          (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
        );
  }
  const inner = indent === undefined ? undefined : `${indent}    `;
  const [open, close, colon] = inner ? [`\n${inner}`, `\n${indent}`, ': '] : ['', '', ':'];
  if (Array.isArray(value))
    return `[${open}${joinLimited(value, (item) => printJson(item, inner), `,${open}`)}${close}]`;
  const entries = joinLimited(
    value.entries(),
    ([key, item]) => printJson(show(key)) + colon + printJson(item, inner),
    `,${open}`,
  );
  return `{${open}${entries}${close}}`;
}
