import { didYouMean } from '../../diagnostics/suggest.ts';
import { declareParams, resolveParam } from '../config/typed-params.ts';
import { at, fail, failFor } from '../errors.ts';
import { legacyInputs } from '../process/legacy.ts';
import type { Run } from '../runtime/run.ts';
import { Scope } from '../runtime/scope.ts';
import type { ProcessNode, Script, Statement, Variable, WorkflowNode } from '../syntax/ast.ts';
import { RecordValue } from '../values/map.ts';
import type { Value } from '../values/value.ts';
import type { Component } from './component.ts';
import { declareModules } from './modules.ts';
import { publishOutputs } from './outputs.ts';
import type { ScriptFile } from './sources.ts';
import { inFrame, namedChannels } from './workflow.ts';

function runEntryWorkflow(run: Run, entry: WorkflowNode, script: Script, outer: Scope): void {
  const { interpreter } = run.session;
  const scope = new Scope(outer, true);
  if (entry.take[0] || entry.emit[0])
    fail('The entry workflow has no "take:" or "emit:". Use params and "publish:".', entry.span);
  for (const event of ['onComplete', 'onError'] as const)
    run.metadata.on(event, () => interpreter.invoke(entry[event], scope));
  interpreter.invoke(entry.main, scope);
  const channels = entry.publish.map((output) => ({
    output,
    channel: namedChannels(run.session, 'This', [output], scope).only(),
  }));
  publishOutputs(run, channels, script.outputs, scope);
}

/** Each input of a process or workflow that is run directly is the parameter of the same name. */
function inputsFromParams({ session, params }: Run, node: ProcessNode | WorkflowNode, scope: Scope): Value[] {
  const param = (variable: Variable): Value => resolveParam(session, params, variable, scope);
  if ('take' in node)
    return node.take.map(({ type, ...rest }) =>
      param(/^(?:Channel|Value)$/.test(type?.name ?? '') ? rest : { type, ...rest }),
    );
  const legacy = legacyInputs(node).map(({ parts, isTuple }) => {
    const values = parts.map(({ name = '', qualifier, span }) =>
      param({
        name,
        span,
        type: qualifier === 'path' ? { name: 'Path', parameters: [], nullable: false, span } : undefined,
      }),
    );
    return isTuple ? values : (values[0] ?? null);
  });
  const typed = node.inputs.map((input) => {
    if (input.form === 'single') return param(input.variable);
    return input.form === 'tuple'
      ? input.fields.map(param)
      : new RecordValue(input.fields.map((field) => [field.name, param(field)]));
  });
  return [...legacy, ...typed];
}

/** The one that `-entry` names; or, in a script with nothing else to run, its only workflow or process. */
function directEntry({ session }: Run, script: Script): ProcessNode | WorkflowNode | undefined {
  const { entry } = session.options;
  const all = [...script.workflows, ...script.processes];
  if (entry) {
    const advice = didYouMean(
      entry,
      all.map(({ name }) => name ?? ''),
    );
    return (
      all.find(({ name }) => name === entry) ??
      fail(`There is no workflow "${entry}" in the script.${advice}`)
    );
  }
  if (all.some(({ name }) => !name) || session.flow.dag.vertices.length > 0) return undefined;
  const candidates = script.workflows.length > 0 ? script.workflows : script.processes;
  if (candidates.length > 1)
    failFor(
      'definition',
      'The script has no entry workflow. Add "workflow { ... }", or name one with -entry.',
      candidates[0]?.span,
    );
  return candidates[0];
}

/** Evaluates the scripts, which builds the dataflow. No item moves yet. */
export function evaluateScripts(run: Run, files: ScriptFile[]): void {
  const { session } = run;
  const modules = declareModules(run, files);
  const main = files.at(-1);
  const scope = main && modules.get(main)?.scope;
  if (!main || !scope) return;
  const { script } = main;
  if (script.params) declareParams(session, run.params, script.params, scope);
  // The modules run after the main script's opening assignments, whose defaults therefore win.
  const assigns = (statement: Statement): boolean =>
    statement.kind === 'expression' && statement.expression.kind === 'assign';
  const opening = script.statements.slice(0, [...script.statements.map(assigns), false].indexOf(false));
  session.interpreter.invoke(opening, scope);
  for (const [file, module] of modules)
    if (file !== main) session.interpreter.invoke(file.script.statements, module.scope);
  session.interpreter.invoke(script.statements.slice(opening.length), scope);
  inFrame(session, '', () => {
    const direct = directEntry(run, script);
    const entry = script.workflows.find(({ name }) => !name);
    if (direct)
      at(direct.span, () =>
        (scope.lookup(direct.name ?? '') as Component).call(...inputsFromParams(run, direct, scope)),
      );
    else if (entry) runEntryWorkflow(run, entry, script, scope);
  });
}
