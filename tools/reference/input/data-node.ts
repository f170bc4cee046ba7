import { Diagnostic, type Place, type RuleId } from '../../diagnostics/index.ts';

export interface DataSource {
  /** The name in messages. */
  file: string;
  /** The absolute path, unless the data came from memory. */
  path?: string | undefined;
  locate?: (keys: string[]) => { line: number; column: number } | undefined;
  /** The number at this place, as it is written. */
  numberAt?: (keys: string[]) => unknown;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * A value in a JSON or YAML document that knows its place. Readers go through it, so a value of the wrong
 * shape is reported with its pointer. `null` counts as absent, and a place always gives the same node.
 */
export class DataNode {
  #children: Map<string, DataNode> | undefined;
  /** The node that this one is, under another key. */
  #original: DataNode | undefined;

  constructor(
    readonly value: unknown,
    readonly source: DataSource,
    readonly parent?: DataNode,
    readonly key: string = '',
  ) {}

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get root(): DataNode {
    return this.parent?.root ?? this;
  }

  get keys(): string[] {
    if (this.#original) return this.#original.keys;
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  get pointer(): string {
    return this.keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
  }

  /** The digits of an integer that JavaScript rounds, such as the largest of 64 bits. */
  get longInteger(): string | undefined {
    return Number.isInteger(this.value) && !Number.isSafeInteger(this.value) ? this.#digits : undefined;
  }

  get #digits(): string | undefined {
    const written = this.source.numberAt?.(this.keys);
    return typeof written === 'string' ? written : undefined;
  }

  /** The unchecked value under a key. */
  raw(key: string): unknown {
    const { value } = this;
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    return (value as Record<string, unknown>)[key];
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  get(key: string): DataNode {
    if (this.#original) return this.#original.get(key);
    this.#children ??= new Map();
    const child = this.#children.get(key) ?? new DataNode(this.raw(key), this.source, this, key);
    this.#children.set(key, child);
    return child;
  }

  at(...keys: string[]): DataNode {
    return keys.reduce<DataNode>((node, key) => node.get(key), this);
  }

  /** The values of this object, or of the one under `key`. */
  members(key?: string): DataNode[] {
    if (key !== undefined) return this.has(key) ? this.get(key).members() : [];
    return this.exists ? Object.keys(this.object().value as object).map((name) => this.get(name)) : [];
  }

  /** The items of this array, or of the one under `key`. */
  items(key?: string): DataNode[] {
    if (key !== undefined) return this.has(key) ? this.get(key).items() : [];
    if (!this.exists) return [];
    if (!Array.isArray(this.value)) throw this.expected('an array');
    return this.value.map((_, index) => this.get(String(index)));
  }

  object(): this {
    if (!isRecord(this.value)) throw this.expected('an object');
    return this;
  }

  /** The text under a key. YAML makes numbers of unquoted text such as `1.10`, so those count, as written. */
  text(key: string): string | undefined {
    const value = this.raw(key) ?? undefined;
    if (typeof value === 'object') throw this.get(key).expected('a string');
    if (typeof value === 'number') return this.get(key).#digits ?? String(value);
    return value === undefined || value === '' ? undefined : String(value);
  }

  requiredText(key: string): string {
    const text = this.object().text(key);
    if (text === undefined) throw this.problem('schema-invalid', `"${key}" is missing or empty.`);
    return text;
  }

  texts(key: string): string[] {
    return this.items(key).flatMap((item) => this.get(key).text(item.key) ?? []);
  }

  flag(key: string): true | undefined {
    return this.raw(key) === true || undefined;
  }

  expected(what: string): Diagnostic {
    return this.problem('schema-invalid', `expected ${what}, but found ${describeValue(this.value)}.`);
  }

  /** Finding a line means parsing a JSON file again, so it waits until a message needs one. */
  locate(): Place {
    return { file: this.source.file, ...this.source.locate?.(this.keys) };
  }

  problem(rule: RuleId, cause: string, remedy?: string): Diagnostic {
    const reason = `At ${this.pointer || 'the top level'}: ${cause}`;
    return new Diagnostic(rule, reason, { ...this.locate(), remedy });
  }

  /** Other data in this node's place. The nodes inside `shape` stay themselves, with their own places and `$ref`s. */
  recast(shape: unknown): DataNode {
    if (shape instanceof DataNode) return shape;
    if (typeof shape !== 'object' || shape === null)
      return new DataNode(shape, this.source, this.parent, this.key);
    const children = Object.entries(shape)
      .map(([key, value]) => [key, this.get(key).recast(value).#under(key)] as const)
      .filter(([, child]) => child.value !== undefined);
    const values = children.map(([key, { value }]) => [key, value] as const);
    const value = Array.isArray(shape) ? values.map(([, item]) => item) : Object.fromEntries(values);
    const node = new DataNode(value, this.source, this.parent, this.key);
    node.#children = new Map(children);
    return node;
  }

  #under(key: string): DataNode {
    if (key === this.key) return this;
    const node = new DataNode(this.value, this.source, this.parent, key);
    node.#original = this;
    return node;
  }
}

function describeValue(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'an array';
  return isRecord(value) ? 'an object' : JSON.stringify(value).slice(0, 60);
}
