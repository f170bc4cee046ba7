import { createRequire } from 'node:module';
import type * as Cel from '@marcbachmann/cel-js';
import { isRecord } from '../input/data-node.ts';

type Fields = Record<string, unknown>;

/** Pairs of candidates are tried, so their number must stay small. */
const mostCandidates = 12;

const keyword =
  'as|break|const|continue|else|false|for|function|if|import|in|let|loop|namespace|null|package|return|true|var|void|while';
const escapes: Record<string, string> = { __: 'underscores', '.': 'dot', '-': 'dash', '/': 'slash' };

let environment: Cel.Environment | undefined;

/** Loaded on first use, since only some CRDs need it and every run would wait for it. */
function celEnvironment(): Cel.Environment {
  const { Environment }: typeof Cel = createRequire(import.meta.url)('@marcbachmann/cel-js');
  return new Environment({ unlistedVariablesAreDyn: true, enableOptionalTypes: true });
}

/**
 * The optional fields that an object must add to pass Kubernetes' CEL rules, such as "set either `a` or `b`".
 * `present` holds its required and defaulted fields.
 */
export function fieldsForRules(
  written: string[],
  present: Fields,
  optional: string[],
  sampleOf: (name: string) => unknown,
): Fields {
  const rules = written
    // A rule about `oldSelf` applies only to an update.
    .filter((rule) => !/\boldSelf\b/.test(rule))
    .map((rule) => rule.replace(new RegExp(`(?<=\\w\\.\\??)(?:${keyword})\\b`, 'g'), celName));
  const brokenWith = (added: Fields): string[] =>
    rules.filter((rule) => isBroken(rule, { ...present, ...added }));

  const extend = (added: Fields): Fields => {
    const broken = brokenWith(added);
    const mentioned = broken.flatMap((rule) => rule.match(/(?<=\bself\.\??)\w+/g) ?? []);
    const singles = [...new Set(mentioned)]
      .flatMap((field) => optional.filter((name) => celName(name) === field && !Object.hasOwn(added, name)))
      .slice(0, mostCandidates)
      .map((name): Fields => ({ [name]: sampleOf(name) }));
    const pairs = singles.flatMap((one, at) => singles.slice(at + 1).map((other) => ({ ...one, ...other })));
    const better = [...singles, ...pairs].find(
      (more) => brokenWith({ ...added, ...more }).length < broken.length,
    );
    return better ? extend({ ...added, ...better }) : added;
  };
  return extend({});
}

function isBroken(rule: string, self: Fields): boolean {
  environment ??= celEnvironment();
  try {
    return environment.evaluate(rule, { self: toCel(self) }) === false;
  } catch (error) {
    // Reading a missing field fails a rule. Other errors come from Kubernetes' own functions, and prove nothing.
    return (error as { code?: string }).code === 'no_such_key';
  }
}

/** How Kubernetes spells a field in a rule: `max-age` is `max__dash__age`. */
function celName(name: string): string {
  if (keyword.split('|').includes(name)) return `__${name}__`;
  return name.replace(/__|[./-]/g, (match) => `__${escapes[match]}__`);
}

function toCel(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toCel);
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [celName(name), toCel(inner)]));
  return Number.isInteger(value) ? BigInt(value as number) : value;
}
