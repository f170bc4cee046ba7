import { didYouMean } from '../../diagnostics/suggest.ts';
import { at, fail, PipelineError } from '../errors.ts';
import { isRemote, parentOf, resolve } from '../files/paths.ts';
import { defineFunctions } from '../runtime/closure.ts';
import { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { ExceptionValue } from '../stdlib/classes.ts';
import type { Call, Expression, Statement } from '../syntax/ast.ts';
import { parseConfig } from '../syntax/script.ts';
import type { Span } from '../syntax/source.ts';
import { calledName, dottedPath } from '../syntax/walk.ts';
import { show } from '../values/format.ts';
import { isTruthy, type Value } from '../values/value.ts';
import type { Params } from './params.ts';

/** One assignment in a config file. A selector is one step of its path, such as `withName:ALIGN`. */
export interface Setting {
  path: string[];
  value: Value;
  span: Span;
}

interface Place {
  file: string;
  prefix: string[];
  scope: Scope;
}

/** A `try` around it, which pipelines write so as to run offline, catches this too. */
class RemoteConfig extends PipelineError {}

const selectors = ['withName', 'withLabel'];

/** Evaluates config files into a list of settings, in the order in which they apply. */
export class ConfigReader {
  readonly settings: Setting[] = [];
  readonly paths: string[] = [];
  readonly #session: Session;
  readonly #params: Params;
  readonly #globals: Scope;
  readonly #profiles = new Set<string>();
  readonly #open: string[] = [];

  constructor(session: Session, params: Params, globals: Scope) {
    this.#session = session;
    this.#params = params;
    this.#globals = globals;
  }

  readAll(): void {
    const { files, projectDir, options } = this.#session;
    const standard = [projectDir, files.launchDir].map((folder) => resolve(folder, 'nextflow.config'));
    const named = (options.configFiles ?? []).map((path) => files.resolve(path));
    const found = [...new Set(standard)].filter((path) => files.kind(path) && !named.includes(path));
    for (const path of [...found, ...named]) this.#readFile(path, [], this.#globals);
    const unknown = options.profiles?.find((name) => !this.#profiles.has(name) && name !== 'standard');
    if (unknown)
      throw new PipelineError(
        'config',
        `There is no profile "${unknown}".${didYouMean(unknown, this.#profiles)}`,
      );
  }

  #readFile(file: string, prefix: string[], outer: Scope): void {
    const { interpreter, files } = this.#session;
    if (this.#open.includes(file)) fail(`${files.portable(file)} includes itself.`);
    const { functions, statements } = parseConfig(this.#session.readSource(file));
    const scope = new Scope(outer, true);
    defineFunctions(interpreter, functions, scope);
    this.paths.push(file);
    this.#open.push(file);
    this.#readBlock(statements, { file, prefix, scope });
    this.#open.pop();
  }

  #readBlock(statements: Statement[], place: Place): void {
    let selector: string | undefined;
    for (const statement of statements) {
      if (statement.kind !== 'label')
        at(statement.span, () => this.#readStatement(statement, place, selector));
      else if (!selectors.includes(statement.name)) {
        const advice =
          didYouMean(statement.name, selectors) || ` To set an option, write "${statement.name} = ...".`;
        throw new PipelineError('config', `Unknown selector "${statement.name}".${advice}`, statement.span);
      }
      selector = statement.kind === 'label' ? statement.name : undefined;
    }
  }

  #readStatement(statement: Statement, place: Place, selector: string | undefined): void {
    const { interpreter } = this.#session;
    const expression = statement.kind === 'expression' ? statement.expression : undefined;
    if (statement.kind === 'if') {
      const holds = isTruthy(interpreter.evaluate(statement.test, place.scope));
      this.#readBlock(holds ? statement.consequent : statement.alternative, place);
    } else if (statement.kind === 'try') this.#readTry(statement, place);
    else if (statement.kind === 'declare') interpreter.invoke([statement], place.scope);
    else if (expression?.kind === 'assign' && !expression.operator) {
      const value = interpreter.evaluate(expression.value, place.scope);
      this.#assign(
        [...place.prefix, ...this.#pathOf(expression.target, place)],
        value,
        expression.target.span,
      );
    } else if (expression?.kind === 'call') this.#readCall(expression, place, selector);
    else
      throw new PipelineError(
        'config',
        'A config file holds only "name = value", "scope { ... }" and includeConfig.',
      );
  }

  #readTry({ body, catches: [clause], cleanup }: Extract<Statement, { kind: 'try' }>, place: Place): void {
    try {
      this.#readBlock(body, place);
    } catch (error) {
      if (!clause || !(error instanceof PipelineError)) throw error;
      if (error instanceof RemoteConfig) this.#session.note('warning', error.kind, error.message, error.span);
      else if (error.kind !== 'script') throw error;
      const scope = new Scope(place.scope);
      scope.define(clause.name, new ExceptionValue(error.javaClass, error.message));
      this.#readBlock(clause.body, { ...place, scope });
    }
    this.#readBlock(cleanup, place);
  }

  #readCall(call: Call, place: Place, selector: string | undefined): void {
    const { interpreter } = this.#session;
    const [argument] = call.args.positional;
    const name = calledName(call) ?? '';
    if (argument?.kind === 'closure') {
      const path = this.#pathOf(call.callee, place);
      const prefix = [...place.prefix, ...(selector ? [`${selector}:${path.join('.')}`] : path)];
      if (prefix.join() === 'profiles') this.#readProfiles(argument.body, place);
      else if (prefix.join() !== 'plugins') this.#readBlock(argument.body, { ...place, prefix });
      else this.settings.push({ path: prefix, value: null, span: call.callee.span });
    } else if (argument && name === 'includeConfig') {
      const path = show(interpreter.evaluate(argument, place.scope));
      if (isRemote(path))
        throw new RemoteConfig(
          'unsupported',
          `Including a remote config (${path}) is unsupported in this simulator.`,
        );
      if (path !== '/dev/null')
        this.#readFile(resolve(parentOf(place.file), path), place.prefix, place.scope);
    } else if (!name || place.scope.lookup(name)) interpreter.evaluate(call, place.scope);
    else throw new PipelineError('config', `In a config file, write "${name} = <value>".`);
  }

  /** They apply in the order in which they were asked for. */
  #readProfiles(statements: Statement[], place: Place): void {
    const bodies = statements.map((statement) => {
      const call =
        statement.kind === 'expression' && statement.expression.kind === 'call'
          ? statement.expression
          : undefined;
      const block = call?.args.positional[0];
      if (!call || block?.kind !== 'closure')
        throw new PipelineError('config', 'Write a profile as "name { ... }".', statement.span);
      return { name: this.#pathOf(call.callee, place).join('.'), body: block.body };
    });
    for (const { name } of bodies) this.#profiles.add(name);
    const chosen = this.#session.options.profiles;
    for (const wanted of chosen?.length ? chosen : ['standard']) {
      for (const { name, body } of bodies) if (name === wanted) this.#readBlock(body, place);
    }
  }

  #pathOf(target: Expression, { scope }: Place): string[] {
    if (target.kind === 'constant' || target.kind === 'template')
      return [show(this.#session.interpreter.evaluate(target, scope))];
    return dottedPath(target) ?? fail("An option's name is words with dots between them.", target.span);
  }

  #assign(path: string[], value: Value, span: Span): void {
    if (path[0] === 'params' && path.length > 1) this.#params.configure(path.slice(1), value);
    else this.settings.push({ path, value, span });
  }
}
