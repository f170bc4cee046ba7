import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail } from '../errors.ts';
import { describe, show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { isNumeric, parseInteger, toDouble, toInteger } from '../values/numbers.ts';
import { PathValue } from '../values/path.ts';
import { Duration, MemoryUnit } from '../values/units.ts';
import { Callable, type Value } from '../values/value.ts';
import type { Declaration, ValueType } from './declaration.ts';

/** Each returns nothing for a value that cannot become its type. */
const converters: Record<ValueType, (value: Value) => Value | undefined> = {
  Boolean: (value) =>
    typeof value === 'boolean' ? value : value === 'true' || value === 'false' ? value === 'true' : undefined,
  Integer: (value) =>
    typeof value === 'string' ? parseInteger(value) : isNumeric(value) ? toInteger(value) : undefined,
  Float: (value) => (isNumeric(value) ? toDouble(value) : undefined),
  String: (value) =>
    value instanceof Callable || value instanceof ValueMap || Array.isArray(value) ? undefined : show(value),
  MemoryUnit: (value) =>
    value instanceof MemoryUnit
      ? value
      : isNumeric(value)
        ? new MemoryUnit(toDouble(value))
        : typeof value === 'string'
          ? MemoryUnit.parse(value)
          : undefined,
  Duration: (value) =>
    value instanceof Duration
      ? value
      : isNumeric(value)
        ? new Duration(toDouble(value))
        : typeof value === 'string'
          ? Duration.parse(value)
          : undefined,
  List: (value) => (Array.isArray(value) ? value : undefined),
  Map: (value) => (value instanceof ValueMap ? value : undefined),
  Closure: (value) => (value instanceof Callable ? value : undefined),
};

const wording: Record<ValueType, string> = {
  Boolean: 'true or false',
  Integer: 'a whole number',
  Float: 'a number',
  String: 'a string',
  MemoryUnit: "a size, such as 2.GB or '2 GB'",
  Duration: "a duration, such as 10.min or '1h 30m'",
  List: 'a list',
  Map: 'a map',
  Closure: 'a closure',
};

export function findDeclaration(declarations: Declaration[], name: string): Declaration | undefined {
  return declarations.find((declaration) => declaration.name === name);
}

export function suggestDeclaration(declarations: Declaration[], name: string): string {
  return didYouMean(
    name,
    declarations.map((declaration) => declaration.name),
  );
}

/** The value as the declared type. `null` leaves a setting unset. */
export function conform(declaration: Declaration, value: Value, subject = declaration.name): Value {
  const { types, choices, minimum } = declaration;
  if (value === null || types.length === 0) return value;
  const given = value instanceof PathValue ? value.path : value;
  const converted = types.map((type) => converters[type](given)).find((result) => result !== undefined);
  if (converted === undefined)
    fail(`${subject} needs ${types.map((type) => wording[type]).join(', or ')}, but got ${describe(value)}.`);
  if (typeof converted === 'string' && choices) {
    const choice = choices.find((one) => one.toLowerCase() === converted.toLowerCase());
    return (
      choice ??
      fail(
        `${subject} cannot be '${converted}'.${didYouMean(converted, choices) || ` Use one of: ${choices.join(', ')}.`}`,
      )
    );
  }
  if (isNumeric(converted) && minimum !== undefined && toDouble(converted) < minimum) {
    fail(`${subject} must be ${minimum} or more, but is ${show(value)}.`);
  }
  if (Array.isArray(converted))
    return converted.map((item) =>
      conform({ ...declaration, types: ['Map'] }, item, `Each item of ${subject}`),
    );
  return converted instanceof ValueMap ? conformOptions(declaration, converted) : converted;
}

export function conformOptions({ name: owner, options }: Declaration, given: ValueMap): ValueMap {
  if (!options) return given;
  return new ValueMap(
    given.entries().map(([key, value]) => {
      const name = show(key);
      const known = `It takes: ${options.map((option) => option.name).join(', ')}.`;
      const option =
        findDeclaration(options, name) ??
        fail(`${owner} has no option "${name}".${suggestDeclaration(options, name) || ` ${known}`}`);
      return [name, conform(option, value, `The option "${name}" of ${owner}`)];
    }),
  );
}

export function defaultOf(declaration: Declaration): Value {
  return conform(declaration, declaration.default ?? null);
}
