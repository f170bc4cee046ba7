import { PipelineError } from '../errors.ts';
import type { Token } from './lexer.ts';
import type { Span } from './source.ts';

/** A position in a list of tokens, whose last is of kind `end`. */
export class Cursor {
  readonly #tokens: Token[];
  position = 0;
  /** Between parentheses or brackets, a line break ends nothing. */
  #bracketed = false;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.position + ahead, this.#tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  is(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  get onSameLine(): boolean {
    return this.#bracketed || !this.peek().startsLine;
  }

  get atStatementEnd(): boolean {
    return this.peek().startsLine || this.peek().kind === 'end' || this.is(';') || this.is('}');
  }

  accept(text: string): boolean {
    const found = this.is(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`);
  }

  name(what = 'a name'): string {
    return this.peek().kind === 'name' ? this.next().text : this.expected(what);
  }

  /** From a token's start to the end of the last one read. */
  since({ span }: { span: Span }): Span {
    return { ...span, end: Math.max(span.start, this.#tokens[this.position - 1]?.span.end ?? span.end) };
  }

  /** Reads `open`, then whatever `read` does, then `close`. */
  between<Result>(open: string, close: string, read: () => Result): Result {
    const opening = this.peek();
    this.expect(open);
    const outer = this.#bracketed;
    this.#bracketed = open !== '{';
    const result = read();
    this.#bracketed = outer;
    if (this.peek().kind === 'end') this.fail(`This "${open}" is never closed.`, opening.span);
    this.expect(close);
    return result;
  }

  /** Items separated by commas, with an optional last comma. */
  list<Item>(open: string, close: string, read: () => Item): Item[] {
    return this.between(open, close, () => {
      const items: Item[] = [];
      while (!this.is(close) && this.peek().kind !== 'end') {
        items.push(read());
        if (!this.accept(',')) break;
      }
      return items;
    });
  }

  /** Items separated by line breaks or semicolons, up to a closing brace, the end, or `stop`. */
  lines<Item>(read: () => Item, stop: () => boolean = () => false): Item[] {
    const items: Item[] = [];
    for (;;) {
      while (this.accept(';'));
      if (this.is('}') || this.peek().kind === 'end' || stop()) return items;
      items.push(read());
      const previous = this.#tokens[this.position - 1]?.text;
      if (!this.atStatementEnd && previous !== ':' && previous !== '}' && !stop()) {
        this.expected('the end of the line');
      }
    }
  }

  expectEnd(): void {
    if (this.peek().kind !== 'end') this.fail(`Unexpected ${describe(this.peek())}.`);
  }

  expected(what: string): never {
    return this.fail(`Expected ${what}, but found ${describe(this.peek())}.`);
  }

  fail(message: string, span: Span = this.peek().span): never {
    throw new PipelineError('syntax', message, span);
  }
}

function describe(token: Token): string {
  if (token.kind === 'end') return 'nothing more';
  return token.kind === 'string' ? 'a string' : `"${token.text}"`;
}
