import { fail } from '../errors.ts';
import { checkListLength } from '../limits.ts';
import { keyOf, Ordered } from './equality.ts';
import { joinLimited, show } from './format.ts';
import { type Callable, ScriptObject, type Value, ValueSet } from './value.ts';

export type Pair = readonly [Value, Value];

/** Keeps the order of insertion, and finds keys by value. */
export class ValueMap extends ScriptObject {
  readonly typeName: string = 'Map';
  readonly #entries = new Map<string, Pair>();
  /** Set by `withDefault`. */
  makeDefault: Callable | undefined;

  constructor(entries: Iterable<Pair> = []) {
    super();
    for (const entry of entries) this.#entries.set(keyOf(entry[0]), entry);
  }

  static of(object: Record<string, Value>): ValueMap {
    return new ValueMap(Object.entries(object));
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: Value): Value | undefined {
    return this.#entries.get(keyOf(key))?.[1];
  }

  /** What a script gets for `map[key]`. */
  read(key: Value): Value {
    if (this.makeDefault && !this.has(key)) this.set(key, this.makeDefault.call(key));
    return this.get(key) ?? null;
  }

  has(key: Value): boolean {
    return this.#entries.has(keyOf(key));
  }

  set(key: Value, value: Value): void {
    checkListLength(this.#entries.set(keyOf(key), [key, value]).size);
  }

  delete(key: Value): void {
    this.#entries.delete(keyOf(key));
  }

  entries(): Pair[] {
    return [...this.#entries.values()];
  }

  keys(): Value[] {
    return this.entries().map(([key]) => key);
  }

  values(): Value[] {
    return this.entries().map(([, value]) => value);
  }

  /** A map of the same kind. */
  with(entries: Iterable<Pair>): ValueMap {
    return new ValueMap(entries);
  }

  override property(name: string): Value | undefined {
    return this.read(name);
  }

  override setProperty(name: string, value: Value): void {
    this.set(name, value);
  }

  override key(): string {
    const entries = [...this.#entries].map(([key, [, value]]) => `${key}:${keyOf(value)}`);
    return `{${joinLimited(entries.sort(), String, ',')}}`;
  }

  override items(): MapEntry[] {
    return this.entries().map(([key, value]) => new MapEntry(key, value));
  }

  override isTruthy(): boolean {
    return this.size > 0;
  }

  override toString(): string {
    return `[${joinLimited(this.entries(), ([key, value]) => `${show(key)}:${show(value)}`, ', ') || ':'}]`;
  }
}

/** What is removed from a map's `keySet()` is removed from the map. */
export class KeySet extends ValueSet {
  owner: ValueMap | undefined;

  keepInMap(keys: Value[]): void {
    const kept = new Set(keys.map(keyOf));
    for (const key of this) if (!kept.has(keyOf(key))) this.owner?.delete(key);
  }
}

/** The `name: value` arguments of a call, which arrive as its first argument. */
export class NamedArguments extends ValueMap {}

export class RecordValue extends ValueMap {
  override readonly typeName = 'Record';

  override set(key: Value): void {
    fail(`A record cannot be changed. Make a new one: old + record(${show(key)}: ...).`);
  }

  override delete(): void {
    fail('A record cannot be changed. Make a new one with subMap().');
  }

  override with(entries: Iterable<Pair>): ValueMap {
    return new RecordValue(entries);
  }
}

export class MapEntry extends ScriptObject {
  readonly typeName = 'Entry';
  readonly pair: Pair;

  constructor(key: Value, value: Value) {
    super();
    this.pair = [key, value];
  }

  override property(name: string): Value | undefined {
    return name === 'key' ? this.pair[0] : name === 'value' ? this.pair[1] : undefined;
  }

  override key(): string {
    return `Entry${keyOf([...this.pair])}`;
  }

  override toString(): string {
    return this.pair.map(show).join('=');
  }
}

/** A key that knows how many items its group will have. Otherwise it acts as its target. */
export class GroupKey extends Ordered {
  readonly typeName = 'GroupKey';
  readonly target: Value;
  readonly size: number;

  constructor(target: Value, size: number) {
    super();
    this.target = target;
    this.size = size;
  }

  sortKey(): Value {
    return this.target;
  }

  override property(name: string): Value | undefined {
    if (name === 'groupTarget' || name === 'target') return this.target;
    if (name === 'groupSize') return BigInt(this.size);
    return this.target instanceof ScriptObject ? this.target.property(name) : undefined;
  }

  override key(): string {
    return keyOf(this.target);
  }

  override toString(): string {
    return show(this.target);
  }
}
