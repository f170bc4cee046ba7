import { type ChannelGroup, spreadGroups } from '../dataflow/group.ts';
import { fail, plural, unsupported } from '../errors.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import type { Args } from '../values/args.ts';
import { Callable, type Value } from '../values/value.ts';
import { Recursion } from './recursion.ts';

/** A script, once loaded. */
export interface Module {
  scope: Scope;
  directory: string;
}

/** One call of a workflow, while it is being evaluated. */
export interface Frame {
  /** What its processes' qualified names start with. */
  prefix: string;
  calls: Map<Component, ChannelGroup>;
}

/** A process or a workflow, under the name by which one script knows it. */
export abstract class Component extends Callable {
  readonly name: string;
  protected readonly session: Session;

  constructor(session: Session, name: string) {
    super();
    this.session = session;
    this.name = name;
  }

  abstract withName(name: string): Component;
  protected abstract connect(qualifiedName: string, inputs: Value[]): ChannelGroup;

  call(...values: Value[]): ChannelGroup {
    const frame =
      this.session.frames.at(-1) ??
      fail(`${this} can be called only by a workflow, and not from inside an operator's closure.`);
    if (frame.calls.has(this)) {
      fail(
        `${this} is called twice in this workflow. Include it under a second name: include { ${this.name} as ${this.name}_2 }.`,
      );
    }
    const inputs = spreadGroups(values);
    const uncalled = inputs.find((input) => input instanceof Component);
    if (uncalled) fail(`${uncalled} is not a channel. Pass ${uncalled.name}() or ${uncalled.name}.out.`);
    if (inputs.length !== this.arity)
      fail(`${this} takes ${plural(this.arity, 'input')}, but got ${inputs.length}.`);
    const outputs = this.connect(frame.prefix + this.name, inputs);
    frame.calls.set(this, outputs);
    return outputs;
  }

  override property(name: string): Value | undefined {
    if (name !== 'out') return name === 'name' ? this.name : undefined;
    return (
      this.session.frames.at(-1)?.calls.get(this) ??
      fail(`${this.name}.out is read before ${this.name} is called in this workflow.`)
    );
  }

  override method(name: string, args: Args): Value | undefined {
    if (name === 'scan') unsupported('Recursion with scan()');
    if (name === 'recurse') return new Recursion(this.session, this, spreadGroups(args.rest()));
    return this.session.flow.operators.names.includes(name)
      ? fail(`${this} is not a channel. Write ${this.name}.out.${name}.`)
      : undefined;
  }

  override memberNames(): string[] {
    return ['out', 'recurse'];
  }

  override toString(): string {
    return `${this.typeName} ${this.name}`;
  }
}
