import { at, fail, PipelineError } from '../errors.ts';
import { expandGlob, globOptions, isGlob, unescapeGlob } from '../files/glob.ts';
import { contains, relative, resolve } from '../files/paths.ts';
import { defineBuiltIns } from '../runtime/globals.ts';
import { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { checkType } from '../stdlib/types.ts';
import type { Expression, ProcessNode } from '../syntax/ast.ts';
import { textOf } from '../syntax/source.ts';
import { calledName, walk } from '../syntax/walk.ts';
import { type Args, asList, Options } from '../values/args.ts';
import { setOf } from '../values/equality.ts';
import { show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { PathValue } from '../values/path.ts';
import { mapPaths } from '../values/transform.ts';
import { isTruthy, type Value } from '../values/value.ts';
import { resolveDynamic } from './directives.ts';
import { type LegacyDeclaration, legacyOutputs, type Part } from './legacy.ts';
import { checkArity, type Stage } from './staging.ts';

/** What a task's script left, apart from its files. */
export interface Captured {
  stdout: string;
  env: Record<string, string>;
  evals: Record<string, string>;
}

/** One output channel of a process. */
export interface OutputPort {
  name: string | undefined;
  /** How the trace names it. */
  label: string;
  topic: Expression | string | undefined;
  /** A line of `topic:` is no part of `.out`. */
  isTopicOnly: boolean;
  /** It gives nothing for an optional output that is missing. */
  read(reader: OutputReader): Value | undefined;
}

const fileOptions = [...globOptions, 'arity', 'includeInputs', 'optional', 'emit', 'topic'];

class MissingOutput extends PipelineError {
  constructor(message: string) {
    super('script', message);
  }
}

/** Reads the outputs of one task that has ended. */
export class OutputReader {
  /** Every file that an output named, by absolute path. */
  readonly paths = new Set<string>();
  readonly #session: Session;
  readonly #scope: Scope;
  readonly #workDir: string;
  readonly #stage: Stage;
  readonly #captured: Captured;

  constructor(session: Session, scope: Scope, workDir: string, stage: Stage, captured: Captured) {
    this.#session = session;
    this.#scope = scope;
    this.#workDir = workDir;
    this.#stage = stage;
    this.#captured = captured;
  }

  legacy({ parts, isTuple, options }: LegacyDeclaration): Value | undefined {
    try {
      const values = parts.map((part) => at(part.span, () => this.#part(part)));
      return this.#unstaged(isTuple ? values : (values[0] ?? null));
    } catch (error) {
      const marks = [options, ...parts.map((part) => part.options)].flatMap(
        (given) => given.get('optional') ?? [],
      );
      if (error instanceof MissingOutput && marks.some((mark) => isTruthy(this.#evaluate(mark))))
        return undefined;
      throw error;
    }
  }

  typed(value: Expression, type?: ProcessNode['outputs'][number]['type']): Value {
    const scope = new Scope(this.#scope);
    const find = (args: Args): { found: PathValue[]; pattern: string; options: Options } => {
      const options = args.options([...globOptions, 'includeInputs', 'optional']);
      const pattern = show(args.value(0));
      return { found: this.#files(pattern, options), pattern, options };
    };
    defineBuiltIns(scope, {
      env: (args) => this.#text('env', args.string(0)),
      eval: (args) => this.#text('evals', args.string(0)),
      file: (args) => {
        const { found, pattern, options } = find(args);
        if (found.length > 1)
          fail(`file('${pattern}') matches ${found.length} files. For several, use files().`);
        return found[0] ?? (options.flag('optional') ? null : this.#missing(pattern));
      },
      files: (args) => setOf(find(args).found),
      stdout: () => this.#captured.stdout,
    });
    const result = this.#unstaged(this.#session.interpreter.evaluate(value, scope));
    if (type) at(value.span, () => checkType(result, type, (name) => scope.lookup(name), 'The output'));
    return result;
  }

  #evaluate(expression: Expression | undefined): Value {
    return expression
      ? resolveDynamic(this.#session.interpreter.evaluate(expression, this.#scope), this.#scope)
      : null;
  }

  #part(part: Part): Value {
    const { qualifier, argument, name } = part;
    if (qualifier === 'stdout') return this.#captured.stdout;
    if (qualifier === 'env') return this.#text('env', name ?? show(this.#evaluate(argument)));
    const value = this.#evaluate(argument);
    if (qualifier === 'eval') return this.#text('evals', show(value));
    if (qualifier === 'val') return value;
    const given = [...part.options].filter(([option]) => option !== 'emit' && option !== 'topic');
    const options = new Options(
      'path',
      new ValueMap(given.map(([option, node]) => [option, this.#evaluate(node)])),
      fileOptions,
    );
    const patterns = qualifier === 'file' && typeof value === 'string' ? value.split(':') : asList(value);
    const found = patterns.flatMap((pattern) =>
      pattern instanceof PathValue ? this.#exact(show(pattern)) : this.#files(show(pattern), options),
    );
    const arity = options.text('arity');
    if (found.length === 0 && !arity?.startsWith('0')) this.#missing(patterns.map(show).join(', '));
    const isSingle = arity === undefined || checkArity(arity, found.length, `The output ${show(value)}`);
    return isSingle && found.length === 1 ? (found[0] ?? null) : found;
  }

  #text(kind: 'env' | 'evals', key: string): string {
    const text = new Map(Object.entries(this.#captured[kind])).get(key);
    if (text === undefined)
      throw new MissingOutput(
        kind === 'env'
          ? `The script did not set the output variable ${key}.`
          : `The command "${key}" was not run.`,
      );
    return text;
  }

  #exact(name: string): PathValue[] {
    const path = resolve(this.#workDir, name);
    if (!contains(this.#workDir, path)) fail(`The output ${name} is outside the task's folder.`);
    return this.#session.files.kind(path) ? [this.#keep(path)] : [];
  }

  #files(pattern: string, options: Options): PathValue[] {
    if (!options.flag('glob', true)) return this.#exact(pattern);
    if (!isGlob(pattern)) return this.#exact(unescapeGlob(pattern));
    if (!contains(this.#workDir, resolve(this.#workDir, pattern)))
      fail(`The output ${pattern} is outside the task's folder.`);
    const inputs = options.flag('includeInputs') ? [] : [...this.#stage.files.keys()];
    return expandGlob(
      this.#session.files,
      this.#workDir,
      pattern,
      options,
      pattern.includes('**') ? 'file' : 'any',
    )
      .filter((path) => !inputs.some((name) => contains(name, relative(this.#workDir, path))))
      .map((path) => this.#keep(path));
  }

  #keep(path: string): PathValue {
    this.paths.add(path);
    return this.#session.path(path);
  }

  #missing(pattern: string): never {
    const made = this.#session.files.list(this.#workDir).filter((name) => !this.#stage.files.has(name));
    const listing =
      made.length > 0
        ? `It wrote: ${made.slice(0, 10).join(', ')}${made.length > 10 ? ', …' : '.'}`
        : 'It wrote no file.';
    throw new MissingOutput(`Missing output file "${pattern}". ${listing}`);
  }

  /** An input that is passed on is the original again. */
  #unstaged(value: Value): Value {
    return mapPaths(value, (file) => file.at(file.path));
  }
}

function wordOf(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'name') return expression.name;
  return expression?.kind === 'constant' ? String(expression.value) : undefined;
}

export function outputPorts(node: ProcessNode): OutputPort[] {
  const legacy = legacyOutputs(node).map((declaration): OutputPort => {
    const [name, topic] = [wordOf(declaration.options.get('emit')), declaration.options.get('topic')];
    const label = name ?? textOf(declaration.span);
    return {
      name,
      label,
      topic: wordOf(topic) ?? topic,
      isTopicOnly: false,
      read: (reader) => reader.legacy(declaration),
    };
  });
  const typed = node.outputs.map(
    ({ name, type, value }): OutputPort => ({
      name,
      label: name ?? 'output',
      topic: undefined,
      isTopicOnly: false,
      read: (reader) => reader.typed(value, type),
    }),
  );
  const topics = node.topics.map(
    ({ value, topic }): OutputPort => ({
      name: undefined,
      label: `topic ${textOf(topic.span)}`,
      topic,
      isTopicOnly: true,
      read: (reader) => reader.typed(value),
    }),
  );
  return [...legacy, ...typed, ...topics];
}

/** The variables and commands that the outputs ask for, which the shell must know before the script runs. */
export function wantedFromShell(
  { interpreter }: Session,
  node: ProcessNode,
  scope: Scope,
): Record<'env' | 'eval', string[]> {
  const wanted: Record<'env' | 'eval', string[]> = { env: [], eval: [] };
  for (const { qualifier, name, argument } of legacyOutputs(node).flatMap(({ parts }) => parts)) {
    if (qualifier === 'env' && name) wanted.env.push(name);
    else if ((qualifier === 'env' || qualifier === 'eval') && argument)
      wanted[qualifier].push(show(interpreter.evaluate(argument, scope)));
  }
  walk([node.outputs, node.topics], (child) => {
    const name = calledName(child);
    const argument = child.kind === 'call' ? child.args.positional[0] : undefined;
    if ((name === 'env' || name === 'eval') && argument)
      wanted[name].push(show(interpreter.evaluate(argument, scope)));
    return true;
  });
  return wanted;
}
