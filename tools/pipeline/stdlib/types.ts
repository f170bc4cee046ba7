import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail, PipelineError, unsupported } from '../errors.ts';
import type { TypeName } from '../syntax/ast.ts';
import { showType } from '../syntax/types.ts';
import { type Args, itemsOf } from '../values/args.ts';
import { Decimal } from '../values/decimal.ts';
import { setOf } from '../values/equality.ts';
import { describe, joinLimited, show } from '../values/format.ts';
import { GroupKey, RecordValue, ValueMap } from '../values/map.ts';
import type { Functions } from '../values/namespace.ts';
import { isNumeric, toDouble, toInteger } from '../values/numbers.ts';
import { PathValue } from '../values/path.ts';
import { Pattern } from '../values/regex.ts';
import { RecordType, type TypeLookup, TypeValue } from '../values/type-value.ts';
import { Duration, MemoryUnit } from '../values/units.ts';
import { Callable, isTruthy, type Value, ValueSet } from '../values/value.ts';
import { printf } from './printf.ts';
import { textToDecimal, textToDouble, textToInteger } from './strings.ts';

interface BuiltInType {
  /** The name, and the others that Groovy has for it. */
  names: string[];
  accepts(value: Value): boolean;
  /** For `as`. It returns nothing for a value that it cannot convert. */
  convert?(value: Value): Value | undefined;
  functions?: Functions;
  properties?: Record<string, Value>;
}

const asInteger = (value: Value): Value | undefined =>
  typeof value === 'string' ? textToInteger(value) : isNumeric(value) ? toInteger(value) : undefined;
const asDouble = (value: Value): Value | undefined =>
  typeof value === 'string' ? textToDouble(value) : isNumeric(value) ? toDouble(value) : undefined;
const asMemory = (value: Value): Value | undefined => MemoryUnit.parse(show(value));
const asDuration = (value: Value): Value | undefined =>
  isNumeric(value) ? new Duration(toDouble(value)) : Duration.parse(show(value));
const charactersOrItems = (value: Value): Value[] | undefined =>
  typeof value === 'string' ? [...value] : itemsOf(value)?.slice();

function parsers(names: string[], convert: (value: Value) => Value | undefined): Functions {
  return Object.fromEntries(
    names.map((name) => [name, (args) => convert(args.value(0)) ?? args.wrong(0, 'another value')]),
  );
}

const integers = {
  accepts: (value: Value) => typeof value === 'bigint',
  convert: asInteger,
  functions: {
    ...parsers(['parseInt', 'parseLong', 'valueOf'], asInteger),
    toBinaryString: (args: Args) => BigInt.asUintN(32, toInteger(args.number(0))).toString(2),
    toHexString: (args: Args) => printf('%x', [args.value(0)]),
    toString: (args: Args) => (args.length > 0 ? show(args.value(0)) : 'Integer'),
  },
};

const builtInTypes: BuiltInType[] = [
  { names: ['Object', 'def'], accepts: (value) => value !== null },
  {
    names: ['Boolean', 'boolean'],
    accepts: (value) => typeof value === 'boolean',
    convert: isTruthy,
    functions: parsers(['parseBoolean', 'valueOf'], (value) => show(value).toLowerCase() === 'true'),
    properties: { FALSE: false, TRUE: true },
  },
  {
    names: ['Integer', 'int', 'short'],
    ...integers,
    properties: { MAX_VALUE: 2n ** 31n - 1n, MIN_VALUE: -(2n ** 31n) },
  },
  {
    names: ['Long', 'long', 'BigInteger'],
    ...integers,
    properties: { MAX_VALUE: 2n ** 63n - 1n, MIN_VALUE: -(2n ** 63n) },
  },
  {
    names: ['Float', 'float', 'Double', 'double'],
    accepts: (value) => isNumeric(value) && typeof value !== 'bigint',
    convert: asDouble,
    functions: parsers(['parseFloat', 'parseDouble', 'valueOf'], asDouble),
    properties: { NaN: Number.NaN, NEGATIVE_INFINITY: -Infinity, POSITIVE_INFINITY: Infinity },
  },
  {
    names: ['BigDecimal'],
    accepts: (value) => value instanceof Decimal,
    convert: (value) => textToDecimal(show(value)),
    properties: { ROUND_DOWN: 'DOWN', ROUND_HALF_UP: 'HALF_UP' },
  },
  { names: ['Number'], accepts: isNumeric },
  {
    names: ['String', 'CharSequence', 'GString'],
    accepts: (value) => typeof value === 'string',
    convert: show,
    functions: {
      format: (args) => printf(args.string(0), args.rest(1)),
      join: (args) => joinLimited(args.rest(1).flat(), show, args.string(0)),
      valueOf: (args: Args) => show(args.value(0)),
    },
  },
  {
    names: ['List', 'ArrayList', 'Tuple'],
    accepts: (value) => Array.isArray(value) && !(value instanceof ValueSet),
    convert: charactersOrItems,
  },
  {
    names: ['Set', 'HashSet', 'LinkedHashSet'],
    accepts: (value) => value instanceof ValueSet,
    convert: (value) => setOf(charactersOrItems(value) ?? [value]),
  },
  { names: ['Collection', 'Iterable', 'Bag'], accepts: Array.isArray },
  { names: ['Map', 'HashMap', 'LinkedHashMap'], accepts: (value) => value instanceof ValueMap },
  { names: ['Record'], accepts: (value) => value instanceof RecordValue },
  { names: ['Path'], accepts: (value) => value instanceof PathValue },
  {
    names: ['MemoryUnit'],
    accepts: (value) => value instanceof MemoryUnit,
    convert: asMemory,
    functions: parsers(['of'], asMemory),
  },
  {
    names: ['Duration'],
    accepts: (value) => value instanceof Duration,
    convert: asDuration,
    functions: parsers(['of'], asDuration),
  },
  { names: ['Closure'], accepts: (value) => value instanceof Callable },
  {
    names: ['Pattern'],
    accepts: (value) => value instanceof Pattern,
    functions: {
      compile: (args) => new Pattern(args.string(0)),
      quote: (args) => args.string(0).replace(/[^\w\s\P{ASCII}]/gu, '\\$&'),
    },
  },
  { names: ['Value', 'VersionNumber'], accepts: (value) => value !== null },
];

