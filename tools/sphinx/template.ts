import { isDictionary } from './python-value.ts';

const token = /\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\p{L}_][\p{L}\p{N}_]*|\d+|\S)/guy;
const longestResult = 1_000_000;

const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();

/** Jinja's filters and Python's string methods, which here are one and the same. */
const functions = new Map<string, (value: unknown, ...args: unknown[]) => unknown>([
  ['upper', (value) => render(value).toUpperCase()],
  ['lower', (value) => render(value).toLowerCase()],
  ['capitalize', (value) => capitalize(render(value))],
  ['title', (value) => render(value).replace(/[^\s-]+/g, capitalize)],
  ['trim', (value) => render(value).trim()],
  ['strip', (value) => render(value).trim()],
  ['string', render],
  ['default', (value, fallback) => value ?? fallback],
  ['replace', (value, old, next) => join(render(value).split(render(old)), render(next))],
  ['split', (value, separator) => render(value).split(separator === undefined ? /\s+/ : render(separator))],
  ['join', (value, separator = '') => join([value].flat(), render(separator))],
  [
    'format',
    (value, ...args) =>
      join(
        render(value)
          .split(/(\{\d*\}|%s)/)
          .map((part, at) => (at % 2 ? args[Number(/\d+/.exec(part) ?? (at - 1) / 2)] : part)),
        '',
      ),
  ],
]);

/**
 * Evaluates what substitutions use of Jinja: names, strings, `.` and `[]`, `+` and `~`, and the common filters.
 * It reads only the data in `variables`. It throws for an unknown name, and for any other syntax.
 */
export function evaluateTemplate(expression: string, variables: Record<string, unknown>): string {
  const tokens = [...expression.matchAll(token)].map((match) => match[1] ?? '');
  const take = (expected: string): boolean => tokens[0] === expected && tokens.shift() !== undefined;
  const unsupported = (): Error => new Error('only names, strings, + and the common filters are evaluated');

  function sum(): unknown {
    let value = filtered();
    while (tokens[0] === '+' || tokens[0] === '~') {
      const adds = tokens.shift() === '+';
      const next = filtered();
      value =
        adds && typeof value === 'number' && typeof next === 'number'
          ? value + next
          : join([value, next], '');
    }
    return value;
  }

  function filtered(): unknown {
    let value = atom();
    for (;;) {
      if (take('|')) value = call(value, tokens.shift());
      else if (take('.'))
        value = tokens[1] === '(' ? call(value, tokens.shift()) : member(value, tokens.shift());
      else if (take('[')) value = member(value, listUpTo(']')[0]);
      else return value;
    }
  }

  function atom(): unknown {
    const next = tokens.shift() ?? '';
    if (next === '(') return listUpTo(')')[0];
    if (/^["']./.test(next))
      return next.slice(1, -1).replace(/\\(.)/g, (_, letter) => (letter === 'n' ? '\n' : letter));
    if (/^\d/.test(next)) return Number(next);
    if (/^[\p{L}_]/u.test(next)) return member(variables, next);
    throw unsupported();
  }

  function call(value: unknown, name = ''): unknown {
    const run = functions.get(name);
    if (!run) throw unsupported();
    return run(value, ...(take('(') ? listUpTo(')') : []));
  }

  function listUpTo(end: string): unknown[] {
    const values: unknown[] = [];
    while (!take(end)) {
      values.push(sum());
      take(',');
    }
    return values;
  }

  const value = sum();
  if (tokens.length > 0) throw unsupported();
  return render(value);
}

function member(owner: unknown, key: unknown): unknown {
  if (Array.isArray(owner)) return owner[Number(key)];
  return isDictionary(owner) && Object.hasOwn(owner, String(key)) ? owner[String(key)] : undefined;
}

function join(values: unknown[], separator: string): string {
  const parts = values.map(render);
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  if (length > longestResult) throw new Error(`its result is longer than ${longestResult} characters`);
  return parts.join(separator);
}

function render(value: unknown): string {
  if (value === undefined) throw new Error('it is not defined');
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
