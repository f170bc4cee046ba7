import { PipelineError, unsupported } from '../errors.ts';
import type { Source, Span } from './source.ts';

export interface Token {
  kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** Empty for a string, so that no string is taken for a keyword or a symbol. */
  text: string;
  span: Span;
  startsLine: boolean;
  spaced: boolean;
  /** A string's text, and the tokens of each interpolation. */
  parts?: (string | Token[])[];
}

const blank = /(?:[ \t\f\n\u00a0]+|\\\n|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const name = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const interpolatedPath = /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/uy;
const number =
  /0[xX][\da-fA-F_]+[lLgG]?|0[bB][01_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?(?:[lLgGiIfFdD]\b)?/y;
const symbol =
  /!(?:instanceof|in)\b|<=>|==~|===|!==|>>>|\.\.<|\*\*=?|<<=?|>>=?|\.\.|\?[.:=]|\*\.|\.[&@]|::|->|=~|&&|\|\||\+\+|--|[-+*/%&|^<>=!]=?|[~?:;,.()[\]{}@]/y;
const escapes: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', s: ' ', '\n': '' };
const wordsBeforeOperand = new Set(['return', 'case', 'in', 'assert', 'else']);

export function tokenize(source: Source): Token[] {
  return new Lexer(source).script();
}

/** Reads a whole file as the inside of a double-quoted string. */
export function tokenizeTemplate(source: Source): Token[] {
  return new Lexer(source).template();
}

class Lexer {
  readonly #source: Source;
  readonly #text: string;
  #at = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#text = source.text;
  }

  script(): Token[] {
    this.#match(/#!.*/y);
    return this.#tokens(undefined);
  }

  template(): Token[] {
    const parts = this.#stringParts('', 0);
    return [{ ...this.#token('string', '', 0), parts }, this.#token('end', '', this.#at)];
  }

  /** Reads to the end of the file, or to the brace that closes the interpolation opened at `opening`. */
  #tokens(opening: number | undefined): Token[] {
    const tokens: Token[] = [];
    for (let depth = 0; ; ) {
      const gap = this.#match(blank) ?? '';
      const atEnd = this.#at >= this.#text.length;
      if (atEnd && opening !== undefined) this.#fail('This "${" is never closed.', opening);
      if (atEnd || (opening !== undefined && depth === 0 && this.#text[this.#at] === '}')) {
        return [...tokens, this.#token('end', '', this.#at)];
      }
      const startsLine = /(?<!\\)\n/.test(gap);
      const token = { ...this.#next(tokens.at(-1), startsLine), startsLine, spaced: gap !== '' };
      depth += Number(token.text === '{') - Number(token.text === '}');
      tokens.push(token);
    }
  }

  #next(previous: Token | undefined, startsLine: boolean): Token {
    const start = this.#at;
    if (this.#match(/\/\*/y)) this.#fail('This comment is never closed.', start);
    if (this.#match(/\$\//y)) unsupported('A dollar-slashy string', this.#span(start));
    const slashy = expectsOperand(previous) || (startsLine && this.#text[start + 1] !== ' ');
    const quote = this.#match(slashy ? /'''|"""|['"/]/y : /'''|"""|['"]/y);
    if (quote) {
      const parts = this.#stringParts(quote, start);
      return { ...this.#token('string', '', start), parts };
    }
    for (const [kind, pattern] of [
      ['name', name],
      ['number', number],
      ['symbol', symbol],
    ] as const) {
      const text = this.#match(pattern);
      if (text) return this.#token(kind, text, start);
    }
    const character = this.#match(/./suy);
    const advice = character === '#' ? ' A comment starts with "//".' : '';
    return this.#fail(`Unexpected character "${character}".${advice}`, start);
  }

  #stringParts(quote: string, start: number): (string | Token[])[] {
    const parts: (string | Token[])[] = [];
    let text = '';
    for (;;) {
      const character = this.#text[this.#at];
      if (quote ? this.#text.startsWith(quote, this.#at) : character === undefined) break;
      if (character === undefined || (character === '\n' && (quote === '"' || quote === "'"))) {
        this.#fail('This string is never closed.', start);
      }
      const tokens = character === '$' && !quote.startsWith("'") ? this.#interpolation(quote) : undefined;
      if (tokens) {
        parts.push(text, tokens);
        text = '';
      } else if (character === '\\') {
        text += this.#escape(quote);
      } else {
        text += character;
        this.#at++;
      }
    }
    this.#at += quote.length;
    return [...parts, text];
  }

  #escape(quote: string): string {
    const start = this.#at++;
    if (quote === '/') return this.#match(/\//y) ?? '\\';
    const code = this.#match(/u[\da-fA-F]{4}/y);
    if (code) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    const octal = this.#match(/[0-3]?[0-7]{1,2}/y);
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    const character = this.#text[this.#at++] ?? '';
    if ('\\\'"$'.includes(character)) return character;
    return (
      escapes[character] ??
      this.#fail(`"\\${character}" is not an escape. For a backslash, write "\\\\${character}".`, start)
    );
  }

  #interpolation(quote: string): Token[] | undefined {
    const start = this.#at++;
    if (this.#match(/\{/y)) {
      const tokens = this.#tokens(start);
      this.#at++;
      return tokens;
    }
    const path = this.#match(interpolatedPath);
    if (path) {
      const tokens = [...path.matchAll(/\.|[^.]+/g)].map(({ 0: text, index }): Token => {
        const span = { source: this.#source, start: start + 1 + index, end: start + 1 + index + text.length };
        return { kind: text === '.' ? 'symbol' : 'name', text, span, startsLine: false, spaced: false };
      });
      return [...tokens, this.#token('end', '', this.#at)];
    }
    if (quote !== '/') this.#fail('A "$" must start a variable. For the shell\'s own, write "\\$".', start);
    this.#at = start;
    return undefined;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#text)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  #token(kind: Token['kind'], text: string, start: number): Token {
    return { kind, text, span: this.#span(start), startsLine: false, spaced: false };
  }

  #span(start: number): Span {
    return { source: this.#source, start, end: this.#at };
  }

  #fail(message: string, start: number): never {
    throw new PipelineError('syntax', message, this.#span(start));
  }
}

/** A slash after an operand divides; anywhere else it opens a string. */
function expectsOperand(previous: Token | undefined): boolean {
  if (!previous) return true;
  if (previous.kind === 'name') return wordsBeforeOperand.has(previous.text);
  return previous.kind === 'symbol' && ![')', ']', '}', '++', '--'].includes(previous.text);
}
