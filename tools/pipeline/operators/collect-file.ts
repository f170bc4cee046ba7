import { fail } from '../errors.ts';
import { toBytes } from '../files/file-system.ts';
import { concatenate, isGzip } from '../files/gzip.ts';
import { baseName, parentOf, resolve } from '../files/paths.ts';
import { checkStringLength } from '../limits.ts';
import type { Options } from '../values/args.ts';
import { digest } from '../values/digest.ts';
import { compare } from '../values/equality.ts';
import { describe, show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { murmur } from '../values/murmur.ts';
import { PathValue } from '../values/path.ts';
import { Callable, type Value } from '../values/value.ts';
import { entryFor, gather, type Use } from './operator.ts';
import { sortOption } from './reducing.ts';

const knownOptions = [
  'cache',
  'keepHeader',
  'name',
  'newLine',
  'seed',
  'skip',
  'sort',
  'storeDir',
  'tempDir',
];
const newLine = 10;

function bytesOf(entry: Value): Uint8Array {
  return entry instanceof PathValue ? entry.files.read(entry.absolute) : toBytes(show(entry));
}

function afterLines(bytes: Uint8Array, count: number): number {
  let offset = 0;
  for (let line = 0; line < count && offset < bytes.length; line++)
    offset = bytes.indexOf(newLine, offset) + 1 || bytes.length;
  return offset;
}

function inOrder(entries: Value[], options: Options): Uint8Array[] {
  const sort = options.get('sort') ?? 'hash';
  if (sort !== 'hash' && sort !== 'deep') return entries.sort(sortOption(sort) ?? (() => 0)).map(bytesOf);
  const hashed = entries.map((entry) => {
    const bytes = bytesOf(entry);
    return { bytes, hash: murmur(entry instanceof PathValue ? digest(bytes) : show(entry)) };
  });
  return hashed.sort((left, right) => compare(left.hash, right.hash)).map(({ bytes }) => bytes);
}

function contentsOf(name: string, entries: Value[], options: Options): Uint8Array {
  const keepsHeader = options.flag('keepHeader');
  const skip = options.count('skip') ?? Number(keepsHeader);
  const given = options.get('seed');
  const seed =
    given instanceof ValueMap ? given.get(name) : given instanceof Callable ? given.call(name) : given;
  const parts = inOrder(entries, options).map((bytes, index) =>
    (keepsHeader && index === 0) || isGzip(bytes) ? bytes : bytes.subarray(afterLines(bytes, skip)),
  );
  if (seed !== undefined && seed !== null) parts.unshift(bytesOf(seed));
  checkStringLength(parts.reduce((size, part) => size + part.length, 0));
  return concatenate(
    options.flag('newLine') ? parts.flatMap((part) => [part, Uint8Array.of(newLine)]) : parts,
  );
}

export function collectFile(use: Use): Value {
  const { args, session } = use;
  const closure = args.optionalClosure();
  const options = args.options(knownOptions);
  const given = options.text('name');
  const storeDir = options.text('storeDir') ?? (given?.includes('/') ? parentOf(given) : undefined);
  const targets = (item: Value): [name: string, entry: Value][] => {
    const result = closure ? closure.call(item) : item;
    if (result === null) return [];
    if (!Array.isArray(result))
      return [[baseName(given ?? (result instanceof PathValue ? result.name : 'collect-file.data')), result]];
    if (result.length < 2)
      fail(`collectFile() needs a text, a file or a [name, text] pair, but got ${describe(result)}.`);
    return result.slice(1).map((entry) => [show(result[0] ?? null), entry]);
  };

  return gather(use, 'queue', (items) => {
    const groups = new Map<string, Value[]>();
    for (const [name, entry] of items.flatMap(targets)) entryFor(groups, name, () => []).push(entry);
    return [...groups]
      .sort(([left], [right]) => compare(left, right))
      .map(([name, entries]) => {
        const contents = contentsOf(name, entries, options);
        const folder =
          storeDir === undefined
            ? session.temporaryFolder([name, digest(contents)])
            : session.files.resolve(storeDir);
        const path = resolve(folder, name);
        session.files.write(path, contents);
        if (storeDir !== undefined) session.published.set(path, contents);
        return session.path(path);
      });
  });
}
