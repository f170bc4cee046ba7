import { RE2JS, RE2JSSyntaxException } from 're2js';
import { fail, plural, unsupported } from '../errors.ts';
import { checkListLength, checkStringLength, exceeded, keepTime } from '../limits.ts';
import type { Args } from './args.ts';
import { shorten } from './format.ts';
import { entryOf, ScriptObject, type Value } from './value.ts';

export interface Match {
  start: number;
  end: number;
  groups: (string | null)[];
  named: Record<string, string | null | undefined>;
}

type Engine = (text: string, from: number) => Match | undefined;

const needsBacktracking = /\(\?<?[=!]|\\[1-9]|\\k</;
const literal = /^[^\\^$.|?*+()[\]{}]+$/;
/** The clock cannot stop a search that has begun, so none begins that might take over a second or two. */
const mostSearchSteps = { linear: 2e7, backtracking: 5e7 };
const engines = new Map<string, Engine>();

function engineFor(source: string): Engine {
  let engine = engines.get(source);
  if (!engine) {
    engine = literal.test(source)
      ? literalEngine(source)
      : needsBacktracking.test(source.replaceAll('\\\\', ''))
        ? backtrackingEngine(source)
        : linearEngine(source);
    if (engines.size > 500) engines.clear();
    engines.set(source, engine);
  }
  return engine;
}

function checkSearch(source: string, text: string, steps: number, most: number): void {
  keepTime(steps / 100);
  if (steps > most)
    exceeded(
      `A text of ${plural(text.length, 'character')} is too long to search with /${shorten(source)}/.`,
    );
}

function literalEngine(source: string): Engine {
  return (text, from) => {
    const start = text.indexOf(source, from);
    return start < 0 ? undefined : { start, end: start + source.length, groups: [source], named: {} };
  };
}

/** RE2 takes time in proportion to the text. */
function linearEngine(source: string): Engine {
  // Java's `$` also matches before a last line break, as in a line that splitText emits.
  const endsAtLineEnd = /(?<!\\)\$$/.test(source) && !source.includes('(?m');
  const compiled = compile(source);
  const find: Engine = (text, from) => {
    checkSearch(source, text, text.length * compiled.programSize(), mostSearchSteps.linear);
    const matcher = compiled.matcher(text);
    if (from > text.length || !matcher.find(from)) return undefined;
    const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, group) => matcher.group(group));
    const named = Object.entries(compiled.namedGroups()).map(([name, group]) => [name, groups[group]]);
    return { start: matcher.start(), end: matcher.end(), groups, named: Object.fromEntries(named) };
  };
  return (text, from) => {
    const early = endsAtLineEnd && text.endsWith('\n') ? find(text.slice(0, -1), from) : undefined;
    const whole = find(text, from);
    return early && early.start < (whole?.start ?? Infinity) ? early : whole;
  };
}

function compile(source: string): RE2JS {
  try {
    return RE2JS.compile(withPlainClasses(source));
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    if (/nested repetition|unsupported|invalid escape|repeat count/.test(error.error)) {
      unsupported(`"${error.input}" in a regular expression`);
    }
    return fail(`Bad regular expression /${source}/: ${error.error}.`);
  }
}

const namedClasses: Record<string, string> = {
  Alnum: 'a-zA-Z0-9',
  Alpha: 'a-zA-Z',
  ASCII: '\\x00-\\x7f',
  Blank: ' \\t',
  Digit: '0-9',
  h: ' \\t\\xa0',
  Lower: 'a-z',
  Punct: '!-/:-@\\[-`{-~',
  Space: '\\s',
  Upper: 'A-Z',
  XDigit: '0-9a-fA-F',
};

/** Spells out Java's named classes, and refuses what other engines would read as plain characters. */
function withPlainClasses(source: string): string {
  let isInClass = false;
  return source.replace(
    /\\Q.*?(?:\\E|$)|\\p\{(\w+)\}|\\(.)|\[\^?\]?|\]|&&/gs,
    (token, name?: string, letter?: string) => {
      const members = entryOf(namedClasses, name ?? letter ?? '');
      if (members) return isInClass ? members : `[${members}]`;
      if (isInClass && (token === '&&' || token.startsWith('[')))
        unsupported(`"${token}" inside a character class`);
      if (token.startsWith('[') || token === ']') isInClass = token !== ']';
      return token;
    },
  );
}

