import { ChannelGroup } from '../dataflow/group.ts';
import { fail } from '../errors.ts';
import { Closure } from '../runtime/closure.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Statement } from '../syntax/ast.ts';
import { isTruthy, type Value } from '../values/value.ts';
import type { Operators, Use } from './operator.ts';

/** The statements after one or more labels. */
interface Arm {
  labels: string[];
  body: Statement[];
}

interface Visit {
  run(body: Statement[]): Value;
  emit(arm: Arm, value: Value): void;
}

function armsOf({ code }: Closure, operator: string): { preamble: Statement[]; arms: Arm[] } {
  const preamble: Statement[] = [];
  const arms: Arm[] = [];
  for (const statement of code.body) {
    const last = arms.at(-1);
    if (statement.kind !== 'label') (last?.body ?? preamble).push(statement);
    else if (arms.some(({ labels }) => labels.includes(statement.name)))
      fail(`The label "${statement.name}" is used twice.`, statement.span);
    else if (last?.body.length === 0) last.labels.push(statement.name);
    else arms.push({ labels: [statement.name], body: [] });
  }
  if (!arms.at(-1)?.body.length)
    fail(`${operator} needs labelled expressions, as in { v -> small: v < 10 }.`, code.span);
  return { preamble, arms };
}

function fork({ source, args, node }: Use, route: (item: Value, arms: Arm[], visit: Visit) => void): Value {
  const closure = args.closure();
  if (!(closure instanceof Closure)) fail(`${args.name} needs a closure with labels.`);
  const { preamble, arms } = armsOf(closure, args.name);
  const outputs = new Map(
    arms.flatMap(({ labels }) => labels.map((label) => [label, node.output(source.isValue, label)] as const)),
  );
  const visit = (scope: Scope): Visit => ({
    run: (body) => closure.interpreter.invoke(body, scope),
    emit: ({ labels }, value) => {
      for (const label of labels) outputs.get(label)?.emit(value);
    },
  });
  node.listen(source, {
    next: (item) => {
      const current = visit(closure.enter([item]));
      current.run(preamble);
      route(item, arms, current);
    },
    done: () => node.closeOutputs(),
  });
  return new ChannelGroup(args.name, [...outputs]);
}

export const forking: Operators = {
  branch: (use) =>
    fork(use, (item, arms, { run, emit }) => {
      const arm = arms.find(({ body }) => isTruthy(run(body.slice(0, 1))));
      if (arm) emit(arm, arm.body.length > 1 ? run(arm.body.slice(1)) : item);
    }),
  multiMap: (use) =>
    fork(use, (_, arms, { run, emit }) => {
      for (const arm of arms) emit(arm, run(arm.body));
    }),
};
