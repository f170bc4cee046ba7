import type { Config, ProcessSetting } from '../config/config.ts';
import { at } from '../errors.ts';
import { Closure } from '../runtime/closure.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { findDeclaration } from '../schema/conform.ts';
import { directives } from '../schema/index.ts';
import type { Command, ProcessNode } from '../syntax/ast.ts';
import type { Span } from '../syntax/source.ts';
import { show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { Pattern } from '../values/regex.ts';
import type { Value } from '../values/value.ts';

/** One use of a directive, which is evaluated for each task. */
export interface DirectiveUse {
  span: Span;
  evaluate(task: Scope): Value;
}

/** A closure's result. It sees the task's variables, even if it was written in a config file. */
export function resolveDynamic(value: Value, task: Scope): Value {
  return value instanceof Closure ? value.seeing(task.variables).call() : value;
}

function fromScript({ interpreter }: Session, { args, span }: Command): DirectiveUse {
  return {
    span,
    evaluate(task) {
      const [first = null, second] = interpreter.evaluateArguments(args, task);
      // As in `publishDir 'results', mode: 'copy'`, whose named options come first.
      return first instanceof ValueMap && second !== undefined
        ? new ValueMap([...first.entries(), ['path', second]])
        : first;
    },
  };
}

function matches(pattern: string, names: string[]): boolean {
  const isNegated = pattern.startsWith('!');
  const regex = new Pattern(isNegated ? pattern.slice(1).trim() : pattern);
  return names.some((name) => regex.matchWhole(name)) !== isNegated;
}

/** The directives of one call of a process: its own, with the config's laid under and over them. */
export class Directives {
  readonly #uses = new Map<string, DirectiveUse[]>();
  /** The selectors that chose this process. */
  readonly matched: ProcessSetting[];

  /** `names` are the declared name, the included one and the qualified one. */
  constructor(session: Session, config: Config, node: ProcessNode, names: string[], scope: Scope) {
    const own = new Set(node.directives.map(({ name }) => name));
    for (const setting of config.process) {
      if (!setting.selector && (!own.has(setting.name) || setting.name === 'ext')) this.#configure(setting);
    }
    for (const command of node.directives) {
      this.#add(
        command.name,
        fromScript(session, command),
        findDeclaration(directives, command.name)?.repeatable ?? false,
      );
    }
    const labels = this.uses('label')
      .flatMap((use) => at(use.span, () => use.evaluate(scope)))
      .map(show);
    const select = (kind: string, wanted: string[], all = wanted): ProcessSetting[] =>
      config.process.filter(
        ({ selector, span }) =>
          selector?.kind === kind &&
          at(span, () => matches(selector.pattern, selector.pattern.startsWith('!') ? all : wanted)),
      );
    this.matched = [
      ...select('withLabel', labels),
      ...[...new Set(names)].flatMap((name) => select('withName', [name], names)),
    ];
    for (const setting of this.matched) this.#configure(setting);
  }

  uses(name: string): DirectiveUse[] {
    return this.#uses.get(name) ?? [];
  }

  names(): string[] {
    return [...this.#uses.keys()];
  }

  #configure({ name, keys, value, span }: ProcessSetting): void {
    const nested = keys.reduceRight((inner, key) => new ValueMap([[key, inner]]), value);
    this.#add(name, { span, evaluate: () => nested }, keys.length > 0 || name === 'ext');
  }

  #add(name: string, use: DirectiveUse, keepsEarlier: boolean): void {
    this.#uses.set(name, [...(keepsEarlier ? this.uses(name) : []), use]);
  }
}
