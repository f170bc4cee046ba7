import { checkStringLength } from '../limits.ts';
import { FileList, Range, ScriptObject, typeNameOf, type Value } from './value.ts';

/** A value as `println` and string interpolation show it. */
export function show(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return showDouble(value);
  if (value instanceof Range) return `${show(value.first)}..${value.exclusive ? '<' : ''}${show(value.last)}`;
  if (value instanceof FileList) return joinLimited(value, showInScript, ' ');
  return Array.isArray(value) ? `[${joinLimited(value, show, ', ')}]` : String(value);
}

/** A staged file's name, with what the shell would split or expand escaped. */
function showInScript(value: Value): string {
  return show(value).replace(/[ '"()\\!&|<>`:;]/g, '\\$&');
}

/** A value as it stands in an interpolated string. */
export function interpolate(value: Value): string {
  if (value instanceof Range) return show([...value]);
  return value instanceof ScriptObject && 'stagedAs' in value && value.stagedAs
    ? showInScript(value)
    : show(value);
}

export function joinLimited<Item>(
  items: Iterable<Item>,
  toText: (item: Item) => string,
  separator: string,
): string {
  const parts: string[] = [];
  let length = 0;
  for (const item of items) {
    const part = toText(item);
    length += part.length + separator.length;
    checkStringLength(length);
    parts.push(part);
  }
  return parts.join(separator);
}

function showDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  const text = size === 0 || (size >= 1e-3 && size < 1e7) ? String(value) : value.toExponential();
  return text.replace(/^(-?\d+)(?=e|$)/, '$1.0').replace(/e\+?/, 'E');
}

export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A value and its type, for a message: `the String "a"`. */
export function describe(value: Value): string {
  if (value === null) return 'null';
  const [type, text] = [typeNameOf(value), shorten(show(value))];
  if (typeof value === 'string') return `the String ${JSON.stringify(text)}`;
  return text === type ? `a ${type}` : `the ${type} ${text}`;
}

export function stripIndent(text: string): string {
  const lines = text.split('\n');
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(indent)).join('\n');
}

export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}
