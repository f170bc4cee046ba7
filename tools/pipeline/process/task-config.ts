import { amountOf } from '../config/config.ts';
import { at, fail } from '../errors.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import {
  conform,
  conformOptions,
  defaultOf,
  findDeclaration,
  suggestDeclaration,
} from '../schema/conform.ts';
import { type Declaration, directives, executorName, hints } from '../schema/index.ts';
import { asList } from '../values/args.ts';
import { compare } from '../values/equality.ts';
import { show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { MemoryUnit } from '../values/units.ts';
import { ScriptObject, type Value } from '../values/value.ts';
import { type Directives, type DirectiveUse, resolveDynamic } from './directives.ts';

const limitedResources = ['cpus', 'memory', 'time'];
const taskProperties = [
  'attempt',
  'exitStatus',
  'hash',
  'index',
  'name',
  'previousException',
  'previousTrace',
  'process',
  'workDir',
];

/** `task.ext`, whose closures are called when they are read, since they may use the script's own variables. */
class ExtMap extends ValueMap {
  readonly #scope: Scope;

  constructor(entries: ValueMap, scope: Scope) {
    super(entries.entries());
    this.#scope = scope;
  }

  override get(key: Value): Value | undefined {
    const value = super.get(key);
    return value && resolveDynamic(value, this.#scope);
  }
}

/** These have no effect here, but a script may read them. With options, the amount is under `path`. */
function requestOf(name: 'disk' | 'accelerator', given: Value): Value {
  if (given === null) return null;
  const amount = given instanceof ValueMap ? (given.get('path') ?? given.read('request')) : given;
  if (name === 'disk') return typeof amount === 'string' ? (MemoryUnit.parse(amount) ?? amount) : amount;
  return ValueMap.of({ request: amount, type: given instanceof ValueMap ? given.read('type') : null });
}

/** The script's `task`: the properties of one attempt, and its directives, checked against the schema. */
export class TaskConfig extends ScriptObject {
  readonly typeName = 'task';
  readonly #session: Session;
  readonly #directives: Directives;
  readonly #scope: Scope;
  readonly #properties = new Map<string, Value>();
  readonly #resolved = new Map<string, Value>();

  constructor(session: Session, source: Directives, scope: Scope) {
    super();
    this.#session = session;
    this.#directives = source;
    this.#scope = scope;
  }

  override setProperty(name: string, value: Value): void {
    this.#properties.set(name, value);
  }

  override property(name: string): Value | undefined {
    const own = this.#properties.get(name);
    if (own !== undefined) return own;
    if (name === 'executor') return this.get(name) ?? executorName;
    if (name === 'disk' || name === 'accelerator') return requestOf(name, this.get(name));
    if (findDeclaration(directives, name) || this.#directives.uses(name).length > 0) return this.get(name);
    return taskProperties.includes(name) ? null : undefined;
  }

  override memberNames(): string[] {
    return [...taskProperties, ...directives.map(({ name }) => name)];
  }

  get(name: string): Value {
    const known = this.#resolved.get(name);
    if (known !== undefined) return known;
    const value = this.#limited(name, this.fresh(name));
    this.#resolved.set(name, value);
    return value;
  }

  /** Evaluates a directive again, as one that reads `task.exitStatus` must be after a failure. */
  fresh(name: string): Value {
    const declaration = findDeclaration(directives, name) ?? { name, types: [], description: '' };
    const uses = this.#directives.uses(name);
    const values = uses.map((use) => at(use.span, () => this.#evaluate(declaration, use)));
    if (name === 'publishDir' || name === 'label') return values.flat();
    if (!declaration.types.includes('Map')) return values.at(-1) ?? defaultOf(declaration);
    const merged = new ValueMap(
      values.flatMap((value) => (value instanceof ValueMap ? value.entries() : [])),
    );
    return name === 'ext' ? new ExtMap(merged, this.#scope) : merged;
  }

  /** A count, bytes or milliseconds. */
  amount(name: string): number | null {
    return amountOf(this.get(name));
  }

  hint(name: string): number | null {
    const given = this.get('hints') as ValueMap;
    return amountOf(given.get(`${executorName}/${name}`) ?? given.get(name) ?? null);
  }

  #evaluate(declaration: Declaration, use: DirectiveUse): Value {
    const { name } = declaration;
    const given = use.evaluate(this.#scope);
    // Only a folder's name is dynamic here, and that is left until the task has ended.
    if (name === 'publishDir') {
      const toOptions = (one: Value): Value =>
        conformOptions(declaration, one instanceof ValueMap ? one : ValueMap.of({ path: one }));
      return asList(given ?? []).map(toOptions);
    }
    if (name === 'label') return asList(given).map((label) => conform(declaration, label));
    const value = resolveDynamic(given, this.#scope);
    if (name !== 'hints' || !(value instanceof ValueMap)) return conform(declaration, value);
    return new ValueMap(value.entries().map(([key, hint]) => [key, this.#checkHint(show(key), hint, use)]));
  }

  #checkHint(key: string, given: Value, { span }: DirectiveUse): Value {
    const [, prefix, name] =
      /^(?:([^/]+)\/)?([^/]+)$/.exec(key) ??
      fail(`A hint's key is "name" or "executor/name", but this is "${key}".`);
    if (prefix !== undefined && prefix !== executorName) return given;
    const full = `${executorName}/${name}`;
    const declaration = findDeclaration(hints, full);
    if (declaration) return conform(declaration, resolveDynamic(given, this.#scope), `The hint "${key}"`);
    const advice =
      suggestDeclaration(hints, full) ||
      ` The simulator reads: ${hints.map((hint) => hint.name).join(', ')}.`;
    if (prefix) fail(`Unknown hint "${key}".${advice}`);
    this.#session.note('warning', 'script', `Unknown hint "${key}".${advice}`, span);
    return given;
  }

  #limited(name: string, value: Value): Value {
    const limit = limitedResources.includes(name)
      ? (this.get('resourceLimits') as ValueMap).read(name)
      : null;
    return limit !== null && value !== null && compare(value, limit) > 0 ? limit : value;
  }
}
