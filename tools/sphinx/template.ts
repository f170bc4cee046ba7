import { isDictionary } from './python-value.ts';

const token = /\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\p{L}_][\p{L}\p{N}_]*|\d+|[=!<>]=|\S)/guy;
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
  ['format', format],
  ['startswith', (value, start) => render(value).startsWith(render(start))],
  ['endswith', (value, end) => render(value).endsWith(render(end))],
]);

const comparisons = new Map<string, (left: unknown, right: unknown) => boolean>([
  ['==', (left, right) => left === right],
  ['!=', (left, right) => left !== right],
  ['<', (left, right) => (left as string) < (right as string)],
  ['>', (left, right) => (left as string) > (right as string)],
  ['<=', (left, right) => (left as string) <= (right as string)],
  ['>=', (left, right) => (left as string) >= (right as string)],
  [
    'in',
    (left, right) => (Array.isArray(right) ? right.includes(left) : render(right).includes(render(left))),
  ],
]);

/**
 * Evaluates what substitutions use of Jinja: names, strings, `.` and `[]`, `+`, `~` and `%`, comparisons,
 * `a if b else c`, and the common filters.
 * It reads only the data in `variables`. It throws for an unknown name, and for any other syntax.
 */
export function evaluateTemplate(expression: string, variables: Record<string, unknown>): string {
  const tokens = [...expression.matchAll(token)].map((match) => match[1] ?? '');
  const take = (expected: string): boolean => tokens[0] === expected && tokens.shift() !== undefined;
  const unsupported = (): Error =>
    new Error('only names, strings, conditions and the common filters are evaluated');

  function choice(): unknown {
    const value = sum();
    if (!take('if')) return compared(value);
    const isNegated = take('not');
    const test = compared(sum());
    // A name that conf.py computes is unknown here, and must not pass for false.
    const holds = isTrue(defined(test));
    const otherwise = take('else') ? choice() : '';
    return holds === isNegated ? otherwise : value;
  }

  function compared(left: unknown): unknown {
    const compare = comparisons.get(tokens[0] ?? '');
    if (!compare) return left;
    tokens.shift();
    return compare(defined(left), defined(sum()));
  }

  function sum(): unknown {
    let value = formatted();
    while (tokens[0] === '+' || tokens[0] === '~') {
      const adds = tokens.shift() === '+';
      const next = formatted();
      value =
        adds && typeof value === 'number' && typeof next === 'number'
          ? value + next
          : join([value, next], '');
    }
    return value;
  }

  function formatted(): unknown {
    const value = filtered();
    if (typeof value !== 'string' || !take('%')) return value;
    return format(value, ...(take('(') ? listUpTo(')') : [filtered()]));
  }

  function subscript(owner: unknown): unknown {
    const from = tokens[0] === ':' ? 0 : sum();
    const isSlice = take(':');
    const to = isSlice && tokens[0] !== ']' ? Number(sum()) : undefined;
    if (!take(']')) throw unsupported();
    return isSlice
      ? (Array.isArray(owner) ? owner : render(owner)).slice(Number(from), to)
      : member(owner, from);
  }

  function filtered(): unknown {
    let value = atom();
    for (;;) {
      if (take('|')) value = call(value, tokens.shift());
      else if (take('.'))
        value = tokens[1] === '(' ? call(value, tokens.shift()) : member(value, tokens.shift());
      else if (take('[')) value = subscript(value);
      else return value;
    }
  }

  function atom(): unknown {
    const next = tokens.shift() ?? '';
    if (next === '(') return listUpTo(')')[0];
    if (/^["']./.test(next))
      return next.slice(1, -1).replace(/\\(.)/g, (_, letter) => (letter === 'n' ? '\n' : letter));
    if (next === '-') return -Number(atom());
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
      values.push(choice());
      take(',');
    }
    return values;
  }

  const value = choice();
  if (tokens.length > 0) throw unsupported();
  return render(value);
}

function member(owner: unknown, key: unknown): unknown {
  if (Array.isArray(owner)) return typeof key === 'number' ? owner.at(key) : owner[Number(key)];
  return isDictionary(owner) && Object.hasOwn(owner, String(key)) ? owner[String(key)] : undefined;
}

function join(values: unknown[], separator: string): string {
  const parts = values.map(render);
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  if (length > longestResult) throw new Error(`its result is longer than ${longestResult} characters`);
  return parts.join(separator);
}

function format(pattern: unknown, ...values: unknown[]): string {
  const parts = render(pattern).split(/(\{\d*\}|%[sd])/);
  return join(
    parts.map((part, at) => (at % 2 ? values[Number(/\d+/.exec(part) ?? (at - 1) / 2)] : part)),
    '',
  );
}

function isTrue(value: unknown): boolean {
  return value && typeof value === 'object' ? Object.keys(value).length > 0 : Boolean(value);
}

function defined(value: unknown): unknown {
  if (value === undefined) throw new Error('it is not defined');
  return value;
}

function render(value: unknown): string {
  defined(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