const typesByName = new Map(builtInTypes.flatMap((type) => type.names.map((name) => [name, type] as const)));

export const typeValues: ReadonlyMap<string, TypeValue> = new Map(
  [...typesByName].map(([name, type]) => [
    name,
    new TypeValue(name, type.accepts, type.functions, type.properties),
  ]),
);

export function resolveType({ name, span }: TypeName, lookup: TypeLookup): TypeValue {
  const type = lookup(name) ?? typeValues.get(name);
  if (type instanceof TypeValue) return type;
  const advice = didYouMean(name, typeValues.keys());
  throw new PipelineError(
    advice ? 'script' : 'unsupported',
    `The type ${name} is not declared, or is unsupported in this simulator.${advice}`,
    span,
  );
}

export function cast(value: Value, type: TypeName, lookup: TypeLookup): Value {
  const target = resolveType(type, lookup);
  if (value === null) return type.name === 'boolean' ? false : null;
  if (target instanceof RecordType || type.name === 'Record') {
    const record = value instanceof ValueMap ? new RecordValue(value.entries()) : value;
    checkType(record, type, lookup, 'The value');
    return record;
  }
  if (target.accepts(value) && !isNumeric(value) && !Array.isArray(value)) return value;
  const converted =
    typesByName.get(type.name)?.convert?.(value) ?? (target.accepts(value) ? value : undefined);
  if (converted !== undefined) return converted;
  if (type.name === 'Path') unsupported('Casting to Path', undefined, 'Use file().');
  return fail(`Cannot convert ${describe(value)} to ${type.name}.`);
}

const collections = ['List', 'Set', 'Bag', 'Collection', 'Iterable'];

/** Fails unless the value is of the type, all the way down. `subject` starts the message. */
export function checkType(given: Value, type: TypeName, lookup: TypeLookup, subject: string): void {
  const value = given instanceof GroupKey ? given.target : given;
  const target = resolveType(type, lookup);
  if (value === null) {
    if (!type.nullable) fail(`${subject} cannot be null. To allow that, declare it as ${showType(type)}?.`);
    return;
  }
  if (target instanceof RecordType && value instanceof ValueMap) {
    for (const field of target.fields) {
      if (!value.has(field.name) && !field.type?.nullable) {
        fail(
          `${subject} is missing the field "${field.name}" of ${target.typeName}. It has: ${value.keys().join(', ') || 'none'}.`,
        );
      }
      if (field.type)
        checkType(value.read(field.name), field.type, target.lookup, `${subject}.${field.name}`);
    }
    return;
  }
  const widens =
    (type.name === 'Float' && isNumeric(value)) || (collections.includes(type.name) && Array.isArray(value));
  if (!widens && !target.accepts(value))
    fail(`${subject} should be of type ${showType(type)}, but is ${describe(value)}.`);
  if (
    type.name === 'Tuple' &&
    Array.isArray(value) &&
    type.parameters.length > 0 &&
    type.parameters.length !== value.length
  ) {
    fail(`${subject} should be of type ${showType(type)}, but is ${describe(value)}.`);
  }
  const items =
    value instanceof ValueMap ? value.entries() : Array.isArray(value) ? [...value.entries()] : [];
  for (const [key, item] of items) {
    const itemType = type.name === 'Tuple' ? type.parameters[Number(key)] : type.parameters.at(-1);
    if (itemType)
      checkType(item, itemType, lookup, `${subject}[${typeof key === 'number' ? key : show(key)}]`);
  }
}
