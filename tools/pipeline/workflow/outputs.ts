import { didYouMean } from '../../diagnostics/suggest.ts';
import type { Channel } from '../dataflow/channel.ts';
import { FlowNode } from '../dataflow/flow.ts';
import { at, fail, failFor } from '../errors.ts';
import { isInWorkDir, withinWorkDir } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { Closure } from '../runtime/closure.ts';
import type { Run } from '../runtime/run.ts';
import type { Scope } from '../runtime/scope.ts';
import type { NamedOutput, OutputNode, Statement } from '../syntax/ast.ts';
import { calledName } from '../syntax/walk.ts';
import { show } from '../values/format.ts';
import type { PathValue } from '../values/path.ts';
import { mapPaths, pathsIn } from '../values/transform.ts';
import { Callable, isTruthy, type Value } from '../values/value.ts';
import { indexFile } from './index-file.ts';

const outputDirectives = [
  'contentType',
  'enabled',
  'ignoreErrors',
  'index',
  'label',
  'mode',
  'overwrite',
  'path',
  'storageClass',
  'tags',
];
const indexDirectives = ['header', 'path', 'sep'];

/** Each directive's values, in order. */
type Directives = Map<string, Value[]>;

function readDirectives({ session }: Run, body: Statement[], known: string[], scope: Scope): Directives {
  const directives: Directives = new Map();
  for (const statement of body) {
    const call =
      statement.kind === 'expression' && statement.expression.kind === 'call'
        ? statement.expression
        : undefined;
    const name = (call && calledName(call)) ?? '';
    if (!call || !known.includes(name)) {
      fail(
        `This is not a directive of an output.${didYouMean(name, known) || ` Use one of: ${known.join(', ')}.`}`,
        statement.span,
      );
    }
    directives.set(name, [
      ...(directives.get(name) ?? []),
      ...session.interpreter.evaluateArguments(call.args, scope),
    ]);
  }
  return directives;
}

/** Where each file of an item goes, below the output directory. */
function targetsOf({ session }: Run, path: Value, item: Value): (file: PathValue) => string | undefined {
  const inFolder = (folder: Value, file: PathValue): string =>
    `${show(folder)}/${withinWorkDir(file.absolute)}`;
  if (!(path instanceof Callable)) return (file) => inFolder(path, file);
  const targets = new Map<string, string>();
  let hasArrows = false;
  session.onPublishArrow = (source, target) => {
    hasArrows = true;
    const isFolder = show(target).endsWith('/') || Array.isArray(source);
    if (target !== null)
      for (const file of pathsIn(source))
        targets.set(file.absolute, isFolder ? inFolder(target, file) : show(target));
  };
  try {
    const folder = path.call(item);
    return (file) => (hasArrows || folder === null ? targets.get(file.absolute) : inFolder(folder, file));
  } finally {
    session.onPublishArrow = undefined;
  }
}

function publishOutput(run: Run, channel: Channel, { name, span, body }: OutputNode, scope: Scope): void {
  const { session, outputDir } = run;
  const directives = readDirectives(run, body, outputDirectives, scope);
  if (!isTruthy(directives.get('enabled')?.at(-1) ?? true)) return;
  const labels = (directives.get('label') ?? []).flat().map(show);
  const block = directives.get('index')?.at(-1);
  const index =
    block instanceof Closure ? readDirectives(run, block.code.body, indexDirectives, scope) : undefined;
  const indexPath = index && show(index.get('path')?.at(-1) ?? fail('An index needs a path.'));
  const published: Value[] = [];
  const next = (item: Value): void => {
    const targetOf = targetsOf(run, directives.get('path')?.at(-1) ?? '.', item);
    const publish = (file: PathValue): Value => {
      if (!isInWorkDir(file.absolute)) return file;
      const target = targetOf(file);
      if (target === undefined) return null;
      run.publish(file.absolute, resolve(outputDir, target), labels);
      return session.path(resolve(outputDir, target));
    };
    published.push(mapPaths(item, publish));
  };
  const done = (): void => {
    if (!index || !indexPath) return;
    const path = resolve(outputDir, indexPath);
    session.files.write(
      path,
      indexFile(indexPath, published, channel.isValue, (option) => index.get(option)?.at(-1) ?? null),
    );
    run.publish(path, path, labels);
  };
  new FlowNode(session.flow, 'NODE', name, span).listen(channel, { next, done });
}

/** Connects the `publish:` section to the `output` block. */
export function publishOutputs(
  run: Run,
  published: { output: NamedOutput; channel: Channel }[],
  declared: OutputNode[],
  scope: Scope,
): void {
  const unassigned = declared.find(({ name }) => !published.some(({ output }) => output.name === name));
  if (unassigned)
    failFor(
      'definition',
      `The output "${unassigned.name}" is not assigned in the "publish:" section.`,
      unassigned.span,
    );
  for (const { output, channel } of published) {
    const node =
      declared.find(({ name }) => name === output.name) ??
      failFor('definition', `"${output.name ?? 'This'}" is not declared in the output block.`, output.span);
    at(node.span, () => publishOutput(run, channel, node, scope));
  }
}
