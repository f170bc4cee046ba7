import { fail, failAs } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { expandGlob, globOptions, isGlob, unescapeGlob } from '../files/glob.ts';
import { baseName, isRemote, normalize, parentOf, relative, resolve } from '../files/paths.ts';
import type { Args, Options } from '../values/args.ts';
import { applyBinary, isCase } from '../values/arithmetic.ts';
import { describe, show, splitLines } from '../values/format.ts';
import { PathValue } from '../values/path.ts';
import type { Methods, Value } from '../values/value.ts';
import { mapper } from './iterables.ts';
import { eachLine } from './strings.ts';
import { LineReader, TextWriter } from './text-streams.ts';
import { startOfTime } from './timestamp.ts';

export const searchOptions = [...globOptions, 'checkIfExists'];

/** The files that a path or a glob names. */
export function findFiles(files: FileSystem, pattern: Value, options: Options): PathValue[] {
  if (pattern === '' || !(typeof pattern === 'string' || pattern instanceof PathValue)) {
    fail(`A file's path is needed, but got ${describe(pattern)}.`);
  }
  const text = pattern instanceof PathValue ? pattern.path : pattern;
  const searches = namesManyFiles(text, options);
  const paths = searches
    ? expandGlob(files, files.launchDir, text, options, 'file')
    : [files.resolve(typeof pattern === 'string' && options.flag('glob', true) ? unescapeGlob(text) : text)];
  if (options.flag('checkIfExists') && !paths.some((path) => files.kind(path))) {
    failAs(
      'NoSuchFileException',
      searches
        ? `No files match the pattern ${text}`
        : `No such file: ${files.portable(files.resolve(text))}`,
    );
  }
  return paths.map((path) => new PathValue(files, path));
}

export function namesManyFiles(pattern: string, options: Options): boolean {
  return options.flag('glob', true) && isGlob(pattern) && !/^(?:https?|ftp):/.test(pattern);
}

const kindOf = (file: PathValue): string | undefined => file.files.kind(file.absolute);
const textOf = (file: PathValue): string => file.files.readText(file.absolute);
const nameOf = (file: PathValue): string => baseName(file.name);

function children(file: PathValue): PathValue[] {
  return file.files.list(file.absolute).map((name) => file.at(resolve(file.path, name)));
}

function descendants(file: PathValue): PathValue[] {
  return children(file).flatMap((child) => [child, ...descendants(child)]);
}

function matching(file: PathValue, args: Args): PathValue[] {
  return children(file).filter((child) => isCase(args.value(0), nameOf(child)));
}

function visit(files: PathValue[], args: Args, kind?: 'directory'): null {
  files.filter((file) => !kind || kindOf(file) === kind).forEach(mapper(args));
  return null;
}

function write(file: PathValue, args: Args): null {
  file.files.write(file.absolute, show(args.value(0)));
  return null;
}

function newWriter(file: PathValue, text = ''): TextWriter {
  return new TextWriter('Writer', text, (all) => file.files.write(file.absolute, all));
}

function withWriter(file: PathValue, args: Args, text = ''): Value {
  const writer = newWriter(file, text);
  const result = args.closure().call(writer);
  writer.close();
  return result;
}

function makeDirectory(file: PathValue): boolean {
  file.files.makeDirectory(file.absolute);
  return true;
}

function remove(file: PathValue): boolean {
  const existed = kindOf(file) !== undefined;
  if (existed) file.files.remove(file.absolute);
  return existed;
}

function copy(file: PathValue, args: Args): PathValue {
  const given = args.value(0);
  const target = given instanceof PathValue ? given.absolute : file.files.resolve(show(given));
  const intoFolder = kindOf(file) === 'file' && file.files.kind(target) === 'directory';
  const copied = file.at(intoFolder ? resolve(target, nameOf(file)) : target);
  file.files.copy(file.absolute, copied.path);
  return copied;
}