/** Lookarounds and backreferences need JavaScript's engine, which is kept from patterns that could explode. */
function backtrackingEngine(source: string): Engine {
  const bare = source.replace(/\\./g, 'x').replace(/\[[^\]]*\]/g, 'x');
  if (/\)[*+{]/.test(bare)) unsupported('A lookaround or backreference together with a repeated group');
  const repeats = bare.match(/[*+{]/g)?.length ?? 0;
  const choices = bare.match(/(?<![(*+}])\?|\|/g)?.length ?? 0;
  const [, prefix = '', flags = '', body = ''] = /^(\\A\(\?:)?(?:\(\?([ims]+)\))?(.*)$/s.exec(source) ?? [];
  const anchors: Record<string, string> = { '\\A': '(?<![^])', '\\z': '(?![^])' };
  const plain = withPlainClasses(prefix + body);
  let pattern: RegExp;
  try {
    pattern = new RegExp(
      plain.replace(/\\./g, (escaped) => anchors[escaped] ?? escaped),
      `g${flags}`,
    );
  } catch {
    return fail(`Bad regular expression /${source}/.`);
  }
  if (/\\[pPQZR]/.test(plain)) unsupported('A lookaround or backreference together with a Java-only escape');
  return (text, from) => {
    // At worst it tries every way to cut the text at the start and after each repeat.
    let ways = 2 ** choices;
    for (let cut = 1; cut <= repeats + 1; cut++) ways *= (text.length + cut) / cut;
    checkSearch(source, text, ways, mostSearchSteps.backtracking);
    pattern.lastIndex = from;
    const found = pattern.exec(text);
    if (!found) return undefined;
    const groups = Array.from(found, (group) => group ?? null);
    return { start: found.index, end: found.index + found[0].length, groups, named: { ...found.groups } };
  };
}

export class Pattern extends ScriptObject {
  readonly typeName = 'Pattern';
  readonly source: string;

  constructor(source: string) {
    super();
    this.source = source;
    engineFor(source);
  }

  find(text: string, from = 0): Match | undefined {
    return engineFor(this.source)(text, from);
  }

  matchWhole(text: string): Match | undefined {
    return engineFor(`\\A(?:${this.source})\\z`)(text, 0);
  }

  findAll(text: string, limit = Infinity): Match[] {
    const matches: Match[] = [];
    for (
      let match = this.find(text);
      match && matches.length < limit;
      match = this.find(text, after(match))
    ) {
      checkListLength(matches.push(match));
    }
    return matches;
  }

  replace(text: string, replacement: (match: Match) => string, limit = Infinity): string {
    let [result, from] = ['', 0];
    for (const match of this.findAll(text, limit)) {
      result += text.slice(from, match.start) + replacement(match);
      checkStringLength(result.length);
      from = match.end;
    }
    return result + text.slice(from);
  }

  /** As Java splits: with a limit of 0, empty strings at the end are dropped. */
  split(text: string, limit: number): string[] {
    const matches = this.findAll(text)
      .filter(({ end }) => end > 0)
      .slice(0, limit > 0 ? limit - 1 : undefined);
    const parts = [...matches, undefined].map((match, at) =>
      text.slice(matches[at - 1]?.end ?? 0, match?.start),
    );
    while (limit === 0 && matches.length > 0 && parts.at(-1) === '') parts.pop();
    return parts;
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'matcher') return new Matcher(this, args.string(0));
    return name === 'pattern' ? this.source : undefined;
  }

  override key(): string {
    return `~${JSON.stringify(this.source)}`;
  }

  override toString(): string {
    return this.source;
  }
}

function after({ start, end }: Match): number {
  return end > start ? end : end + 1;
}

/** The matched text, or a list of it and its groups. */
export function matchValue({ groups }: Match): Value {
  return groups.length > 1 ? [...groups] : (groups[0] ?? null);
}

/** What `text =~ pattern` gives. */
export class Matcher extends ScriptObject {
  readonly typeName = 'Matcher';
  readonly #pattern: Pattern;
  readonly #text: string;
  #current: Match | undefined;
  #searchFrom = 0;

  constructor(pattern: Pattern, text: string) {
    super();
    this.#pattern = pattern;
    this.#text = text;
  }

  override items(): Value[] {
    return this.#pattern.findAll(this.#text).map(matchValue);
  }

  override isTruthy(): boolean {
    this.#searchFrom = 0;
    return this.#findNext();
  }

  override property(name: string): Value | undefined {
    return name === 'count' ? BigInt(this.items().length) : undefined;
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'find' && args.length === 0) return this.#findNext();
    if (name === 'groupCount')
      return BigInt(new Pattern(`(?:${this.#pattern.source})|`).find('')?.groups.length ?? 1) - 1n;
    if (name === 'replaceAll' || name === 'replaceFirst') {
      const replacement = args.string(0);
      return this.#pattern.replace(
        this.#text,
        (match) => expandReplacement(replacement, match),
        name === 'replaceAll' ? Infinity : 1,
      );
    }
    if (name === 'matches') {
      this.#current = this.#pattern.matchWhole(this.#text);
      return this.#current !== undefined;
    }
    if (name !== 'group' && name !== 'start' && name !== 'end') return undefined;
    const match = this.#current ?? fail('No match found.');
    if (name !== 'group') return BigInt(match[name]);
    const isNamed = typeof args.peek(0) === 'string';
    const group = isNamed
      ? new Map(Object.entries(match.named)).get(args.string(0))
      : match.groups[args.integer(0, 0)];
    return group === undefined ? fail(`/${this.#pattern.source}/ has no such group.`) : group;
  }

  #findNext(): boolean {
    this.#current = this.#pattern.find(this.#text, this.#searchFrom);
    if (this.#current) this.#searchFrom = after(this.#current);
    return this.#current !== undefined;
  }
}

/** A replacement with `$1` and `${name}` filled in. */
export function expandReplacement(replacement: string, { groups, named }: Match): string {
  return replacement.replace(
    /\\(.)|\$(\d)|\$\{(\w+)\}/gs,
    (whole, escaped?: string, index?: string, name?: string) => {
      const group =
        escaped ?? (index ? groups[Number(index)] : new Map(Object.entries(named)).get(name ?? ''));
      return group === undefined ? fail(`The pattern has no group ${whole}.`) : (group ?? '');
    },
  );
}
