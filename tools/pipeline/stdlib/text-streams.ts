import { checkStringLength } from '../limits.ts';
import type { Args } from '../values/args.ts';
import { show } from '../values/format.ts';
import { ScriptObject, type Value } from '../values/value.ts';

/** A `StringBuilder`, or what a file's `withWriter` gives. */
export class TextWriter extends ScriptObject {
  readonly typeName: string;
  readonly #save: ((text: string) => void) | undefined;
  #text: string;

  constructor(typeName: string, text: string, save?: (text: string) => void) {
    super();
    this.typeName = typeName;
    this.#text = text;
    this.#save = save;
  }

  close(): null {
    this.#save?.(this.#text);
    return null;
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'close' || name === 'flush') return this.close();
    if (name === 'length' || name === 'size') return BigInt(this.#text.length);
    const endsLine = ['newLine', 'println', 'writeLine'].includes(name);
    if (!endsLine && !['append', 'leftShift', 'print', 'write'].includes(name)) return undefined;
    this.#text += endsLine && args.length === 0 ? '\n' : show(args.value(0)) + (endsLine ? '\n' : '');
    checkStringLength(this.#text.length);
    return this;
  }

  override isTruthy(): boolean {
    return this.#save !== undefined || this.#text !== '';
  }

  override toString(): string {
    return this.#text;
  }
}

/** What a file's `withReader` gives. */
export class LineReader extends ScriptObject {
  readonly typeName = 'Reader';
  readonly #lines: Iterator<string, undefined> & Iterable<string>;

  constructor(lines: string[]) {
    super();
    this.#lines = lines.values();
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'readLine') return this.#lines.next().value ?? null;
    if (name === 'readLines') return [...this.#lines];
    if (name !== 'eachLine') return name === 'close' ? null : undefined;
    const action = args.closure();
    for (const [index, line] of [...this.#lines].entries())
      action.call(line, ...(action.arity > 1 ? [BigInt(index + 1)] : []));
    return null;
  }
}
