import { didYouMean } from '../../diagnostics/suggest.ts';
import { at, fail, failFor } from '../errors.ts';
import { isRemote } from '../files/paths.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { checkType, resolveType } from '../stdlib/types.ts';
import type { TypeName, Variable } from '../syntax/ast.ts';
import { Decimal } from '../values/decimal.ts';
import { setOf } from '../values/equality.ts';
import { show } from '../values/format.ts';
import { RecordValue, ValueMap } from '../values/map.ts';
import { isNumeric, parseInteger } from '../values/numbers.ts';
import { EnumConstant, RecordType, type TypeLookup } from '../values/type-value.ts';
import { Duration, MemoryUnit } from '../values/units.ts';
import { entryOf, type Value } from '../values/value.ts';
import type { Params } from './params.ts';

const parsers: Record<string, (text: string) => Value | undefined> = {
  Boolean: (text) => (/^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined),
  Duration: Duration.parse,
  Float: Decimal.parse,
  Integer: parseInteger,
  MemoryUnit: MemoryUnit.parse,
  String: (text) => text,
};

/** Turns plain data into the declared type where it can, however deep. The rest is left for `checkType`. */
function convert(
  session: Session,
  value: Value,
  type: TypeName | undefined,
  lookup: TypeLookup,
  subject: string,
): Value {
  if (!type || value === null) return value;
  const target = resolveType(type, lookup);
  const inner = (item: Value, itemType: TypeName | undefined, step: string, scope = lookup): Value =>
    convert(session, item, itemType, scope, subject + step);
  if (Array.isArray(value)) {
    const items = value.map((item, index) =>
      inner(item, type.parameters[type.name === 'Tuple' ? index : 0], `[${index}]`),
    );
    return type.name === 'Set' ? setOf(items) : items;
  }
  if (value instanceof ValueMap && target instanceof RecordType) {
    const typeOf = (key: Value): TypeName | undefined => target.fields.find(({ name }) => name === key)?.type;
    return new RecordValue(
      value.entries().map(([key, item]) => [key, inner(item, typeOf(key), `.${show(key)}`, target.lookup)]),
    );
  }
  if (value instanceof ValueMap) {
    const entries = value
      .entries()
      .map(([key, item]) => [key, inner(item, type.parameters[1], `.${show(key)}`)] as const);
    return type.name === 'Record' ? new RecordValue(entries) : value.with(entries);
  }
  if (isNumeric(value) && type.name === 'String') return show(value);
  if (typeof value !== 'string') return value;
  if (type.name === 'Path') {
    const path = session.files.resolve(value);
    return isRemote(path) || session.files.kind(path)
      ? session.path(path)
      : failFor('file', `${subject} names a file that does not exist: ${value}`);
  }
  const constant = target.property(value);
  return constant instanceof EnumConstant ? constant : (entryOf(parsers, type.name)?.(value) ?? value);
}

/** The value for a declared parameter: what the user or the config gave, or else its default. */
export function resolveParam(
  session: Session,
  params: Params,
  { name, type, initial, span }: Variable,
  scope: Scope,
): Value {
  return at(span, () => {
    const lookup: TypeLookup = (typeName) => scope.lookup(typeName);
    const given = (type && params.texts.get(name)) ?? params.get(name);
    const fallback = (): Value => {
      if (initial) return session.interpreter.evaluate(initial, scope);
      if (type?.nullable) return null;
      return type?.name === 'Boolean'
        ? false
        : failFor(
            'parameter',
            `The parameter "${name}" is required. Give it with --${name}, a params file or the config.`,
          );
    };
    const value = convert(session, given ?? fallback(), type, lookup, `params.${name}`);
    if (type && (value !== null || !initial)) checkType(value, type, lookup, `params.${name}`);
    return value;
  });
}

export function declareParams(session: Session, params: Params, declared: Variable[], scope: Scope): void {
  const names = declared.map(({ name }) => name);
  const unknown = params.given
    .keys()
    .map(show)
    .find((name) => !names.includes(name));
  if (unknown)
    fail(
      `The parameter "${unknown}" is not declared in the params block.${didYouMean(unknown, names)}`,
      declared[0]?.span,
    );
  for (const variable of declared) params.set(variable.name, resolveParam(session, params, variable, scope));
}
