import { type ReactNode, useState } from 'react';
import type { LineageGraph, RunCache, Trace } from '../../../pipeline/index.ts';
import { lineageGraph } from '../../../pipeline/lineage/query.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Json, Lead, Row } from './parts.tsx';
import styles from './views.module.css';

type Origin = LineageGraph['nodes'][number] & { sources: Origin[] };

const mostRows = 300;
const kindNames = { WorkflowRun: 'run', TaskRun: 'task', FileOutput: 'file', Input: 'input' };

/** The graph as a tree. A record that is reached twice lists its sources the first time only. */
function unfold(id: string, graph: LineageGraph, seen: Set<string>): Origin[] {
  const node = seen.size < mostRows && graph.nodes.find((candidate) => candidate.id === id);
  if (!node) return [];
  const edges = seen.has(id) ? [] : graph.edges.filter(({ to }) => to === id);
  seen.add(id);
  return [{ ...node, sources: edges.flatMap(({ from }) => unfold(from, graph, seen)) }];
}

function Tree({ origins, records }: { origins: Origin[]; records: RunCache['records'] }): ReactNode {
  return (
    <ul className={styles.tree}>
      {origins.map(({ id, label, kind, sources }) => {
        const row = (
          <Row aside={kind !== 'Input' && `${id.slice(0, 14)}…`}>
            <span className={styles.kind}>{kindNames[kind]}</span> {label}
          </Row>
        );
        return (
          <li key={id}>
            {kind === 'Input' ? (
              <div className={styles.leaf}>{row}</div>
            ) : (
              <Disclosure summary={row}>{() => <Json value={{ lid: id, ...records[id] }} />}</Disclosure>
            )}
            {sources.length > 0 && <Tree origins={sources} records={records} />}
          </li>
        );
      })}
    </ul>
  );
}

export function Lineage({ trace, cache }: { trace: Trace; cache: RunCache }): ReactNode {
  const ends = [
    ...trace.published.map(({ lid, path }) => ({ lid, name: path })),
    ...trace.tasks.slice().reverse(),
    { lid: trace.run?.lid, name: 'The run' },
  ].filter(({ lid }) => lid && cache.records[lid]);
  const [chosen, setChosen] = useState(0);
  const lid = ends[chosen]?.lid;
  if (!lid) return <Lead>This run left no lineage records.</Lead>;
  const seen = new Set<string>();
  const origins = unfold(lid, lineageGraph(cache, lid), seen);
  return (
    <>
      <label className={styles.chooser}>
        Trace back from
        <select value={chosen} onChange={({ target }) => setChosen(Number(target.value))}>
          {ends.map(({ name }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes, and names may repeat.
            <option key={index} value={index}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {seen.size >= mostRows && <Lead>This shows the first {mostRows} records.</Lead>}
      <Tree origins={origins} records={cache.records} />
    </>
  );
}
