import { didYouMean } from '../../diagnostics/suggest.ts';
import { fail } from '../errors.ts';
import { parentOf } from '../files/paths.ts';
import { Process } from '../process/process.ts';
import { defineFunctions } from '../runtime/closure.ts';
import type { Run } from '../runtime/run.ts';
import { Scope } from '../runtime/scope.ts';
import type { Script } from '../syntax/ast.ts';
import type { Span } from '../syntax/source.ts';
import { enumType, RecordType } from '../values/type-value.ts';
import { Component, type Module } from './component.ts';
import type { ScriptFile } from './sources.ts';
import { Workflow } from './workflow.ts';

function declarationsOf({
  functions,
  processes,
  workflows,
  records,
  enums,
}: Script): { name: string; span: Span }[] {
  const overloaded = functions.filter(
    ({ name }, index) => functions.findIndex((other) => other.name === name) === index,
  );
  const named = workflows.flatMap(({ name, span }) => (name ? [{ name, span }] : []));
  return [...overloaded, ...processes, ...named, ...records, ...enums];
}

function checkNames({ script }: ScriptFile): void {
  const included = script.includes.flatMap(({ names }) =>
    names.map(({ alias, span }) => ({ name: alias, span })),
  );
  const seen = new Set<string>();
  for (const { name, span } of [...included, ...declarationsOf(script)]) {
    if (seen.size === seen.add(name).size)
      fail(`"${name}" is declared or included twice in this script.`, span);
  }
  const [, second] = script.workflows.filter(({ name }) => !name);
  if (second) fail('A script can have only one entry workflow.', second.span);
}

/** Gives each script a scope with what it declares and includes. None of their statements has run yet. */
export function declareModules(run: Run, files: ScriptFile[]): Map<ScriptFile, Module> {
  const { session } = run;
  const modules = new Map<ScriptFile, Module>();
  for (const file of files) {
    checkNames(file);
    const scope = new Scope(run.globals, true);
    const module = { scope, directory: parentOf(file.path) };
    const { functions, processes, workflows, records, enums } = file.script;
    scope.define('moduleDir', session.path(module.directory));
    for (const { node, file: from } of file.includes) {
      const exported = declarationsOf(from.script).map(({ name }) => name);
      for (const { name, alias, span } of node.names) {
        const value = exported.includes(name) ? modules.get(from)?.scope.lookup(name) : undefined;
        if (!value)
          fail(`${from.source.name} does not declare "${name}".${didYouMean(name, exported)}`, span);
        scope.define(alias, value instanceof Component ? value.withName(alias) : value);
      }
    }
    defineFunctions(session.interpreter, functions, scope);
    for (const { name, fields } of records)
      scope.define(name, new RecordType(name, fields, (type) => scope.lookup(type)));
    for (const { name, constants } of enums) scope.define(name, enumType(name, constants));
    for (const node of processes) scope.define(node.name, new Process(run, node, module, node.name));
    for (const node of workflows)
      if (node.name) scope.define(node.name, new Workflow(session, node, module, node.name));
    modules.set(file, module);
  }
  return modules;
}
