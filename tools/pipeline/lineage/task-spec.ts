import { isInWorkDir, withinWorkDir } from '../files/file-system.ts';
import { baseName, isRemote } from '../files/paths.ts';
import { keepTime } from '../limits.ts';
import type { Attempt } from '../process/attempt.ts';
import type { Processor } from '../process/processor.ts';
import { Closure } from '../runtime/closure.ts';
import type { Run } from '../runtime/run.ts';
import type { Scope } from '../runtime/scope.ts';
import { binFolder } from '../shell/job.ts';
import { mapMethods } from '../stdlib/maps.ts';
import { textOf } from '../syntax/source.ts';
import { dottedPath, walk } from '../syntax/walk.ts';
import { Decimal } from '../values/decimal.ts';
import { digest } from '../values/digest.ts';
import { compare } from '../values/equality.ts';
import { show } from '../values/format.ts';
import { GroupKey, RecordValue, ValueMap } from '../values/map.ts';
import { Namespace } from '../values/namespace.ts';
import { PathValue } from '../values/path.ts';
import { Bag, Callable, ScriptObject, type Value, ValueSet } from '../values/value.ts';
import type { Json, TaskRunSpec } from './records.ts';

export type TaskIdentity = Omit<TaskRunSpec, 'name' | 'workflowRun'>;

/** A file that a task wrote goes by that task's address. */
export function addressOf(file: PathValue): string {
  const [, , start, rest] = file.absolute.split('/');
  return isInWorkDir(file.absolute) && start !== 'tmp'
    ? `lid://${start}${rest}/${withinWorkDir(file.absolute)}`
    : file.files.portable(file.absolute);
}

/** Equal values give equal JSON. A record's fields and a set's or a bag's items have no order. */
export function canonical(value: Value, describeFile: (file: PathValue) => Json): Json {
  keepTime();
  const inner = (item: Value): Json => canonical(item, describeFile);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value instanceof PathValue) return describeFile(value);
  if (value instanceof GroupKey) return inner(value.target);
  if (value instanceof ValueSet || value instanceof Bag)
    return value.map(inner).sort((a, b) => compare(JSON.stringify(a), JSON.stringify(b)));
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof ValueMap) {
    const entries = value.entries().map(([key, item]) => [show(key), inner(item)] as const);
    return Object.fromEntries(
      value instanceof RecordValue ? entries.sort(([a], [b]) => compare(a, b)) : entries,
    );
  }
  // A number that JSON would spell otherwise, such as 1.50, prints otherwise in a script too.
  const isNumber = !(value instanceof ScriptObject) || value instanceof Decimal;
  return isNumber && String(Number(show(value))) === show(value) ? Number(show(value)) : show(value);
}

function fileDescriber(run: Run, mode: Value): (file: PathValue) => Json {
  return (file): Json => {
    const { files, absolute, stagedAs } = file;
    // A folder given as a plain value may be the whole project.
    const kind = isRemote(absolute) ? undefined : files.kind(absolute);
    const isRead = kind === 'file' || (kind && (stagedAs || isInWorkDir(absolute)));
    const checksum = !isRead
      ? 'none'
      : mode === 'lenient'
        ? `size ${files.size(absolute)}`
        : run.recorder.checksum(absolute);
    return {
      path: mode === 'deep' ? baseName(absolute) : addressOf(file),
      checksum,
      ...(stagedAs && stagedAs !== baseName(absolute) && { stagedAs }),
    };
  };
}

/** The variables from outside the task that some code reads, and the functions that it calls, and theirs. */
function findGlobals(
  syntax: unknown,
  scope: Scope,
  isLocal: (name: string) => boolean,
  found: Map<string, Value>,
): void {
  walk(syntax, (node) => {
    const [name, ...members] =
      (node.kind === 'name' || node.kind === 'member' ? dottedPath(node) : undefined) ?? [];
    const root = name === undefined ? undefined : scope.lookup(name);
    if (name === undefined || root === undefined) return true;
    if (name === 'task' && members[0] === 'ext') {
      const ext = (root as ScriptObject).property('ext') as ValueMap;
      const key = members[1] !== undefined && ext.has(members[1]) ? members[1] : undefined;
      if (key || members.length !== 2)
        found.set(key ? `task.ext.${key}` : 'task.ext', key ? ext.read(key) : ext);
    } else if (isLocal(name) || found.has(name) || root instanceof Namespace) return false;
    else if (root instanceof Closure) {
      found.set(
        name,
        textOf(
          root.code.body.length > 0
            ? { ...root.code.span, end: root.code.body.at(-1)?.span.end ?? 0 }
            : root.code.span,
        ),
      );
      findGlobals(root.code.body, root.scope, () => false, found);
    } else if (!(root instanceof Callable)) {
      const member =
        members[0] === undefined
          ? undefined
          : root instanceof ValueMap
            ? root.get(members[0])
            : name === 'workflow'
              ? (root as ScriptObject).property(members[0])
              : undefined;
      if (member !== undefined) found.set(`${name}.${members[0]}`, member);
      // An unset parameter is null, whereas a method such as `get` may read any of them.
      else if (name !== 'params' || members[0] === undefined || Object.hasOwn(mapMethods, members[0]))
        found.set(name, root);
    }
    return false;
  });
}

/** All that goes into a task's hash. Its resources and hints do not. */
export function describeTask(run: Run, processor: Processor, attempt: Attempt): TaskIdentity {
  const { config, scope, script, inputs } = attempt;
  const describeFile = fileDescriber(run, config.get('cache'));
  const globals = new Map<string, Value>();
  findGlobals(script.syntax, scope, (name) => scope.variables.has(name), globals);
  for (const [name, value] of run.config.scope('env').entries())
    if (script.text.includes(show(name))) globals.set(`env.${show(name)}`, value);
  const words = new Set(script.text.split(/[^\w.+-]+/));
  const container = config.get('container');
  return {
    process: processor.name,
    sessionId: run.identity.sessionId,
    code: script.code,
    container: container === null ? null : show(container),
    input: inputs.values.map(({ type, name, value }) => ({
      type,
      name,
      value: canonical(value, describeFile),
    })),
    globalVars: Object.fromEntries([...globals].map(([name, value]) => [name, canonical(value, addressOf)])),
    binEntries: [...run.binFiles()].flatMap(([path, bytes]) =>
      words.has(baseName(path)) ? { path: path.replace(binFolder, 'bin'), checksum: digest(bytes) } : [],
    ),
  };
}
