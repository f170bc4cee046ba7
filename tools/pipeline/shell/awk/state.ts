import { checkListLength, checkStringLength } from '../../limits.ts';
import type { Random } from '../../stdlib/random.ts';
import { ToolError } from '../tools/tool.ts';
import { compileRegex, type Regex, splitAt } from './regex.ts';
import type { Streams } from './streams.ts';
import { readEscapes } from './tokens.ts';
import { fromInput, type Scalar, type Table, toNumber, toText, unset } from './values.ts';

/** A variable that is still unset may yet become a table, even inside a function that it was passed to. */
export interface Variable {
  value: Scalar;
  table?: Table;
}

const defaults = {
  FS: ' ',
  OFS: ' ',
  RS: '\n',
  ORS: '\n',
  SUBSEP: '\x1c',
  OFMT: '%.6g',
  CONVFMT: '%.6g',
  NR: 0,
  FNR: 0,
};

/** A running program's variables, its current record and its inputs. */
export class State {
  readonly streams: Streams;
  random: Random;
  locals = new Map<string, Variable>();
  /** The records that are left of each file or command that `getline` reads. */
  readonly readers = new Map<string, Iterator<string, undefined>>();
  readonly #globals = new Map<string, Variable>();
  readonly #regexes = new Map<string, Regex>();
  #record = '';
  #fields: Scalar[] | undefined;
  /** `FS` as it was when the record was read. */
  #separator = ' ';
  #input: Iterator<string, undefined> | undefined;
  #nextOperand = 1;
  #hasReadFile = false;

  constructor(streams: Streams, random: Random) {
    this.streams = streams;
    this.random = random;
    for (const [name, value] of Object.entries(defaults)) this.set(name, value);
  }

  variable(name: string): Variable {
    const known = this.locals.get(name) ?? this.#globals.get(name);
    if (known) return known;
    const variable = { value: unset };
    this.#globals.set(name, variable);
    return variable;
  }

  get(name: string): Scalar {
    return name === 'NF' ? this.#split().length : this.variable(name).value;
  }

  set(name: string, value: Scalar): void {
    if (name === 'NF') this.#rebuild(toNumber(value));
    else this.variable(name).value = value;
  }

  /** For `name=value` on the command line. It says whether the word is of that form. */
  assignWord(word: string): boolean {
    const [, name, value = ''] = /^([a-z_]\w*)=(.*)$/is.exec(word) ?? [];
    if (name) this.set(name, fromInput(readEscapes(value)));
    return name !== undefined;
  }

  table(name: string): Table {
    const variable = this.variable(name);
    variable.table ??= new Map();
    return variable.table;
  }

  text(value: Scalar): string {
    return toText(value, typeof value === 'number' ? toText(this.get('CONVFMT')) : undefined);
  }

  regex(source: string): Regex {
    if (this.#regexes.size > 500) this.#regexes.clear();
    const regex = this.#regexes.get(source) ?? compileRegex(source);
    this.#regexes.set(source, regex);
    return regex;
  }

  /** A blank stands for any run of blanks, any other single character for itself, and more for a pattern. */
  split(text: string, separator: string): string[] {
    if (separator === ' ') return text.match(/[^ \t\n]+/g) ?? [];
    if (text === '') return [];
    return separator.length > 1 ? splitAt(this.regex(separator), text) : text.split(separator);
  }

  field(index: number): Scalar {
    if (!(index >= 0)) throw new ToolError(`attempt to access field ${index}`);
    return index === 0 ? fromInput(this.#record) : (this.#split()[index - 1] ?? '');
  }

  setField(index: number, value: Scalar): void {
    if (index === 0) {
      this.#record = this.text(value);
      this.#fields = undefined;
      this.#separator = this.text(this.get('FS'));
      return;
    }
    this.field(index);
    checkListLength(index);
    const fields = this.#split();
    fields[index - 1] = value;
    this.#rebuild(fields.length);
  }

  recordsOf(contents: string): Iterator<string, undefined> {
    const separator = this.text(this.get('RS'));
    const records =
      separator === ''
        ? contents.replace(/^\n+/, '').replace(/\n$/, '\n\n').split(/\n\n+/)
        : separator.length > 1
          ? splitAt(this.regex(separator), contents)
          : contents.split(separator);
    if (records.at(-1) === '') records.pop();
    return records.values();
  }

  /** The next record of the files on the command line. */
  nextRecord(): string | undefined {
    for (;;) {
      const record = this.#input?.next().value;
      if (record !== undefined) {
        for (const counter of ['NR', 'FNR']) this.set(counter, toNumber(this.get(counter)) + 1);
        return record;
      }
      if (!this.#openNextFile()) return undefined;
    }
  }

  skipFile(): void {
    this.#input = undefined;
  }

  #openNextFile(): boolean {
    const hasOperand = this.#nextOperand < Math.min(toNumber(this.get('ARGC')), 2 ** 20);
    if (!hasOperand && this.#hasReadFile) return false;
    const name = hasOperand ? this.text(this.table('ARGV').get(String(this.#nextOperand++)) ?? '') : '-';
    if (name === '' || this.assignWord(name)) return true;
    const contents = this.streams.read(name);
    if (contents === null) throw new ToolError(`cannot open ${name} (No such file or directory)`);
    this.#hasReadFile = true;
    this.#input = this.recordsOf(contents);
    this.set('FILENAME', name);
    this.set('FNR', 0);
    return true;
  }

  #split(): Scalar[] {
    // Between paragraphs, a line break separates fields too.
    const lines = (): string[] => (this.get('RS') === '' ? this.#record.split('\n') : [this.#record]);
    this.#fields ??= lines()
      .flatMap((line) => this.split(line, this.#separator))
      .map(fromInput);
    return this.#fields;
  }

  #rebuild(length: number): void {
    checkListLength(length);
    const fields = this.#split();
    this.#fields = Array.from({ length }, (_, at) => fields[at] ?? '');
    this.#record = this.#fields.map((field) => this.text(field)).join(this.text(this.get('OFS')));
    checkStringLength(this.#record.length);
  }
}
