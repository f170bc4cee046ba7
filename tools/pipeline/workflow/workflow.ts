import { toChannel } from '../dataflow/factories.ts';
import { ChannelGroup } from '../dataflow/group.ts';
import { at } from '../errors.ts';
import { exceeded } from '../limits.ts';
import { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import type { NamedOutput, WorkflowNode } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import { Component, type Module } from './component.ts';

const deepestNesting = 50;

/** Evaluates part of a workflow, in which processes may be called. */
export function inFrame<Result>(session: Session, prefix: string, work: () => Result): Result {
  if (session.frames.length >= deepestNesting)
    exceeded(`Workflows passed the limit of ${deepestNesting} deep. Does one call itself?`);
  session.frames.push({ prefix, calls: new Map() });
  try {
    return work();
  } finally {
    session.frames.pop();
  }
}

/** The channels of an `emit:` or `publish:` section. */
export function namedChannels(
  session: Session,
  owner: string,
  outputs: NamedOutput[],
  scope: Scope,
): ChannelGroup {
  const channels = outputs.flatMap(({ name, value, span }) =>
    at(span, () => {
      const result = session.interpreter.evaluate(value, scope);
      if (result instanceof ChannelGroup && result.channels.length > 1 && (outputs.length === 1 || !name))
        return result.outputs;
      const channel = toChannel(session, result);
      if (name && !(scope.lookup(name) instanceof Component)) scope.define(name, channel);
      return [[name, channel] as const];
    }),
  );
  return new ChannelGroup(owner, channels);
}

export class Workflow extends Component {
  readonly typeName = 'Workflow';
  readonly arity: number;
  readonly node: WorkflowNode;
  readonly #module: Module;

  constructor(session: Session, node: WorkflowNode, module: Module, name: string) {
    super(session, name);
    this.arity = node.take.length;
    this.node = node;
    this.#module = module;
  }

  withName(name: string): Workflow {
    return new Workflow(this.session, this.node, this.#module, name);
  }

  protected connect(qualifiedName: string, inputs: Value[]): ChannelGroup {
    const scope = new Scope(this.#module.scope, true);
    for (const [index, { name }] of this.node.take.entries()) scope.define(name, inputs[index] ?? null);
    return inFrame(this.session, `${qualifiedName}:`, () => {
      this.session.interpreter.invoke(this.node.main, scope);
      return namedChannels(this.session, this.toString(), this.node.emit, scope);
    });
  }
}
