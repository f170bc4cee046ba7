import { fail } from '../errors.ts';
import { toBytes } from '../files/file-system.ts';
import { gzip } from '../files/gzip.ts';
import { resolve } from '../files/paths.ts';
import type { Session } from '../runtime/session.ts';
import { contentsOf, counterName, readingOptions, type Splitter, splitters } from '../stdlib/splitters.ts';
import { asList, type Options } from '../values/args.ts';
import { describe, show } from '../values/format.ts';
import { PathValue } from '../values/path.ts';
import { Callable, isTruthy, type Value } from '../values/value.ts';
import { expand, gather, type Operators, type Use } from './operator.ts';

const operatorOptions = [...readingOptions, 'compress', 'each', 'elem', 'file', 'pe'];

/** Which cells of a tuple to split: those named, or else its first file (two for paired ends), or else its first. */
function cellsToSplit(tuple: Value[], options: Options): number[] {
  const named = options.get('elem');
  const files = tuple.flatMap((cell, index) => (cell instanceof PathValue ? index : []));
  if (named !== undefined)
    return asList(named).map((index) =>
      Number(index) < 0 ? (files[-Number(index) - 1] ?? -1) : Number(index),
    );
  if (!options.flag('pe')) return [files[0] ?? 0];
  return files.length > 1
    ? files.slice(0, 2)
    : fail(`"pe" needs a tuple with two files, but got ${describe(tuple)}.`);
}

/** Saves chunks as `name.1.ext`, `name.2.ext` and so on. */
function saveChunks(chunks: Value[], source: Value, options: Options, session: Session): Value[] {
  const file = options.get('file');
  const sourceName = source instanceof PathValue ? source.name.replace(/\.gz$/, '') : 'chunk';
  const name = typeof file === 'string' ? file : sourceName;
  const folder = file instanceof PathValue ? file.absolute : session.temporaryFolder([name, ...chunks]);
  const isCompressed = options.flag('compress');
  return chunks.map((chunk, index) => {
    const path = resolve(
      folder,
      name.replace(/(?:\.[^.]*)?$/, `.${index + 1}$&`) + (isCompressed ? '.gz' : ''),
    );
    session.files.write(path, isCompressed ? gzip(toBytes(show(chunk))) : show(chunk));
    return session.path(path);
  });
}

function splitWith(splitter: Splitter, { args, session }: Use): (item: Value) => Value[] {
  const closure = args.optionalClosure();
  const options = args.options([...splitter.options, ...operatorOptions]);
  const each = closure ?? options.get('each');
  const map = (chunk: Value): Value => (each instanceof Callable ? each.call(chunk) : chunk);
  const split = (source: Value): Value[] => {
    const text = contentsOf(source, options.text('charset'));
    session.meter.step(text.length >> 5);
    const chunks = splitter.split(text, options);
    return (isTruthy(options.get('file')) ? saveChunks(chunks, source, options, session) : chunks).map(map);
  };
  return (item) => {
    if (!Array.isArray(item)) return split(item);
    const columns = new Map(cellsToSplit(item, options).map((index) => [index, split(item[index] ?? null)]));
    const length = Math.min(...[...columns.values()].map((column) => column.length));
    return Array.from({ length }, (_, row) =>
      item.map((cell, index) => columns.get(index)?.[row] ?? (columns.has(index) ? null : cell)),
    );
  };
}

export const splitting: Operators = {};

for (const [format, splitter] of Object.entries(splitters)) {
  splitting[`split${format}`] = (use) => expand(use, 'queue', splitWith(splitter, use));
  splitting[counterName(format)] = (use) => {
    const split = splitWith(splitter, use);
    return gather(use, 'value', (items) => [BigInt(items.flatMap(split).length)]);
  };
}
