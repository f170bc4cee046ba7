/** Small pieces that several views share. */
import type { CSSProperties, ReactNode } from 'react';
import type {
  AttemptTrace,
  FileTrace,
  Problem,
  SourcePlace,
  TaskTrace,
  Trace,
} from '../../../pipeline/index.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { formatBytes } from '../ui/format.ts';
import { LongList } from '../ui/LongList.tsx';
import styles from './views.module.css';

const hues = [212, 150, 38, 275, 182, 322, 80, 240];

/** A process has one colour in every view. Red is kept for failures. */
export function colourOf({ dag }: Trace, process: string): CSSProperties {
  const index = dag.vertices
    .filter(({ type }) => type === 'PROCESS')
    .findIndex(({ label }) => label === process);
  return { '--hue': hues[Math.max(0, index) % hues.length] } as CSSProperties;
}

export function Text({ children }: { children: string }): ReactNode {
  return <pre className={styles.text}>{children}</pre>;
}

export function Json({ value }: { value: unknown }): ReactNode {
  return <Text>{JSON.stringify(value, null, 2)}</Text>;
}

export function Heading({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.heading}>{children}</p>;
}

export function Lead({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.lead}>{children}</p>;
}

/** The main part of a row, and a lesser one at its end. */
export function Row({ children, aside }: { children: ReactNode; aside?: ReactNode }): ReactNode {
  return (
    <>
      <span className={styles.name}>{children}</span>
      <span className={styles.aside}>{aside}</span>
    </>
  );
}

export function Status({ value }: { value: TaskTrace['status'] | AttemptTrace['outcome'] }): ReactNode {
  return (
    <span className={styles.status} data-status={value}>
      {value.replaceAll('-', ' ')}
    </span>
  );
}

export function FileList({ files }: { files: (FileTrace & { name?: string })[] }): ReactNode {
  return (
    <LongList items={files}>
      {({ name, path, size, preview }) => (
        <Disclosure summary={<Row aside={formatBytes(size)}>{name ?? path}</Row>}>
          {() => (
            <>
              {name && <Lead>From {path}</Lead>}
              {preview ? <Text>{preview}</Text> : <Lead>It has no text to show.</Lead>}
            </>
          )}
        </Disclosure>
      )}
    </LongList>
  );
}

export function ProblemCard({
  problem,
  onJump,
}: {
  problem: Problem;
  onJump(place: SourcePlace): void;
}): ReactNode {
  const { severity, message, detail, place } = problem;
  return (
    <div className={styles.problem} data-severity={severity}>
      <p>
        {place && (
          <button type="button" title="Show it in the editor" onClick={() => onJump({ ...place })}>
            {place.file}:{place.line}:{place.column}
          </button>
        )}
        {message}
      </p>
      {place && severity === 'error' && (
        <pre className={styles.text}>
          {place.excerpt.slice(0, place.column - 1).trimStart()}
          <mark>{place.excerpt.slice(place.column - 1, place.column - 1 + place.length)}</mark>
          {place.excerpt.slice(place.column - 1 + place.length)}
        </pre>
      )}
      {detail && <Text>{detail}</Text>}
    </div>
  );
}
