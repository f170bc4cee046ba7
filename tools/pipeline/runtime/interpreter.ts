import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail, failFor, locate, unsupported } from '../errors.ts';
import { checkStringLength, exceeded, type Meter } from '../limits.ts';
import { callMethod, readIndex, readProperty, writeIndex, writeProperty } from '../stdlib/members.ts';
import { cast, resolveType } from '../stdlib/types.ts';
import type { Arguments, Binary, Call, Entry, Expression, Member, Name, Statement } from '../syntax/ast.ts';
import { dottedPath } from '../syntax/walk.ts';
import { itemsOf } from '../values/args.ts';
import { applyBinary, toPattern } from '../values/arithmetic.ts';
import { describe, interpolate, show } from '../values/format.ts';
import { NamedArguments, type Pair, ValueMap } from '../values/map.ts';
import { isNumeric, negate, parseNumberLiteral } from '../values/numbers.ts';

import { Callable, fill, isTruthy, type Value } from '../values/value.ts';
import { Closure } from './closure.ts';
import type { Scope } from './scope.ts';
import { executeAll, Jump } from './statements.ts';

export interface Host {
  meter: Meter;
  construct(className: string, args: Value[]): Value;
  /** `|` and `&` between channels and processes. It returns nothing for other operands. */
  compose(left: Value, node: Binary, scope: Scope): Value | undefined;
}

const deepestCall = 200;
const javaPackages = ['java', 'javax', 'groovy', 'org', 'com', 'nextflow'];
/** Java has these without an import, and they would pass for a process or for a typo. */
const commonClasses = /^(?:Arrays|Character|Date|File|Locale|Objects|Thread|UR[IL])$/;

const isCallable = (value: Value): value is Callable => value instanceof Callable;

export class Interpreter {
  readonly host: Host;
  /** The call being made, to which an operator attributes errors that come later. */
  currentCall: Expression | undefined;
  #depth = 0;

  constructor(host: Host) {
    this.host = host;
  }

  /** Runs a body, and gives the value of its `return` or its last statement. */
  invoke(body: Statement[], scope: Scope): Value {
    this.host.meter.step();
    if (this.#depth >= deepestCall)
      exceeded(`Calls passed the limit of ${deepestCall} deep. Is there an endless recursion?`);
    this.#depth++;
    try {
      const result = executeAll(this, body, scope);
      if (result instanceof Jump && result.kind !== 'return')
        fail(`"${result.kind}" works only inside a loop.`);
      return result instanceof Jump ? result.value : result;
    } finally {
      this.#depth--;
    }
  }

  evaluate(node: Expression, scope: Scope): Value {
    try {
      this.host.meter.step();
      return this.#evaluate(node, scope);
    } catch (error) {
      throw locate(error, placeOfFault(node));
    }
  }

  evaluateArguments({ positional, named }: Arguments, scope: Scope): Value[] {
    const options = named.length > 0 ? [new NamedArguments(this.#entries(named, scope))] : [];
    return [...options, ...this.#items(positional, scope)];
  }

  #evaluate(node: Expression, scope: Scope): Value {
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'number':
        return parseNumberLiteral(node.text);
      case 'name':
        return this.#variable(node, scope);
      case 'template':
        return this.#template(node.parts, scope);
      case 'list':
        return this.#items(node.items, scope);
      case 'map':
        return new ValueMap(this.#entries(node.entries, scope));
      case 'closure':
        return new Closure(this, node, scope);
      case 'member':
        return this.#access(node, scope, readProperty);
      case 'call':
        return this.#call(node, scope);
      case 'binary':
        return this.#binary(node, scope);
      case 'unary':
        return applyUnary(node.operator, this.evaluate(node.operand, scope));
      case 'conditional':
        return this.evaluate(
          isTruthy(this.evaluate(node.test, scope)) ? node.consequent : node.alternative,
          scope,
        );
      case 'index': {
        const target = this.evaluate(node.target, scope);
        return target === null && node.safe ? null : readIndex(target, this.evaluate(node.index, scope));
      }
      case 'assign':
        return this.#assign(node.target, node.operator, () => this.evaluate(node.value, scope), scope).after;
      case 'increment':
        return this.#assign(node.target, node.operator, () => 1n, scope)[node.prefix ? 'after' : 'before'];
      case 'cast':
        return cast(this.evaluate(node.operand, scope), node.type, (name) => scope.lookup(name));
      case 'instanceof':
        return (
          resolveType(node.type, (name) => scope.lookup(name)).accepts(this.evaluate(node.operand, scope)) !==
          node.negated
        );
      case 'new':
        return this.host.construct(node.type.name, this.evaluateArguments(node.args, scope));
      case 'spread':
        return fail('"*" spreads only into a list or a call.');
    }
  }

  #variable({ name }: Name, scope: Scope): Value {
    const value = scope.lookup(name);
    if (value !== undefined) return value;
    if (name === 'this') unsupported('"this"');
    if (commonClasses.test(name)) unsupported(`The class ${name}`);
    const advice = didYouMean(name, scope.names());
    if (!advice && /^[A-Z][a-z]/.test(name))
      unsupported(`"${name}" is not defined. If it is a Java or Groovy class, it`);
    return failFor('definition', `"${name}" is not defined.${advice}`);
  }

  #template(parts: (string | Expression)[], scope: Scope): string {
    let text = '';
    for (const part of parts) {
      const value = typeof part === 'string' ? part : this.evaluate(part, scope);
      text += interpolate(value);
      checkStringLength(text.length);
    }
    return text;
  }

  #items(nodes: Expression[], scope: Scope): Value[] {
    const items: Value[] = [];
    for (const node of nodes) {
      const value = this.evaluate(node.kind === 'spread' ? node.operand : node, scope);
      if (node.kind !== 'spread') items.push(value);
      else fill(items, itemsOf(value) ?? fail(`Cannot spread ${describe(value)}.`, node.span));
    }
    return items;
  }

