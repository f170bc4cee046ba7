import { fail } from '../errors.ts';
import type { Args } from '../values/args.ts';
import { entryOf, ScriptObject, type Value } from '../values/value.ts';

const parts: Record<string, number> = { major: 0, minor: 1, patch: 2 };

export class VersionNumber extends ScriptObject {
  readonly typeName = 'VersionNumber';
  readonly #parts: string[];

  constructor(text: string) {
    super();
    this.#parts = text.split('.');
  }

  override property(name: string): Value | undefined {
    return this.#parts[entryOf(parts, name) ?? -1];
  }

  override method(name: string, args: Args): Value | undefined {
    return name === 'matches'
      ? args
          .string(0)
          .split(',')
          .every((condition) => this.#meets(condition.trim()))
      : undefined;
  }

  #meets(condition: string): boolean {
    const [, operator = '', version, plus] = /^(!?[<>=]*)\s*(\d[\d.]*)(?:-\w+)?(\+?)$/.exec(condition) ?? [];
    const wanted =
      version?.split('.') ?? fail(`"${condition}" is not a version requirement, such as ">=24.10".`);
    const gaps = wanted.map((part, index) => Number(this.#parts[index] ?? 0) - Number(part));
    if (plus) return gaps.every((gap, index) => gap === 0 || (gap > 0 && index === gaps.length - 1));
    const gap = gaps.find((one) => one !== 0) ?? 0;
    if (operator === '!=' || operator === '<>') return gap !== 0;
    return gap === 0 ? operator === '' || operator.includes('=') : operator.includes(gap > 0 ? '>' : '<');
  }

  override toString(): string {
    return this.#parts.join('.');
  }
}
