import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { fail, failAs, unsupported } from '../errors.ts';
import { checkStringLength, keepTime } from '../limits.ts';
import type { Args } from '../values/args.ts';
import { applyBinary, isCase, toPattern } from '../values/arithmetic.ts';
import { Decimal } from '../values/decimal.ts';
import { digest } from '../values/digest.ts';
import { describe, joinLimited, show, splitLines, stripIndent } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { parseInteger, toDouble } from '../values/numbers.ts';
import { expandReplacement, matchValue } from '../values/regex.ts';
import { Duration, MemoryUnit } from '../values/units.ts';
import { Callable, type Methods, type Value } from '../values/value.ts';
import { printf } from './printf.ts';

function notA(text: string, type: string): never {
  return failAs('NumberFormatException', `Cannot convert ${describe(text)} to ${type}.`);
}

export const textToInteger = (text: string): bigint => parseInteger(text) ?? notA(text, 'an Integer');
export const textToDecimal = (text: string): Decimal => Decimal.parse(text.trim()) ?? notA(text, 'a number');
export const textToDouble = (text: string): number => toDouble(textToDecimal(text));
const isInteger = (text: string): boolean => parseInteger(text) !== undefined;
const isNumber = (text: string): boolean => Decimal.parse(text.trim()) !== undefined;

function replace(text: string, args: Args, limit: number): string {
  const closure = args.optionalClosure();
  const pattern = toPattern(args.value(0));
  if (closure) return pattern.replace(text, (match) => show(closure.call(matchValue(match))), limit);
  const replacement = args.string(1);
  return pattern.replace(text, (match) => expandReplacement(replacement, match), limit);
}

function replaceEach(text: string, replacements: Map<string, string>): string {
  const choices = [...replacements.keys()].map((from) => from.replace(/[^\w\s\P{ASCII}]/gu, '\\$&'));
  return toPattern(choices.join('|')).replace(text, ({ groups }) => replacements.get(groups[0] ?? '') ?? '');
}

/** Java's order: the gap between the first characters that differ, or else between the lengths. */
function compareText(left: string, right: string): bigint {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return BigInt(left.charCodeAt(at) - right.charCodeAt(at) || left.length - right.length);
}

function leadingRun(text: string, args: Args): number {
  const test = args.closure();
  let length = 0;
  while (length < text.length && isCase(test, text.charAt(length))) length++;
  return length;
}

/** `leftShare` of the padding goes before the text. */
function pad(text: string, args: Args, leftShare: number): string {
  const [width, filler] = [args.integer(0), args.string(1, ' ')];
  checkStringLength(width);
  return text
    .padStart(text.length + Math.floor((width - text.length) * leftShare), filler)
    .padEnd(width, filler);
}

function substring(text: string, args: Args): string {
  const [from, to] = [args.integer(0), args.integer(1, text.length)];
  if (from < 0 || to > text.length || from > to)
    failAs('StringIndexOutOfBoundsException', `${from} to ${to} is out of range for ${describe(text)}.`);
  return text.slice(from, to);
}

/** The text on one side of a separator, or nothing when it is absent. */
function beside(text: string, separator: string, side: 'before' | 'after'): string {
  const at = text.indexOf(separator);
  if (at < 0) return '';
  return side === 'before' ? text.slice(0, at) : text.slice(at + separator.length);
}

function translate(text: string, args: Args): string {
  const spell = (set: string): string =>
    set.replace(/(.)-(.)/g, (_, from: string, to: string) =>
      Array.from({ length: to.charCodeAt(0) - from.charCodeAt(0) + 1 }, (_, step) =>
        String.fromCharCode(from.charCodeAt(0) + step),
      ).join(''),
    );
  const [from, to] = [spell(args.string(0)), spell(args.string(1))];
  return text.replace(/./gs, (letter) =>
    from.includes(letter) ? (to[from.lastIndexOf(letter)] ?? to.slice(-1)) : letter,
  );
}

/** The matches of a pattern, or the characters that pass a test. */
function search(text: string, args: Args, limit: number): Value[] {
  const closure = args.optionalClosure();
  if (closure && args.length === 0) return [...text].filter((letter) => isCase(closure, letter));

  const matches = toPattern(args.value(0)).findAll(text, limit);
  return matches.map((match) => (closure ? closure.call(matchValue(match)) : (match.groups[0] ?? null)));
}

export function eachLine(text: string, args: Args, firstNumber = 0): null {
  const action = args.closure();
  const first = args.integer(0, firstNumber);
  for (const [index, line] of splitLines(text).entries()) {
    if (action.arity > 1) action.call(line, BigInt(index + first));
    else action.call(line);
  }
  return null;
}