  #entries(entries: Entry[], scope: Scope): Pair[] {
    return entries.flatMap(({ key, value }): Pair[] => {
      if (key) return [[this.evaluate(key, scope), this.evaluate(value, scope)]];
      const map = this.evaluate(value, scope);
      return map instanceof ValueMap
        ? map.entries()
        : fail(`Cannot spread ${describe(map)} into a map.`, value.span);
    });
  }

  #access(node: Member, scope: Scope, use: (target: Value, name: string) => Value): Value {
    const qualified = this.#qualifiedClass(node.target, scope);
    const target = qualified ?? this.evaluate(node.target, scope);
    const name = show(this.evaluate(node.name, scope));
    if (target === null && node.access !== '.') return null;
    if (node.access !== '*.') return use(target, name);
    return (itemsOf(target) ?? [target]).map((item) => (item === null ? null : use(item, name)));
  }

  /** `groovy.json.JsonOutput` is known by its last name. */
  #qualifiedClass(node: Expression, scope: Scope): Value | undefined {
    if (node.kind !== 'member' || node.name.kind !== 'constant' || !/^[A-Z]/.test(String(node.name.value)))
      return undefined;
    const path = dottedPath(node);
    if (!path || !javaPackages.includes(path[0] ?? '')) return undefined;
    return scope.lookup(String(node.name.value)) ?? unsupported(`The class ${path.join('.')}`, node.span);
  }

  #call(node: Call, scope: Scope): Value {
    const { callee } = node;
    const argumentsOf = (): Value[] => {
      const args = this.evaluateArguments(node.args, scope);
      this.currentCall = node;
      return args;
    };
    if (callee.kind === 'member') {
      return this.#access(callee, scope, (target, name) =>
        this.#charge(callMethod(target, name, argumentsOf()), target),
      );
    }
    const target =
      callee.kind === 'name' ? scope.find(callee.name, isCallable) : this.evaluate(callee, scope);
    if (target instanceof Callable) return target.call(...argumentsOf());
    if (callee.kind !== 'name') fail(`Cannot call ${describe(target ?? null)}.`);
    const known = scope.names().filter((name) => scope.find(name, isCallable));
    return failFor(
      'definition',
      `There is no process, workflow or function "${callee.name}".${didYouMean(callee.name, known)}`,
    );
  }

  #binary(node: Binary, scope: Scope): Value {
    const { operator } = node;
    const left = this.evaluate(node.left, scope);
    if (operator === '&&') return isTruthy(left) && isTruthy(this.evaluate(node.right, scope));
    if (operator === '||') return isTruthy(left) || isTruthy(this.evaluate(node.right, scope));
    if (operator === '?:') return isTruthy(left) ? left : this.evaluate(node.right, scope);
    const composed = this.host.compose(left, node, scope);
    if (composed !== undefined) return composed;
    const result = applyBinary(operator, left, this.evaluate(node.right, scope));
    return operator === '+' && typeof result === 'string' ? result : this.#charge(result, left);
  }

  /** A new string or list costs steps in proportion to its size, which bounds the memory in use. */
  #charge(result: Value, source: Value): Value {
    if (result === source) return result;
    if (Array.isArray(result)) this.host.meter.step(result.length >> 2);
    else if (typeof result === 'string') this.host.meter.step(result.length >> 5);
    return result;
  }

  #assign(
    target: Expression,
    operator: string,
    operand: () => Value,
    scope: Scope,
  ): { before: Value; after: Value } {
    const { read, write } = this.#place(target, scope);
    const before = operator ? read() : null;
    if (operator === '?' && isTruthy(before)) return { before, after: before };
    const after = operator && operator !== '?' ? applyBinary(operator, before, operand()) : operand();
    write(after);
    return { before, after };
  }

  #place(node: Expression, scope: Scope): { read(): Value; write(value: Value): void } {
    if (node.kind === 'name')
      return { read: () => this.evaluate(node, scope), write: (value) => scope.assign(node.name, value) };
    if (node.kind !== 'member' && node.kind !== 'index') fail('This cannot be assigned to.');
    const owner = this.evaluate(node.target, scope);
    const key = this.evaluate(node.kind === 'index' ? node.index : node.name, scope);
    if (node.kind === 'index')
      return { read: () => readIndex(owner, key), write: (value) => writeIndex(owner, key, value) };
    return {
      read: () => readProperty(owner, show(key)),
      write: (value) => writeProperty(owner, show(key), value),
    };
  }
}

/** In a chain of calls, the name at fault says more than the start of the chain. */
export function placeOfFault(node: Expression): Expression['span'] {
  if (node.kind === 'call') return placeOfFault(node.callee);
  return node.kind === 'member' ? node.name.span : node.span;
}

function applyUnary(operator: string, operand: Value): Value {
  if (operator === '!') return !isTruthy(operand);
  if (operator === '~') return typeof operand === 'bigint' ? ~operand : toPattern(operand);
  if (!isNumeric(operand)) fail(`Cannot apply "${operator}" to ${describe(operand)}.`);
  return operator === '-' ? negate(operand) : operand;
}
