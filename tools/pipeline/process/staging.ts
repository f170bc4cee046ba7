import { fail, plural } from '../errors.ts';
import { baseName, normalize, parentOf } from '../files/paths.ts';
import { Closure } from '../runtime/closure.ts';
import { walk } from '../syntax/walk.ts';
import { describe, show } from '../values/format.ts';
import { PathValue } from '../values/path.ts';
import type { Value } from '../values/value.ts';

/** Whether a closure wants each file, or only computes a pattern. */
function takesFile({ code }: Closure): boolean {
  let usesIt = false;
  walk(code.body, (node) => {
    usesIt ||= node.kind === 'name' && node.name === 'it';
    return node.kind !== 'closure';
  });
  return code.parameters ? code.parameters.length > 0 : usesIt;
}

function expandPattern(pattern: string, file: PathValue, position: number, count: number): string {
  const number = (text: string, star: string): string =>
    text.replace(/\?+/g, (marks) => String(position).padStart(marks.length, '0')).replaceAll('*', star);
  const whole = count > 1 && !/[*?]|\/$/.test(pattern) ? `${pattern}*` : pattern;
  const [folder, name] = [whole.slice(0, whole.lastIndexOf('/') + 1), baseName(whole)];
  return (
    number(folder, String(position)) +
    (name === '*' || name === '' ? baseName(file.path) : number(name, count > 1 ? String(position) : ''))
  );
}

/** The name of each file in the task's folder, by a pattern or by a closure. */
export function stagedNames(files: PathValue[], naming: Value): string[] {
  if (naming instanceof Closure && !takesFile(naming)) return stagedNames(files, naming.call());
  return files.map((file, index) => {
    if (!(naming instanceof Closure))
      return expandPattern(show(naming ?? '*'), file, index + 1, files.length);
    const name = naming.arity > 1 ? naming.call(file, BigInt(index)) : naming.call(file);
    if (typeof name !== 'string' && !(name instanceof PathValue))
      fail(`The stageAs closure must give a name, but gave ${describe(name)} for ${file.name}.`);
    return show(name).endsWith('/') ? show(name) + baseName(file.path) : show(name);
  });
}

/** `'2'`, `'1..3'` or `'1..*'`. It says whether exactly one file is meant. */
export function checkArity(arity: Value, count: number, subject: string): boolean {
  const [, least, most = least] =
    /^(\d+)(?:\.\.(\d+|\*))?$/.exec(show(arity)) ??
    fail(`An arity is written as '1', '1..3' or '1..*', but this is ${describe(arity)}.`);
  if (count < Number(least) || (most !== '*' && count > Number(most)))
    fail(`${subject} has ${plural(count, 'file')}, but its arity is ${show(arity)}.`);
  return most === '1';
}

/** The files in one task's folder before it starts. */
export class Stage {
  /** By name in the folder. */
  readonly files = new Map<string, PathValue>();
  readonly #folders = new Map<string, PathValue>();

  /** A file that already has this name, or that has a folder's name where this needs a file's, or the reverse. */
  rivalFor(name: string): PathValue | undefined {
    return (
      this.files.get(name) ??
      this.#folders.get(name) ??
      foldersOf(name)
        .map((folder) => this.files.get(folder))
        .find(Boolean)
    );
  }

  /** Like `add`, but the same file may be given twice, as in two fields of a record. */
  share(file: PathValue, given: string): PathValue {
    const same = this.files.get(normalize(given));
    return same?.absolute === file.absolute ? same : this.add(file, given);
  }

  add(file: PathValue, given: string): PathValue {
    const name = normalize(given);
    if (/^(?:\/|\.\.(?:\/|$)|$)/.test(name))
      fail(`Cannot stage ${baseName(file.path)} as "${given}": the name must be inside the task's folder.`);
    const rival = this.rivalFor(name);
    if (rival) {
      const paths = [rival, file].map((one) => one.files.portable(one.absolute));
      fail(
        `Input file name collision: ${paths.join(' and ')} would both be staged as "${name}". Give them different names with stageAs.`,
      );
    }
    for (const folder of foldersOf(name)) this.#folders.set(folder, file);
    const staged = new PathValue(file.files, file.absolute, name);
    this.files.set(name, staged);
    return staged;
  }
}

function foldersOf(name: string): string[] {
  return parentOf(name) ? [parentOf(name), ...foldersOf(parentOf(name))] : [];
}
