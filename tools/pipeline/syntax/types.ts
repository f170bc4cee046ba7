import type { TypeName } from './ast.ts';
import type { Cursor } from './cursor.ts';

const primitives = new Set(['boolean', 'byte', 'char', 'double', 'float', 'int', 'long', 'short', 'void']);

export function parseType(cursor: Cursor): TypeName {
  return tryType(cursor) ?? cursor.expected('a type');
}

/** The type in the older `Type name` form of declaration. It reads nothing unless a name follows. */
export function tryLeadingType(cursor: Cursor): TypeName | undefined {
  const start = cursor.position;
  const type = tryType(cursor);
  const following = cursor.peek();
  const named =
    following.kind === 'name' &&
    !following.startsLine &&
    !['in', 'as', 'instanceof'].includes(following.text);
  if (type && named && !type.nullable && (/^[A-Z]/.test(type.name) || primitives.has(type.name))) return type;
  cursor.position = start;
  return undefined;
}

export function showType({ name, parameters, nullable }: TypeName): string {
  return `${name}${parameters.length > 0 ? `<${parameters.map(showType).join(', ')}>` : ''}${nullable ? '?' : ''}`;
}

function tryType(cursor: Cursor): TypeName | undefined {
  // `>>` is one token, and closes two lists of parameters.
  let closed = 0;

  function read(): TypeName | undefined {
    const first = cursor.peek();
    if (cursor.accept('?')) return { name: 'Object', parameters: [], nullable: true, span: first.span };
    if (first.kind !== 'name') return undefined;
    let name = cursor.next().text;
    while (/^[a-z]/.test(name) && cursor.is('.') && cursor.peek(1).kind === 'name') {
      cursor.next();
      name = cursor.next().text;
    }
    const parameters = cursor.accept('<') ? readParameters() : [];
    if (!parameters) return undefined;
    if (closed === 0 && cursor.is('[') && cursor.is(']', 1)) {
      cursor.position += 2;
      const item = { name, parameters, nullable: false, span: first.span };
      return { name: 'List', parameters: [item], nullable: false, span: cursor.since(first) };
    }
    const nullable = closed === 0 && !cursor.peek().spaced && cursor.accept('?');
    return { name, parameters, nullable, span: cursor.since(first) };
  }

  function readParameters(): TypeName[] | undefined {
    const parameters: TypeName[] = [];
    while (!cursor.is('>')) {
      const parameter = read();
      if (!parameter) return undefined;
      parameters.push(parameter);
      if (closed > 0 || !cursor.accept(',')) break;
    }
    if (closed === 0) {
      if (!/^>+$/.test(cursor.peek().text)) return undefined;
      closed = cursor.next().text.length;
    }
    closed--;
    return parameters;
  }

  return read();
}
