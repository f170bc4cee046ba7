import { Diagnostic } from '../../../diagnostics/index.ts';

/** A word, a string or a symbol, or everything between a pair of brackets. */
export interface Token {
  kind: 'word' | 'string' | 'symbol' | 'group';
  /** For a group, its opening bracket. */
  text: string;
  children: Token[];
  offset: number;
  /** Groovy ends a declaration at the end of its line. */
  startsLine: boolean;
  javadoc?: string | undefined;
}

const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const trivia = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|^#!.*/y;
const word = /[\p{L}\p{N}_$]+/uy;
const slashy = /\$\/[\s\S]*?\/\$|\/(?:\\\/|[^/\n])+\//y;
/** Brackets and interpolations nested deeper than this are not a program. */
const deepest = 200;

/** Splits Java or Groovy into a tree of brackets, which is all that reading declarations needs. */
export function tokenize(source: string, file: string): Token[] {
  const isGroovy = !file.endsWith('.java');
  let at = 0;

  const fail = (cause: string, offset: number): Diagnostic => {
    const before = source.slice(0, offset).split('\n');
    const place = { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
    return new Diagnostic('schema-syntax', cause, { file, ...place });
  };

  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    at += text?.length ?? 0;
    return text;
  };

  const skipString = (quote: string, depth: number): void => {
    const start = at;
    const closer = source.startsWith(quote.repeat(3), at) ? quote.repeat(3) : quote;
    at += closer.length;
    while (!source.startsWith(closer, at)) {
      if (at >= source.length || (closer === quote && source[at] === '\n')) {
        throw fail('This string is never closed.', start);
      }
      if (isGroovy && quote === '"' && source.startsWith('${', at)) readGroup(++at, depth + 1);
      else at += source[at] === '\\' ? 2 : 1;
    }
    at += closer.length;
  };

  const readKind = (previous: Token | undefined, depth: number): Token['kind'] => {
    const character = source.charAt(at);
    if (character === '"' || character === "'") {
      skipString(character, depth);
      return 'string';
    }
    // After a value a slash divides, and anywhere else it opens one of Groovy's slashy strings.
    const expectsValue =
      !previous || previous.kind === 'symbol' || /^(return|case|assert|in)$/.test(previous.text);
    if (isGroovy && expectsValue && match(slashy)) return 'string';
    if (match(word)) return 'word';
    if (source.startsWith('/*', at)) throw fail('This comment is never closed.', at);
    at++;
    return 'symbol';
  };

  /** Reads to the partner of the bracket at `opener`, or to the end of the file. */
  const readGroup = (opener: number | undefined, depth: number): Token[] => {
    if (depth > deepest) throw fail(`Brackets nest deeper than ${deepest} levels.`, at);
    const closer = opener === undefined ? undefined : closers[source.charAt(at++)];
    const tokens: Token[] = [];
    for (;;) {
      let startsLine = false;
      let javadoc: string | undefined;
      for (let skipped = match(trivia); skipped; skipped = match(trivia)) {
        startsLine ||= skipped.includes('\n');
        if (skipped.startsWith('/**')) javadoc = skipped;
      }
      const offset = at;
      const character = source[at];
      if (character === closer) {
        at++;
        return tokens;
      }
      if (character === undefined) throw fail(`This "${source[opener ?? 0]}" is never closed.`, opener ?? 0);
      if (')]}'.includes(character)) {
        throw fail(
          `Found "${character}" where ${closer ? `"${closer}" was expected` : 'nothing is open'}.`,
          at,
        );
      }
      if (closers[character]) {
        const children = readGroup(at, depth + 1);
        tokens.push({ kind: 'group', text: character, children, offset, startsLine, javadoc });
      } else {
        const kind = readKind(tokens.at(-1), depth);
        tokens.push({ kind, text: source.slice(offset, at), children: [], offset, startsLine, javadoc });
      }
    }
  };

  return readGroup(undefined, 0);
}

/** Splits at the commas that are not inside a generic type's `<…>`. */
export function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === '<') depth++;
    if (token.text === '>' && depth > 0) depth--;
    if (token.text === ',' && depth === 0) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** The source of a type or a name, with a space only between words. */
export function textOfTokens(tokens: Token[]): string {
  return tokens
    .map((token, index) => {
      if (token.kind === 'group') return `${token.text}${textOfTokens(token.children)}${closers[token.text]}`;
      const previous = tokens[index - 1];
      return token.kind === 'word' && (previous?.kind === 'word' || previous?.text === '?')
        ? ` ${token.text}`
        : token.text;
    })
    .join('');
}
