import type { Variable } from '../syntax/ast.ts';
import { Ordered } from './equality.ts';
import { ValueMap } from './map.ts';
import { type Functions, Namespace, type Properties } from './namespace.ts';
import type { Value } from './value.ts';

/** A type, as a value: `Number` in `filter(Number)`, or `Integer` in `Integer.parseInt(x)`. */
export class TypeValue extends Namespace {
  readonly accepts: (value: Value) => boolean;

  constructor(
    name: string,
    accepts: (value: Value) => boolean,
    functions: Functions = {},
    properties: Properties = {},
  ) {
    super(name, functions, { name, simpleName: name, ...properties });
    this.accepts = accepts;
  }

  override key(): string {
    return `Type(${this.typeName})`;
  }
}

export type TypeLookup = (name: string) => Value | undefined;

/** Any record with these fields is of this type, whatever else it has. */
export class RecordType extends TypeValue {
  readonly fields: Variable[];
  /** Finds the types of the fields, in the script that declares them. */
  readonly lookup: TypeLookup;

  constructor(name: string, fields: Variable[], lookup: TypeLookup) {
    super(
      name,
      (value) =>
        value instanceof ValueMap && fields.every((field) => field.type?.nullable || value.has(field.name)),
    );
    this.fields = fields;
    this.lookup = lookup;
  }
}

export class EnumConstant extends Ordered {
  readonly typeName: string;
  readonly #name: string;
  readonly #ordinal: bigint;

  constructor(typeName: string, name: string, ordinal: number) {
    super();
    this.typeName = typeName;
    this.#name = name;
    this.#ordinal = BigInt(ordinal);
  }

  sortKey(): Value {
    return this.#ordinal;
  }

  override method(name: string): Value | undefined {
    return name === 'name' ? this.#name : name === 'ordinal' ? this.#ordinal : undefined;
  }

  override key(): string {
    return `${this.typeName}.${this.#name}`;
  }

  override toString(): string {
    return this.#name;
  }
}

export function enumType(name: string, names: string[]): TypeValue {
  const constants = names.map((constant, ordinal) => new EnumConstant(name, constant, ordinal));
  const byName = Object.fromEntries(constants.map((constant) => [constant.toString(), constant]));
  const accepts = (value: Value): boolean => constants.some((constant) => constant === value);
  return new TypeValue(name, accepts, { values: () => [...constants] }, byName);
}
