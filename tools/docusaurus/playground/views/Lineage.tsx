import { type ReactNode, useState } from 'react';
import type { LineageRecord, RunCache, Trace } from '../../../pipeline/index.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Json, Lead, Row } from './parts.tsx';
import styles from './views.module.css';

type Records = RunCache['records'];

interface Origin {
  /** A `lid://` address, or the path of a file that no task made. */
  address: string;
  sources: Origin[];
}

const mostRows = 300;
const kindNames = { WorkflowRun: 'run', TaskRun: 'task', FileOutput: 'file' };

function filesIn(value: unknown): string[] {
  if (typeof value === 'string') return value.startsWith('lid://') ? [value] : [];
  if (typeof value !== 'object' || value === null) return [];
  return 'checksum' in value && 'path' in value
    ? [String(value.path)]
    : Object.values(value).flatMap(filesIn);
}

function sourcesOf(record: LineageRecord | undefined): string[] {
  if (record?.kind === 'FileOutput') return [record.spec.source];
  return record?.kind === 'TaskRun' ? Array.from(new Set(filesIn(record.spec.input))) : [];
}

/** A record that is reached twice lists its sources the first time only. */
function traceBack(address: string, records: Records, seen: Set<string>): Origin {
  const sources = seen.has(address) ? [] : sourcesOf(records[address]);
  seen.add(address);
  return {
    address,
    sources: sources.flatMap((source) => (seen.size < mostRows ? [traceBack(source, records, seen)] : [])),
  };
}

function nameOf(address: string, record: LineageRecord | undefined): string {
  if (record?.kind !== 'FileOutput') return record?.spec.name ?? address;
  return record.spec.path.replace(/^(.*\/)?work\/\w\w\/\w+\//, '');
}

function Branch({ origin: { address, sources }, records }: { origin: Origin; records: Records }): ReactNode {
  const record = records[address];
  const summary = (
    <Row aside={record && `${address.slice(0, 14)}…`}>
      <span className={styles.kind}>{record ? kindNames[record.kind] : 'input'}</span>{' '}
      {nameOf(address, record)}
    </Row>
  );
  return (
    <li>
      {record ? (
        <Disclosure summary={summary}>{() => <Json value={{ lid: address, ...record }} />}</Disclosure>
      ) : (
        <div className={styles.leaf}>{summary}</div>
      )}
      {sources.length > 0 && (
        <ul className={styles.tree}>
          {sources.map((source) => (
            <Branch key={source.address} origin={source} records={records} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function Lineage({ trace, records }: { trace: Trace; records: Records }): ReactNode {
  const ends = [
    ...trace.published.map(({ lid, path }) => ({ lid, name: path })),
    ...trace.tasks.slice().reverse(),
    { lid: trace.run?.lid, name: 'The run' },
  ].filter(({ lid }) => lid && records[lid]);
  const [chosen, setChosen] = useState(0);
  const address = ends[chosen]?.lid;
  if (!address) return <Lead>This run left no lineage records.</Lead>;
  const seen = new Set<string>();
  const origin = traceBack(address, records, seen);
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
      <ul className={styles.tree}>
        <Branch key={address} origin={origin} records={records} />
      </ul>
    </>
  );
}