function move(file: PathValue, args: Args): PathValue {
  const moved = copy(file, args);
  if (moved.path !== file.absolute) remove(file);
  return moved;
}

export const pathMethods: Methods<PathValue> = {
  append: (file, args) => applyBinary('<<', file, args.value(0)),
  copyTo: copy,
  delete: remove,
  deleteDir: remove,
  eachDir: (file, args) => visit(children(file), args, 'directory'),
  eachDirMatch: (file, args) => visit(matching(file, args), args, 'directory'),
  eachDirRecurse: (file, args) => visit(descendants(file), args, 'directory'),
  eachFile: (file, args) => visit(children(file), args),
  eachFileMatch: (file, args) => visit(matching(file, args), args),
  eachFileRecurse: (file, args) => visit(descendants(file), args),
  eachLine: (file, args) => eachLine(textOf(file), args, 1),
  endsWith: (file, args) => `/${file}`.endsWith(`/${normalize(show(args.value(0)))}`),
  exists: (file) => kindOf(file) !== undefined,
  getAbsolutePath: (file) => file.absolute,
  getBaseName: (file, args) =>
    Array.from({ length: Math.min(args.integer(0, 1), 99) }).reduce<string>(
      (name) => name.replace(/\.[^.]*$/, ''),
      nameOf(file),
    ),
  getExtension: (file) => /\.([^.]*)$/.exec(nameOf(file))?.[1] ?? '',
  getFileName: (file) => file.at(nameOf(file)),
  getName: (file) => file.name,
  getParent: (file) =>
    parentOf(file.toString()) && file.path !== '/' ? file.at(parentOf(file.toString())) : null,
  getPath: (file) => file.toString(),
  getScheme: (file) => (isRemote(file.path) ? (file.path.split(':')[0] ?? null) : 'file'),
  getSimpleName: (file) => nameOf(file).replace(/(?<=.)\..*$/, ''),
  getText: textOf,
  isAbsolute: (file) => file.toString().startsWith('/'),
  isDirectory: (file) => kindOf(file) === 'directory',
  isEmpty: (file) => (kindOf(file) === 'file' ? file.files.size(file.absolute) : children(file).length) === 0,
  isFile: (file) => kindOf(file) === 'file',
  isHidden: (file) => nameOf(file).startsWith('.'),
  isLink: () => false,
  lastModified: (file) => BigInt(kindOf(file) ? startOfTime : 0),
  list: (file) => file.files.list(file.absolute),
  listDirectory: children,
  listFiles: children,
  mkdir: makeDirectory,
  mkdirs: makeDirectory,
  moveTo: move,
  newReader: (file) => new LineReader(splitLines(textOf(file))),
  newWriter: (file) => newWriter(file),
  normalize: (file) => (file.stagedAs ? file : file.at(normalize(file.path))),
  readLines: (file) => splitLines(textOf(file)),
  relativize: (file, args) => file.at(relative(file.path, show(args.value(0)))),
  renameTo: (file, args) => move(file, args).path !== '',
  resolve: (file, args) => applyBinary('/', file, args.value(0)),
  resolveSibling: (file, args) => file.at(resolve(parentOf(file.toString()), show(args.value(0)))),
  setText: write,
  size: (file) => BigInt(kindOf(file) ? file.files.size(file.absolute) : 0),
  startsWith: (file, args) => `${file}/`.startsWith(`${normalize(show(args.value(0)))}/`),
  toAbsolutePath: (file) => file.at(file.absolute),
  toFile: (file) => file,
  toRealPath: (file) => file.at(file.absolute),
  toUriString: (file) => file.absolute,
  withPrintWriter: withWriter,
  withReader: (file, args) => args.closure().call(new LineReader(splitLines(textOf(file)))),
  withWriter,
  withWriterAppend: (file, args) => withWriter(file, args, kindOf(file) ? textOf(file) : ''),
  write,
};
