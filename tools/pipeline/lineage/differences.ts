import type { Json, LineageRecord } from './records.ts';
import type { TaskIdentity } from './task-spec.ts';

const longestValue = 80;

function isObject(json: Json | undefined): json is { [key: string]: Json } {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

function brief(json: Json | undefined): string {
  const text = isObject(json) && 'checksum' in json ? String(json.path) : (JSON.stringify(json) ?? 'nothing');
  return text.length > longestValue ? `${text.slice(0, longestValue - 1)}…` : text;
}

/** Sentences on the innermost parts in which two values differ. */
function describeChange(subject: string, before: Json | undefined, after: Json | undefined): string[] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  if (isObject(before) && isObject(after) && 'checksum' in before && 'checksum' in after) {
    if (before.path === after.path)
      return [
        `${subject} changed: ${before.checksum === after.checksum ? 'it is staged under another name' : `${after.path} has other contents`}.`,
      ];
    const [from, to] = [before, after].map(({ path }) => /^lid:\/\/\w+\/(.*)/.exec(String(path))?.[1]);
    if (from !== undefined && from === to)
      return [`${subject} changed: ${to} comes from a task that ran again.`];
  } else if (isObject(before) && isObject(after)) {
    const changes = Object.keys({ ...before, ...after }).flatMap((key) =>
      describeChange(`${subject}.${key}`, before[key], after[key]),
    );
    if (changes.length > 0) return changes;
  } else if (Array.isArray(before) && Array.isArray(after)) {
    if (before.length !== after.length)
      return [`${subject} changed from ${before.length} to ${after.length} items.`];
    // The items of a bag may have changed places.
    const without = (items: Json[], others: Json[]): Json[] => {
      const known = new Set(others.map((other) => JSON.stringify(other)));
      return items.filter((item) => !known.has(JSON.stringify(item)));
    };
    const [gone, come] = [without(before, after), without(after, before)];
    const nameOf = (item: Json): string => brief(item).replace(/^lid:\/\/\w+/, '');
    const changes = come
      .slice(0, 5)
      .flatMap((item, index) =>
        describeChange(subject, gone.find((old) => nameOf(old) === nameOf(item)) ?? gone[index], item),
      );
    if (changes.length > 0) return [...new Set(changes)];
  }
  return [`${subject} changed from ${brief(before)} to ${brief(after)}.`];
}

function byName<Item>(items: Item[], entry: (item: Item) => [string, Json]): { [name: string]: Json } {
  return Object.fromEntries(items.map(entry));
}

function describeEach(
  prefix: string,
  before: { [name: string]: Json },
  after: { [name: string]: Json },
): string[] {
  return Object.keys({ ...before, ...after }).flatMap((name) =>
    describeChange(prefix + name, before[name], after[name]),
  );
}

/** Why two tasks have different hashes. */
export function taskDifferences(before: TaskIdentity, after: TaskIdentity): string[] {
  const inputs = ({ input }: TaskIdentity): { [name: string]: Json } =>
    byName(input, ({ name, value }) => [name, value]);
  const scripts = ({ binEntries }: TaskIdentity): { [name: string]: Json } =>
    byName(binEntries, (entry) => [entry.path, { ...entry }]);
  return [
    ...describeChange('The process', before.process, after.process),
    ...(before.code === after.code ? [] : ['The script changed.']),
    ...describeChange('The container', before.container, after.container),
    ...describeEach('The input ', inputs(before), inputs(after)),
    ...describeEach('', before.globalVars, after.globalVars),
    ...describeEach('', scripts(before), scripts(after)),
    ...(before.sessionId === after.sessionId
      ? []
      : ['The run was not resumed from the other, so it has another session.']),
  ];
}

/** What sets two records apart, in sentences. */
export function recordDifferences(before: LineageRecord, after: LineageRecord): string[] {
  if (before.kind === 'TaskRun' && after.kind === 'TaskRun') return taskDifferences(before.spec, after.spec);
  if (before.kind !== 'WorkflowRun' || after.kind !== 'WorkflowRun') return [];
  const [old, current] = [before.spec, after.spec].map(({ scriptFiles, params, config }) => ({
    ...byName(scriptFiles, (file) => [file.path, { ...file }]),
    ...byName(params, ({ name, value }) => [`params.${name}`, value]),
    ...(isObject(config) && config),
  }));
  return describeEach('', old ?? {}, current ?? {});
}

/** The parts of a task that its hash covers, each as text. */
function partsOf({ input, globalVars, code, container }: TaskIdentity): string[] {
  const parts = input.flatMap(({ value }) => (isObject(value) ? Object.values(value) : [value]));
  // A file from a task that ran again is still the same file to a reader.
  return [...parts, globalVars, code, container].map((part) =>
    JSON.stringify(part).replace(/lid:\/\/\w+/g, ''),
  );
}

/** Pairs each task with the earlier task of its process that is most like it, using none twice. */
export function matchTasks<Task extends { name: string; spec: TaskIdentity }>(
  earlier: Task[],
  later: Task[],
): Map<Task, Task> {
  const parts = new Map([...earlier, ...later].map((task) => [task, partsOf(task.spec)]));
  const gap = (left: Task, right: Task): number =>
    2 * (parts.get(left) ?? []).filter((part, index) => part !== parts.get(right)?.[index]).length +
    Number(left.name !== right.name);
  const nearest = (task: Task, free: Task[]): { match: Task; gap: number } | undefined =>
    free.reduce<{ match: Task; gap: number } | undefined>((best, match) => {
      const distance = match.spec.process === task.spec.process ? gap(task, match) : Infinity;
      return distance < (best?.gap ?? Infinity) ? { match, gap: distance } : best;
    }, undefined);
  const ranked = later
    .map((task) => ({ task, best: nearest(task, earlier) }))
    .sort((a, b) => (a.best?.gap ?? 1e9) - (b.best?.gap ?? 1e9));
  const [matches, taken] = [new Map<Task, Task>(), new Set<Task>()];
  for (const { task, best } of ranked) {
    const match =
      best && taken.has(best.match)
        ? nearest(
            task,
            earlier.filter((one) => !taken.has(one)),
          )?.match
        : best?.match;
    if (!match) continue;
    matches.set(task, match);
    taken.add(match);
  }
  return matches;
}
