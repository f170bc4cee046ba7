import { Lacking, ToolError } from './tool.ts';

/** A command line, read as GNU's tools read it: `-qn1`, `--lines=1`, and flags after operands. */
export class Flags {
  readonly operands: string[] = [];
  /** In order, each by its first name. */
  readonly given: [name: string, value: string][] = [];
  readonly #declared = new Map<string, { name: string; takesValue: boolean }>();

  /** `declared` is as in `'n|lines= q|quiet|silent'`, where `=` marks a flag with a value. */
  constructor(args: string[], declared: string, endsAtOperand = false) {
    for (const flag of declared.split(' ')) {
      const names = flag.replace('=', '').split('|');
      for (const name of names)
        this.#declared.set(name, { name: names[0] ?? '', takesValue: flag.endsWith('=') });
    }
    const rest = [...args];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === '--') this.operands.push(...rest.splice(0));
      else if (!/^-./s.test(word)) this.operands.push(word, ...(endsAtOperand ? rest.splice(0) : []));
      else if (word.startsWith('--')) {
        const [, name = '', value] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
        this.#add(name, `--${name}`, () => value ?? rest.shift());
      } else {
        for (let at = 1; at < word.length; at++) {
          const attached = word.slice(at + 1);
          if (this.#add(word.charAt(at), `-${word[at]}`, () => attached || rest.shift())) break;
        }
      }
    }
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  get(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): string[] {
    return this.given.flatMap(([given, value]) => (given === name ? value : []));
  }

  /** The flags as separate words, less those named. */
  words(...leftOut: string[]): string[] {
    return this.given.flatMap(([name, value]) =>
      leftOut.includes(name)
        ? []
        : [
            name.length > 1 ? `--${name}` : `-${name}`,
            ...(this.#declared.get(name)?.takesValue ? [value] : []),
          ],
    );
  }

  /** Whether it took a value. */
  #add(spelling: string, written: string, takeValue: () => string | undefined): boolean {
    const flag = this.#declared.get(spelling);
    if (!flag) throw new Lacking(`The option ${written}`);
    const value = flag.takesValue ? takeValue() : '';
    if (value === undefined) throw new ToolError(`option ${written} requires an argument`);
    this.given.push([flag.name, value]);
    return flag.takesValue;
  }
}

/** A count such as `10`, `2K` or `1MB`. */
export function parseCount(text: string): number {
  const [, digits, unit, suffix] = /^(\d+)(?:([KMGT])(i?B)?)?$/i.exec(text) ?? [];
  if (digits === undefined) throw new ToolError(`invalid number: '${text}'`);
  return Number(digits) * (suffix === 'B' ? 1000 : 1024) ** ('KMGT'.indexOf(unit?.toUpperCase() ?? '-') + 1);
}
