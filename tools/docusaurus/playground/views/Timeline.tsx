import { type ReactNode, useMemo, useState } from 'react';
import type { Trace } from '../../../pipeline/index.ts';
import { chooseWithArrows } from '../ui/arrow-keys.ts';
import { formatBytes, formatDuration, percent } from '../ui/format.ts';
import styles from './charts.module.css';
import { colourOf, Heading, Lead } from './parts.tsx';
import { type Placement, packLanes, placementsOf, timeTicks } from './placements.ts';
import { TaskDetail } from './TaskDetail.tsx';

const hasFailed = ({ outcome }: Placement): boolean => outcome !== 'succeeded' && outcome !== 'aborted';

function describe({ task, attempt, node, started, ended, outcome }: Placement): string {
  const span = `${formatDuration(started)} to ${formatDuration(ended)}`;
  return `${task.name}, attempt ${attempt}, on ${node} from ${span}: ${outcome.replaceAll('-', ' ')}`;
}

/** The tag alone, since the colour tells the process. */
function caption(placement: Placement): string {
  const { name, process } = placement.task;
  const mark = hasFailed(placement) ? '✕ ' : placement.attempt > 1 ? '↻ ' : '';
  return mark + (/^ \((.*\D.*)\)$/.exec(name.slice(process.length))?.[1] ?? name);
}

function Legend({ trace, placements }: { trace: Trace; placements: Placement[] }): ReactNode {
  const processes = Array.from(new Set(placements.map(({ task }) => task.process)));
  const failures = Array.from(new Set(placements.filter(hasFailed).map(({ outcome }) => outcome)));
  return (
    <p className={styles.legend}>
      {processes.map((process) => (
        <span key={process}>
          <i style={colourOf(trace, process)} /> {process}
        </span>
      ))}
      {failures.length > 0 && (
        <span>
          <i data-failed="true" /> ✕ {failures.join(' or ').replaceAll('-', ' ')}
        </span>
      )}
      {placements.some(({ attempt }) => attempt > 1) && <span>↻ retry</span>}
    </p>
  );
}

export function Timeline({ trace }: { trace: Trace }): ReactNode {
  const placements = useMemo(() => placementsOf(trace), [trace]);
  const [chosen, setChosen] = useState<Placement>();
  const end = placements.reduce((latest, { ended }) => Math.max(latest, ended), 1);
  const ticks = timeTicks(end);
  const grid = { backgroundSize: `${percent(ticks[1] ?? end, end)} 100%` };

  const bar = (placement: Placement): ReactNode => (
    <button
      key={placement.schedulerId}
      type="button"
      title={describe(placement)}
      aria-label={describe(placement)}
      aria-pressed={placement === chosen}
      tabIndex={placement === (chosen ?? placements[0]) ? 0 : -1}
      data-failed={hasFailed(placement)}
      style={{
        ...colourOf(trace, placement.task.process),
        left: percent(placement.started, end),
        width: percent(placement.ended - placement.started, end),
      }}
      onClick={() => setChosen(placement)}
    >
      <span>{caption(placement)}</span>
    </button>
  );

  return (
    <>
      <Legend trace={trace} placements={placements} />
      <div
        role="toolbar"
        aria-label="Tasks on each node"
        className={styles.timeline}
        onKeyDown={chooseWithArrows}
      >
        {trace.nodes.map(({ name, cpus, memoryInBytes, speed }) => (
          <div key={name} className={styles.node}>
            <div>
              <b>{name}</b>
              <small>
                {cpus}&nbsp;CPU, {formatBytes(memoryInBytes).replace(' ', '\u00a0')}
                {speed !== 1 && `, ×${speed}`}
              </small>
            </div>
            <div className={styles.lanes} style={grid}>
              {packLanes(placements.filter(({ node }) => node === name)).map((lane) => (
                <div key={lane[0]?.schedulerId}>{lane.map(bar)}</div>
              ))}
            </div>
          </div>
        ))}
        <div className={styles.axis}>
          {ticks.map((tick) => (
            <small key={tick} style={{ left: percent(tick, end) }}>
              {formatDuration(tick)}
            </small>
          ))}
        </div>
      </div>
      {chosen ? (
        <>
          <Heading>{chosen.task.name}</Heading>
          <TaskDetail key={chosen.task.id} task={chosen.task} />
        </>
      ) : (
        <Lead>
          The last task ended at {formatDuration(end)}. Choose a task to see why it ran there and then.
        </Lead>
      )}
    </>
  );
}
