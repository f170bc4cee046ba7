import { type FileSystem, isInWorkDir } from '../files/file-system.ts';
import { matchTasks, taskDifferences } from '../lineage/differences.ts';
import { addressOf, type TaskIdentity } from '../lineage/task-spec.ts';
import type { Task } from '../process/task.ts';
import type { Run } from '../runtime/run.ts';
import type { FileTrace, TaskTrace } from '../trace.ts';
import { shorten, show } from '../values/format.ts';
import type { PathValue } from '../values/path.ts';
import { mapPaths } from '../values/transform.ts';
import type { Value } from '../values/value.ts';

const previewSize = 1_000;
const longestValue = 1_000;
const longestText = 20_000;

export function traceFile(files: FileSystem, path: string, lid?: string): FileTrace {
  const kind = files.kind(path);
  const start = kind === 'file' ? files.read(path).subarray(0, previewSize) : undefined;
  return {
    path: files.portable(path),
    size: kind ? files.size(path) : 0,
    ...(start && !start.includes(0) && { preview: new TextDecoder().decode(start, { stream: true }) }),
    ...(lid?.startsWith('lid://') && { lid }),
  };
}

function traceValue(value: Value): string {
  return shorten(show(mapPaths(value, (file) => file.files.portable(file.absolute))), longestValue);
}

/** Why each task of a resumed run was not reused, by comparing it with the run before. */
function rerunReasons({ previous, recorder, tasks }: Run): Map<Task, string[]> {
  const current = new Set(tasks.map(({ hash }) => hash));
  const earlier = (previous?.tasks ?? []).flatMap((hash) => {
    const record = recorder.records[`lid://${hash}`];
    return record?.kind === 'TaskRun' && !current.has(hash)
      ? { name: record.spec.name, spec: record.spec as TaskIdentity }
      : [];
  });
  const rerun = previous ? tasks.filter(({ status }) => status !== 'cached') : [];
  const known = new Set(previous?.tasks);
  const matches = matchTasks<{ name: string; spec: TaskIdentity }>(
    earlier,
    rerun.filter(({ hash }) => !known.has(hash)),
  );
  const reasonsFor = (task: Task): string[] => {
    const match = matches.get(task);
    const changes = match ? taskDifferences(match.spec, task.spec) : [];
    if (task.cacheMiss) return [task.cacheMiss];
    if (known.has(task.hash)) return ['Its result was not kept.'];
    return changes.length > 0 ? changes : ['The run before did not finish such a task.'];
  };
  return new Map(rerun.map((task) => [task, reasonsFor(task)]));
}

export function traceTasks(run: Run): TaskTrace[] {
  const { files } = run.session;
  const idByFolder = new Map(run.tasks.map(({ workDir }, index) => [workDir, index + 1]));
  const producerOf = ({ absolute }: PathValue): number[] => {
    const id = isInWorkDir(absolute) ? idByFolder.get(absolute.split('/', 4).join('/')) : undefined;
    return id ? [id] : [];
  };
  const reasons = rerunReasons(run);
  return run.tasks.map((task, index): TaskTrace => {
    const { attempt, result, hash } = task;
    const { files: inputFiles } = task;
    return {
      id: index + 1,
      process: task.processor.name,
      name: task.name,
      hash,
      lid: `lid://${hash}`,
      workDir: task.workDir,
      status: task.status,
      ...(reasons.has(task) && { rerunReasons: reasons.get(task) }),
      dependsOn: [...new Set(inputFiles.flatMap(producerOf))].sort((a, b) => a - b),
      inputSize: task.inputSize,
      inputs: attempt.inputs.values.map(({ name, value }) => ({ name, value: traceValue(value) })),
      stagedFiles: inputFiles.flatMap((file) =>
        file.stagedAs ? { name: file.stagedAs, ...traceFile(files, file.absolute, addressOf(file)) } : [],
      ),
      script: shorten(attempt.isNative ? attempt.script.code : attempt.script.text, longestText),
      stdout: shorten(result.stdout, longestText),
      stderr: shorten(result.stderr, longestText),
      outputs: task.processor.outputs.flatMap(({ port }, position) => {
        const value = task.results[position];
        return value === undefined ? [] : { name: port.label, value: traceValue(value) };
      }),
      outputFiles: task.outputPaths.map((path) => traceFile(files, path, addressOf(run.session.path(path)))),
      attempts: task.attempts,
    };
  });
}
