import { fail, failFor, PipelineError } from '../errors.ts';
import { resolve } from '../files/paths.ts';
import { defineBuiltIns } from '../runtime/globals.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Session } from '../runtime/session.ts';
import type { Expression, Section, Statement } from '../syntax/ast.ts';
import { parseStatementList, parseTemplate } from '../syntax/script.ts';
import { textOf } from '../syntax/source.ts';
import { describe, interpolate, show, stripIndent } from '../values/format.ts';
import type { Value } from '../values/value.ts';

export interface TaskScript {
  /** What the shell runs. */
  text: string;
  /** What was written, with any template. */
  code: string;
  /** All that was evaluated, in which to look for global variables. */
  syntax: (Statement | Expression)[];
}

export function unevaluated({ statements, span }: Section): TaskScript {
  return { text: '', code: textOf(span), syntax: [...statements] };
}

/** Evaluates a `script:`, `shell:` or `stub:` section. Its variables stay in the scope, for the outputs. */
export function renderScript(
  session: Session,
  section: Section,
  isShell: boolean,
  scope: Scope,
  moduleDir: string,
): TaskScript {
  const { interpreter, files } = session;
  const script = unevaluated(section);
  const template = (name: string): Value => {
    const candidates = [moduleDir, session.projectDir].map((folder) => resolve(`${folder}/templates`, name));
    const source = session.readSource(
      candidates.find((path) => files.kind(path)) ??
        failFor('file', `There is no template ${files.portable(candidates[0] ?? name)}.`),
    );
    script.code += `\n${source.text}`;
    if (isShell) return source.text;
    const tree = parseTemplate(source);
    script.syntax.push(tree);
    return interpreter.evaluate(tree, scope);
  };
  const fillIn = (_: string, text: string): string => {
    try {
      const statements = parseStatementList({ name: '', text });
      script.syntax.push(...statements);
      return interpolate(interpreter.invoke(statements, scope));
    } catch (error) {
      // Its place is in a string, not in a file.
      if (error instanceof PipelineError) error.span = section.span;
      throw error;
    }
  };
  if (!scope.variables.has('template'))
    defineBuiltIns(scope, { template: (args) => template(show(args.value(0))) });
  const result = interpreter.invoke(section.statements, scope);
  if (typeof result !== 'string')
    fail(
      `A script section must end with its commands, as a string, but this gave ${describe(result)}.`,
      section.span,
    );
  const text = isShell ? result.replace(/!\{((?:[^{}]|\{[^{}]*\})*)\}/g, fillIn) : result;
  return { ...script, text: `${stripIndent(text).trim()}\n` };
}
