import { at, fail, plural } from '../errors.ts';
import { baseName, isRemote, resolve } from '../files/paths.ts';
import { defineBuiltIns } from '../runtime/globals.ts';
import { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { flatten } from '../stdlib/iterables.ts';
import { checkType } from '../stdlib/types.ts';
import type { ProcessNode, TypedInput, TypeName, Variable } from '../syntax/ast.ts';
import { textOf } from '../syntax/source.ts';
import { describe, show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { PathValue } from '../values/path.ts';
import { mapPaths, pathsIn } from '../values/transform.ts';
import { RecordType, type TypeLookup } from '../values/type-value.ts';
import { FileList, fill, type Value } from '../values/value.ts';
import type { LegacyDeclaration, Part } from './legacy.ts';
import { checkArity, Stage, stagedNames } from './staging.ts';

/** What a task is given. */
export class Inputs {
  readonly values: { type: string; name: string; value: Value }[] = [];
  readonly stage = new Stage();
  readonly env = new Map<string, string>();
  stdin = '';

  setEnv(name: string, value: Value): void {
    this.env.set(name, show(value ?? ''));
    this.values.push({ type: 'env', name, value });
  }

  setStdin(value: Value): void {
    this.stdin = value instanceof PathValue ? value.files.readText(value.absolute) : show(value ?? '');
    this.values.push({ type: 'stdin', name: 'stdin', value: this.stdin });
  }
}

function elementsOf(value: Value, count: number, subject: string): Value[] {
  const elements = Array.isArray(value) ? value : [value];
  if (elements.length !== count)
    fail(`${subject} takes a tuple of ${plural(count, 'element')}, but got ${describe(value)}.`);
  return elements;
}

function toFile(
  session: Session,
  value: Value,
  { qualifier }: Part,
  index: number,
  subject: string,
): PathValue {
  if (value instanceof PathValue) return value;
  if (qualifier === 'file') {
    const path = resolve(session.temporaryFolder(value), `input.${index + 1}`);
    session.files.write(path, show(value));
    return session.path(path);
  }
  if (typeof value === 'string' && (value.startsWith('/') || isRemote(value)) && !value.includes('\n'))
    return session.path(session.files.resolve(value));
  return fail(
    `${subject} needs a file, but got ${describe(value)}.${typeof value === 'string' ? ' Make one with file().' : ''}`,
  );
}

function stageLegacy(
  session: Session,
  part: Part,
  value: Value,
  scope: Scope,
  inputs: Inputs,
  subject: string,
): Value {
  const evaluate = (option: string): Value => {
    const expression = part.options.get(option);
    return expression ? session.interpreter.evaluate(expression, scope) : null;
  };
  const arity = evaluate('arity');
  const given = value === null && show(arity).startsWith('0') ? [] : flatten([value]);
  const files = given.map((one, index) =>
    toFile(session, one, part, inputs.stage.files.size + index, subject),
  );
  const isSingle = arity === null ? true : checkArity(arity, files.length, subject);
  const pattern = part.argument && !part.name ? session.interpreter.evaluate(part.argument, scope) : null;
  const names = stagedNames(files, evaluate('stageAs') ?? evaluate('name') ?? pattern);
  const staged = files.map((file, index) => inputs.stage.add(file, names[index] ?? ''));
  return isSingle && staged.length === 1 ? (staged[0] ?? null) : fill(new FileList(), staged);
}

/** Defines a legacy process's inputs in a task's scope. */
export function bindLegacy(
  session: Session,
  process: string,
  declarations: LegacyDeclaration[],
  values: Value[],
  scope: Scope,
): Inputs {
  const inputs = new Inputs();
  const given = declarations.flatMap(({ parts, isTuple, span }, index) => {
    const value = values[index] ?? null;
    const elements = isTuple
      ? at(span, () => elementsOf(value, parts.length, `Process ${process}`))
      : [value];
    return parts.map((part, position) => ({ part, value: elements[position] ?? null }));
  });
  // A file's pattern may use any other input.
  for (const { part, value } of given)
    if (part.name && part.qualifier !== 'env') scope.define(part.name, value);
  for (const { part, value } of given) {
    at(part.span, () => {
      const { qualifier, argument } = part;
      const name = part.name ?? (argument?.kind === 'constant' ? String(argument.value) : textOf(part.span));
      if (qualifier === 'env')
        inputs.setEnv(
          part.name ?? show(argument ? session.interpreter.evaluate(argument, scope) : ''),
          value,
        );
      else if (qualifier === 'stdin') inputs.setStdin(value);
      else if (qualifier === 'val') inputs.values.push({ type: 'val', name, value });
      else {
        const staged = stageLegacy(session, part, value, scope, inputs, `The input "${name}" of ${process}`);
        inputs.values.push({ type: 'path', name, value: staged });
        if (part.name) scope.define(part.name, staged);
      }
    });
  }
  return inputs;
}

function destructure(input: TypedInput, value: Value, process: string): [Variable, Value][] {
  if (input.form === 'single') return [[input.variable, value]];
  if (input.form === 'tuple') {
    const elements = elementsOf(value, input.fields.length, `Process ${process}`);
    return input.fields.map((field, index) => [field, elements[index] ?? null]);
  }
  if (!(value instanceof ValueMap)) fail(`Process ${process} takes a record, but got ${describe(value)}.`);
  const missing = input.fields.find(({ name, type }) => !value.has(name) && !type?.nullable);
  if (missing)
    fail(
      `The record given to ${process} is missing the field "${missing.name}". It has: ${value.keys().join(', ') || 'none'}.`,
      missing.span,
    );
  return input.fields.map((field) => [field, value.read(field.name)]);
}

/** Runs the `stage:` section. It gives the files that were staged under names of their own. */
function runStageSection(
  session: Session,
  node: ProcessNode,
  task: Scope,
  inputs: Inputs,
): Map<string, PathValue> {
  const renamed = new Map<string, PathValue>();
  const scope = new Scope(task);
  defineBuiltIns(scope, {
    env: (args) => {
      inputs.setEnv(args.string(0), args.value(1));
      return null;
    },
    stageAs: (args) => {
      const [value, naming] = [args.value(0), args.value(1)];
      if (typeof value === 'string')
        fail(
          `stageAs takes the files first and then the name, as in: stageAs reads, ${JSON.stringify(value)}.`,
        );
      const files = pathsIn(value);
      const names = stagedNames(files, naming);
      for (const [index, file] of files.entries())
        renamed.set(file.absolute, inputs.stage.share(file, names[index] ?? ''));
      return null;
    },
    stdin: (args) => {
      inputs.setStdin(args.value(0));
      return null;
    },
  });
  session.interpreter.invoke(node.stage, scope);
  return renamed;
}

/** The files in a value, less those in fields that its record types do not declare. */
function declaredPaths(value: Value, type: TypeName | undefined, lookup: TypeLookup): PathValue[] {
  const target = type && lookup(type.name);
  if (target instanceof RecordType && value instanceof ValueMap)
    return target.fields.flatMap((field) => declaredPaths(value.read(field.name), field.type, target.lookup));
  if (!Array.isArray(value)) return pathsIn(value);
  return value.flatMap((item, index) =>
    declaredPaths(item, type?.parameters[type.name === 'Tuple' ? index : 0], lookup),
  );
}

/** Defines a typed process's inputs in a task's scope, and stages every file in them. */
export function bindTyped(
  session: Session,
  process: string,
  node: ProcessNode,
  values: Value[],
  scope: Scope,
): Inputs {
  const inputs = new Inputs();
  const given = node.inputs.flatMap((input, index) =>
    at(input.span, () => destructure(input, values[index] ?? null, process)),
  );
  for (const [{ name, type, span }, value] of given) {
    if (type)
      at(span, () =>
        checkType(value, type, (typeName) => scope.lookup(typeName), `Process ${process}: the input ${name}`),
      );
    scope.define(name, value);
  }
  const placed = runStageSection(session, node, scope, inputs);
  // Native code has no folder to stage into.
  const stages = node.mode !== 'exec';
  for (const [{ type, span }, value] of stages ? given : []) {
    for (const file of declaredPaths(value, type, (name) => scope.lookup(name))) {
      if (!placed.has(file.absolute))
        placed.set(
          file.absolute,
          at(span, () => inputs.stage.share(file, baseName(file.path))),
        );
    }
  }
  // A field that the process did not ask for must not fail it, so such a file is left out if its name is taken.
  const stage = (file: PathValue): PathValue => {
    if (!placed.has(file.absolute) && !inputs.stage.rivalFor(baseName(file.path)))
      placed.set(file.absolute, inputs.stage.add(file, baseName(file.path)));
    return placed.get(file.absolute) ?? file;
  };
  for (const [{ name, span }, value] of given) {
    const staged = at(span, () => mapPaths(value, (file) => (stages ? stage(file) : file)));
    inputs.values.push({ type: pathsIn(staged).length > 0 ? 'path' : 'val', name, value: staged });
    scope.define(name, staged);
  }
  return inputs;
}
