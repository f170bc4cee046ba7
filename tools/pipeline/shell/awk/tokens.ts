import { ToolError } from '../tools/tool.ts';

export interface Token {
  /** A `call` is a name with a parenthesis right after it. */
  kind: 'number' | 'string' | 'regex' | 'name' | 'call' | 'keyword' | 'symbol';
  text: string;
}

const keywords = new Set(
  'BEGIN END break continue delete do else exit for function getline if in next nextfile print printf return while'.split(
    ' ',
  ),
);
const escapes: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\\': '\\',
  '"': '"',
  '/': '/',
  '\n': '',
};

const blank = /(?:[ \t\r]|\\\n|#[^\n]*)*/y;
const regex = /\/((?:\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\\n])*\]|[^/\\\n[])*)\//y;
const patterns = [
  ['number', /((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy],
  ['string', /"((?:\\.|[^"\\\n])*)"/sy],
  ['name', /([a-z_]\w*)/iy],
  ['symbol', /(\*\*=?|&&|\|\||\+\+|--|>>|!~|[-+*/%^<>=!]=|[-+*/%^<>=!~?:;,$|(){}[\]\n])/y],
] as const;

/** An unknown escape keeps its backslash, since the string may be a regular expression. */
export function readEscapes(text: string): string {
  return text.replace(/\\([0-7]{1,3}|.)/gs, (whole, code: string) =>
    /[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8) % 256) : (escapes[code] ?? whole),
  );
}

/** A position in a program. */
export class Tokens {
  readonly #tokens: Token[] = [];
  #position = 0;

  constructor(source: string) {
    let at = 0;
    const match = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = at;
      const found = pattern.exec(source);
      at += found?.[0].length ?? 0;
      return found?.[1];
    };
    const read = (last: Token | undefined): Token => {
      const followsOperand =
        last && last.kind !== 'keyword' && (last.kind !== 'symbol' || /^(?:[)\]]|\+\+|--)$/.test(last.text));
      for (const [kind, pattern] of followsOperand ? patterns : ([['regex', regex], ...patterns] as const)) {
        const text = match(pattern);
        if (text === undefined) continue;
        if (kind === 'name')
          return { kind: keywords.has(text) ? 'keyword' : source[at] === '(' ? 'call' : kind, text };
        return {
          kind,
          text: kind === 'symbol' ? text.replace('**', '^') : kind === 'string' ? readEscapes(text) : text,
        };
      }
      throw new ToolError(`syntax error at ${source.slice(at, at + 20)}`);
    };
    for (match(blank); at < source.length; match(blank)) {
      const last = this.#tokens.at(-1);
      const token = read(last);
      const continues = last?.kind === 'symbol' && [',', '&&', '||', '?', ':'].includes(last.text);
      if (!(continues && token.kind === 'symbol' && token.text === '\n')) this.#tokens.push(token);
    }
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#position + ahead];
  }

  next(): Token {
    return this.#tokens[this.#position++] ?? this.fail();
  }

  /** Whether a keyword or a symbol is one of these. */
  is(texts: string | string[], ahead = 0): boolean {
    const token = this.peek(ahead);
    return (token?.kind === 'symbol' || token?.kind === 'keyword') && [texts].flat().includes(token.text);
  }

  accept(texts: string | string[]): string | undefined {
    return this.is(texts) ? this.next().text : undefined;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail();
  }

  name(): string {
    return /^(?:name|call)$/.test(this.peek()?.kind ?? '') ? this.next().text : this.fail();
  }

  skip(texts: string | string[]): void {
    while (this.accept(texts));
  }

  fail(): never {
    const token = this.peek();
    throw new ToolError(`syntax error at ${token ? JSON.stringify(token.text) : 'the end of the program'}`);
  }
}
