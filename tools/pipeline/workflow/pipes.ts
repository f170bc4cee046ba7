import { didYouMean } from '../../diagnostics/suggest.ts';
import { ChannelGroup, isDataflow } from '../dataflow/group.ts';
import { at, fail, failFor } from '../errors.ts';
import { placeOfFault } from '../runtime/interpreter.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import { callMethod } from '../stdlib/members.ts';
import type { Binary, Expression } from '../syntax/ast.ts';
import { describe } from '../values/format.ts';
import { BuiltIn } from '../values/namespace.ts';
import { Callable, ScriptObject, type Value } from '../values/value.ts';
import { Component } from './component.ts';

/** `a & b`: processes or workflows that are to get the same input. */
class Fork extends ScriptObject {
  readonly typeName = 'Fork';
  readonly components: Component[];

  constructor(components: Component[]) {
    super();
    this.components = components;
  }

  call(...inputs: Value[]): ChannelGroup {
    const channels = this.components.flatMap((component) => component.call(...inputs).channels);
    return new ChannelGroup(
      this.components.map(({ name }) => name).join(' & '),
      channels.map((channel) => [undefined, channel]),
    );
  }
}

function componentsOf(value: Value): Component[] {
  if (value instanceof Component) return [value];
  return value instanceof Fork
    ? value.components
    : fail(`"&" joins processes and workflows, not ${describe(value)}.`);
}

const isDeclared = (value: Value): value is Callable =>
  value instanceof Callable && !(value instanceof BuiltIn);

/** A script's own process, workflow or function comes before an operator of the same name. */
function pipeInto(session: Session, input: Value, stage: Expression, scope: Scope): Value {
  const { interpreter, flow } = session;
  const callee = stage.kind === 'call' ? stage.callee : stage;
  if (callee.kind !== 'name') return new Fork(componentsOf(interpreter.evaluate(stage, scope))).call(input);
  const args = stage.kind === 'call' ? interpreter.evaluateArguments(stage.args, scope) : [];
  interpreter.currentCall = stage;
  const declared = scope.find(callee.name, isDeclared);
  if (declared) return declared.call(input, ...args);
  if (flow.operators.names.includes(callee.name)) return callMethod(input, callee.name, args);
  const known = [...flow.operators.names, ...scope.names().filter((name) => scope.find(name, isDeclared))];
  return failFor(
    'definition',
    `There is no process, workflow or operator "${callee.name}".${didYouMean(callee.name, known)}`,
  );
}

/** The operators that mean something else in a workflow: `|`, `&`, and `>>` where files are published. */
export function compose(
  session: Session,
  left: Value,
  { operator, right }: Binary,
  scope: Scope,
): Value | undefined {
  if (operator === '>>' && session.onPublishArrow) {
    session.onPublishArrow(left, session.interpreter.evaluate(right, scope));
    return null;
  }
  const isUncalled = left instanceof Component || left instanceof Fork;
  if (operator === '&' && isUncalled)
    return new Fork([left, session.interpreter.evaluate(right, scope)].flatMap(componentsOf));
  if (operator !== '|' || !(isUncalled || isDataflow(left))) return undefined;
  const input = isUncalled ? left.call() : left;
  return at(placeOfFault(right), () => pipeInto(session, input, right, scope));
}
