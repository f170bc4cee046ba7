import { matchTasks, taskDifferences } from './differences.ts';
import type { Json, LineageRecord, RunCache, TaskRunSpec } from './records.ts';

export interface LineageGraph {
  /** The kind of a file that no task wrote is `Input`. */
  nodes: { id: string; label: string; kind: LineageRecord['kind'] | 'Input' }[];
  edges: { from: string; to: string }[];
}

/** The values at a dotted path. A list stands for each of its items. */
function valuesAt(json: unknown, [key, ...rest]: string[]): unknown[] {
  if (Array.isArray(json))
    return json.flatMap((item) => valuesAt(item, key === undefined ? [] : [key, ...rest]));
  if (key === undefined) return [json];
  if (typeof json !== 'object' || json === null) return [];
  // A key may itself have dots, as `params.input` has among the global variables.
  return [key, ...rest].flatMap((_, count, keys) => {
    const name = keys.slice(0, count + 1).join('.');
    return Object.hasOwn(json, name)
      ? valuesAt((json as Record<string, unknown>)[name], keys.slice(count + 1))
      : [];
  });
}

/** The addresses of the records that meet every condition. `type` and `kind` both name a record's kind. */
export function findRecords({ records }: RunCache, conditions: [field: string, value: string][]): string[] {
  return Object.entries(records).flatMap(([lid, { kind, spec }]) => {
    const fields = { ...spec, kind, type: kind, label: 'labels' in spec ? spec.labels : [] };
    const meets = ([field, wanted]: [string, string]): boolean =>
      valuesAt(fields, field.replace(/^spec\./, '').split('.')).some((value) => String(value) === wanted);
    return conditions.every(meets) ? [lid] : [];
  });
}

function filesIn(json: Json): string[] {
  if (typeof json !== 'object' || json === null) return [];
  return !Array.isArray(json) && 'checksum' in json
    ? [String(json.path)]
    : Object.values(json).flatMap(filesIn);
}

/** A record and all that it was made from. */
export function lineageGraph({ records, runs }: RunCache, lid: string): LineageGraph {
  const graph: LineageGraph = { nodes: [], edges: [] };
  const sourcesOf = (id: string, record: LineageRecord | undefined): string[] => {
    if (record?.kind === 'FileOutput') return [record.spec.source];
    if (record?.kind === 'TaskRun') return record.spec.input.flatMap(({ value }) => filesIn(value));
    // A file inside a folder that a task wrote has no record of its own.
    if (!record) return /^lid:\/\/\w+(?=\/)/.exec(id)?.slice(0, 1) ?? [];
    const published = Object.keys(records).filter((address) => address.startsWith(`${id}/`));
    return id === lid
      ? [
          ...published,
          ...(runs.findLast((run) => run.lid === id)?.tasks ?? []).map((hash) => `lid://${hash}`),
        ]
      : [];
  };
  const seen = new Set([lid]);
  for (const id of seen) {
    const record = records[id];
    const label = !record
      ? id
      : record.kind === 'FileOutput'
        ? record.spec.path.replace(/^\/work\/\w+\/\w+\//, '')
        : record.spec.name;
    graph.nodes.push({ id, label, kind: record?.kind ?? 'Input' });
    for (const from of new Set(sourcesOf(id, record))) {
      seen.add(from);
      if (record?.kind !== 'WorkflowRun') graph.edges.push({ from, to: id });
    }
  }
  return graph;
}

/** The tasks of one run that another did not have, each with why. */
export function rerunTasks(
  { records, runs }: RunCache,
  before: string,
  after: string,
): { lid: string; name: string; reasons: string[] }[] {
  const [old = [], current = []] = [before, after].map(
    (lid) => runs.findLast((run) => run.lid === lid)?.tasks,
  );
  const only = (own: string[], others: string[]): { lid: string; name: string; spec: TaskRunSpec }[] => {
    const shared = new Set(others);
    return own.flatMap((hash) => {
      const record = records[`lid://${hash}`];
      return record?.kind === 'TaskRun' && !shared.has(hash)
        ? { lid: `lid://${hash}`, name: record.spec.name, spec: record.spec }
        : [];
    });
  };
  const added = only(current, old);
  const matches = matchTasks(only(old, current), added);
  return added.map((task) => {
    const match = matches.get(task);
    return {
      lid: task.lid,
      name: task.name,
      reasons: match ? taskDifferences(match.spec, task.spec) : ['The other run had no such task.'],
    };
  });
}
