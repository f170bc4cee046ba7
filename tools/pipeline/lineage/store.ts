import type { FileSystem } from '../files/file-system.ts';
import { emptyResult, type ShellResult } from '../shell/job.ts';
import { Decimal } from '../values/decimal.ts';
import { RecordValue, ValueMap } from '../values/map.ts';
import { PathValue } from '../values/path.ts';
import { Duration, MemoryUnit } from '../values/units.ts';
import { Bag, fill, typeNameOf, type Value, ValueSet } from '../values/value.ts';
import type { CachedTask, Json } from './records.ts';

class NotStorable extends Error {}

/** A value as JSON that keeps its type: anything but null, a boolean or a string is `[type, contents]`. */
function encode(value: Value): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object' || value instanceof Decimal)
    return [value instanceof Decimal ? 'Decimal' : typeNameOf(value), String(value)];
  if (Array.isArray(value)) return [typeNameOf(value), value.map(encode)];
  if (value instanceof ValueMap) return [value.typeName, value.entries().map((entry) => entry.map(encode))];
  if (value instanceof PathValue) return ['Path', value.files.portable(value.absolute)];
  if (value instanceof MemoryUnit || value instanceof Duration) return [value.typeName, value.amount];
  throw new NotStorable();
}

function decode(json: Json, files: FileSystem): Value {
  if (!Array.isArray(json)) return json as Value;
  const [type, contents] = json;
  const items = (): Value[] => (contents as Json[]).map((item) => decode(item, files));
  const entries = (): [Value, Value][] =>
    (contents as [Json, Json][]).map(([key, item]) => [decode(key, files), decode(item, files)]);
  switch (type) {
    case 'Integer':
      return BigInt(String(contents));
    case 'Float':
      return Number(contents);
    case 'Decimal':
      return Decimal.parse(String(contents)) ?? null;
    case 'List':
      return items();
    case 'Set':
      return fill(new ValueSet(), items());
    case 'Bag':
      return fill(new Bag(), items());
    case 'Map':
      return new ValueMap(entries());
    case 'Record':
      return new RecordValue(entries());
    case 'Path':
      return new PathValue(files, files.resolve(String(contents)));
    case 'MemoryUnit':
      return new MemoryUnit(Number(contents));
    case 'Duration':
      return new Duration(Number(contents));
    default:
      throw new NotStorable();
  }
}

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

/** The results of tasks, by hash, for `-resume`. */
export class TaskStore {
  readonly tasks: Record<string, CachedTask>;
  readonly #files: FileSystem;

  constructor(tasks: Record<string, CachedTask>, files: FileSystem) {
    this.tasks = tasks;
    this.#files = files;
  }

  /** A task that leaves a variable which cannot be stored, such as a closure, is not kept. */
  save(
    hash: string,
    { files, removed, stdout, stderr, env, evals }: ShellResult,
    variables: Map<string, Value>,
  ): void {
    try {
      this.tasks[hash] = {
        files: Object.fromEntries([...files].map(([name, bytes]) => [name, bytes && toBase64(bytes)])),
        ...{ removed, stdout, stderr, env, evals },
        variables: Object.fromEntries([...variables].map(([name, value]) => [name, encode(value)])),
      };
    } catch (error) {
      if (!(error instanceof NotStorable)) throw error;
    }
  }

  /** A damaged entry counts as none. */
  load(hash: string): { result: ShellResult; variables: [string, Value][] } | undefined {
    try {
      const { files, variables, ...captured } = this.tasks[hash] as CachedTask;
      const decoded = Object.entries(files).map(
        ([name, text]) => [name, text === null ? null : fromBase64(text)] as const,
      );
      return {
        result: { ...emptyResult, ...captured, files: new Map(decoded) },
        variables: Object.entries(variables).map(([name, json]) => [name, decode(json, this.#files)]),
      };
    } catch {
      return undefined;
    }
  }
}