export const stringMethods: Methods<string> = {
  capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  center: (text, args) => pad(text, args, 0.5),
  charAt: (text, args) =>
    text[args.integer(0)] ?? fail(`${args.integer(0)} is out of range for ${describe(text)}.`),
  codePointAt: (text, args) =>
    BigInt(
      text.codePointAt(args.integer(0)) ?? fail(`${args.integer(0)} is out of range for ${describe(text)}.`),
    ),
  compareTo: (text, args) => compareText(text, args.string(0)),
  compareToIgnoreCase: (text, args) => compareText(text.toLowerCase(), args.string(0).toLowerCase()),
  concat: (text, args) => text + args.string(0),
  contains: (text, args) => text.includes(args.string(0)),
  containsIgnoreCase: (text, args) => text.toLowerCase().includes(args.string(0).toLowerCase()),
  count: (text, args) => {
    if (args.peek(0) instanceof Callable) return BigInt(search(text, args, Infinity).length);
    let count = 0n;
    const part = args.string(0);
    for (let at = text.indexOf(part); at >= 0 && at < text.length; at = text.indexOf(part, at + 1)) {
      keepTime();
      count++;
    }
    return count;
  },
  drop: (text, args) => text.slice(Math.max(0, args.integer(0))),
  dropRight: (text, args) => text.slice(0, Math.max(0, text.length - args.integer(0))),
  dropWhile: (text, args) => text.slice(leadingRun(text, args)),
  each: (text, args) => {
    const action = args.closure();
    for (const letter of text) action.call(letter);
    return text;
  },
  eachLine,
  eachMatch: (text, args) => {
    search(text, args, Infinity);
    return text;
  },
  endsWith: (text, args) => text.endsWith(args.string(0)),
  endsWithAny: (text, args) => args.rest().some((end) => text.endsWith(show(end))),
  equalsIgnoreCase: (text, args) => text.toLowerCase() === show(args.value(0)).toLowerCase(),
  execute: () => unsupported('Running a command with execute()', undefined, 'Use a process.'),
  find: (text, args) => search(text, args, 1)[0] ?? null,
  findAll: (text, args) => search(text, args, Infinity),
  formatted: (text, args) => printf(text, args.rest()),
  getChars: (text) => [...text],
  hashCode: (text) =>
    BigInt(text.split('').reduce((hash, unit) => (Math.imul(31, hash) + unit.charCodeAt(0)) | 0, 0)),
  indexOf: (text, args) => BigInt(text.indexOf(args.string(0), args.integer(1, 0))),
  isAllWhitespace: (text) => text.trim() === '',
  isBigDecimal: isNumber,
  isBlank: (text) => text.trim() === '',
  isDouble: isNumber,
  isEmpty: (text) => text === '',
  isFloat: isNumber,
  isInteger,
  isLong: isInteger,
  isNumber,
  lastIndexOf: (text, args) => BigInt(text.lastIndexOf(args.string(0), args.integer(1, text.length))),
  length: (text) => BigInt(text.length),
  matches: (text, args) => toPattern(args.value(0)).matchWhole(text) !== undefined,
  md5: digest,
  padLeft: (text, args) => pad(text, args, 1),
  padRight: (text, args) => pad(text, args, 0),
  readLines: splitLines,
  repeat: (text, args) => applyBinary('*', text, args.number(0)),
  replace: (text, args) => {
    const pairs =
      args.peek(0) instanceof ValueMap
        ? args
            .map(0)
            .entries()
            .map(([from, to]) => [show(from), show(to)])
        : undefined;
    if (pairs) return replaceEach(text, new Map(pairs as [string, string][]));
    return joinLimited(
      args.string(0) ? text.split(args.string(0)) : ['', ...text, ''],
      String,
      args.string(1),
    );
  },
  replaceAll: (text, args) => replace(text, args, Infinity),
  replaceFirst: (text, args) => replace(text, args, 1),
  reverse: (text) => [...text].reverse().join(''),
  sha256: (text) => bytesToHex(sha256(text)),
  size: (text) => BigInt(text.length),
  split: (text, args) =>
    args.length > 0
      ? toPattern(args.value(0)).split(text, args.integer(1, 0))
      : (text.match(/\S+/g) ?? []).slice(),
  startsWith: (text, args) => text.startsWith(args.string(0)),
  startsWithAny: (text, args) => args.rest().some((start) => text.startsWith(show(start))),
  strip: (text) => text.trim(),
  stripIndent: (text, args) => {
    if (typeof args.peek(0) === 'bigint')
      return text
        .split('\n')
        .map((line) => line.slice(args.integer(0)))
        .join('\n');
    args.boolean(0, true);
    return stripIndent(text);
  },
  stripLeading: (text) => text.trimStart(),
  stripMargin: (text, args) => {
    const margin = args.string(0, '|');
    return text
      .split('\n')
      .map((line) => (line.trimStart().startsWith(margin) ? line.trimStart().slice(1) : line))
      .join('\n');
  },
  stripTrailing: (text) => text.trimEnd(),
  substring,
  take: (text, args) => text.slice(0, Math.max(0, args.integer(0))),
  takeAfter: (text, args) => beside(text, args.string(0), 'after'),
  takeBefore: (text, args) => beside(text, args.string(0), 'before'),
  takeRight: (text, args) => text.slice(Math.max(0, text.length - args.integer(0))),
  takeWhile: (text, args) => text.slice(0, leadingRun(text, args)),
  toBigDecimal: textToDecimal,
  toBigInteger: textToInteger,
  toBoolean: (text) => /^(?:true|y|1)$/i.test(text.trim()),
  toCharArray: (text) => [...text],
  toDouble: textToDouble,
  toDuration: (text) => Duration.parse(text) ?? notA(text, 'a Duration'),
  toFloat: textToDouble,
  toInteger: textToInteger,
  tokenize: (text, args) => {
    const delimiters = args.string(0, ' \t\n\r\f').replace(/[\\\]^[-]/g, '\\$&');
    return [...(text.match(new RegExp(`[^${delimiters}]+`, 'g')) ?? [])];
  },
  toLong: textToInteger,
  toLowerCase: (text) => text.toLowerCase(),
  toMemory: (text) => MemoryUnit.parse(text) ?? notA(text, 'a MemoryUnit'),
  toUpperCase: (text) => text.toUpperCase(),
  tr: translate,
  trim: (text) => text.trim(),
  uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
};
