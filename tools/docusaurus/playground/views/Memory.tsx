import type { ReactNode } from 'react';
import type { Trace } from '../../../pipeline/index.ts';
import { formatBytes, percent } from '../ui/format.ts';
import { LongList } from '../ui/LongList.tsx';
import styles from './charts.module.css';
import { colourOf, Lead } from './parts.tsx';
import { type Placement, placementsOf } from './placements.ts';

/** Weighted by how long each task held its memory. */
function summarize(placements: Placement[]): string {
  const requesting = placements.filter(({ requestedMemory }) => requestedMemory > 0);
  const total = (key: 'requestedMemory' | 'grantedMemory' | 'peakMemory'): number =>
    requesting.reduce(
      (sum, placement) => sum + (placement[key] ?? 0) * (placement.ended - placement.started),
      0,
    );
  const requested = total('requestedMemory');
  if (requested === 0) return 'No task held a memory request. The memory directive makes one.';
  const share = (amount: number): string => `${Math.round((100 * amount) / requested)}%`;
  return `Over time, the tasks were given ${share(total('grantedMemory'))} of the memory that they requested, and at their peaks used ${share(total('peakMemory'))} of it.`;
}

function Usage({
  placement,
  scale,
  trace,
}: {
  placement: Placement;
  scale: number;
  trace: Trace;
}): ReactNode {
  const { task, attempt, outcome, requestedMemory, grantedMemory = 0, peakMemory = 0 } = placement;
  const wasKilled = outcome === 'out-of-memory';
  const used =
    requestedMemory > 0
      ? `${formatBytes(peakMemory)} of ${formatBytes(grantedMemory)}`
      : formatBytes(peakMemory);
  return (
    <div className={styles.usage} style={colourOf(trace, task.process)} data-killed={wasKilled}>
      <span title={task.name}>
        {attempt > 1 && '↻ '}
        {task.name}
      </span>
      <span className={styles.gauge} title={`Requested ${formatBytes(requestedMemory)}`}>
        {requestedMemory > 0 && (
          <i data-part="requested" style={{ width: percent(requestedMemory, scale) }} />
        )}
        {requestedMemory > 0 && <i data-part="given" style={{ width: percent(grantedMemory, scale) }} />}
        <i data-part="used" style={{ width: percent(peakMemory, scale) }} />
      </span>
      <span>{wasKilled ? `killed at ${formatBytes(peakMemory)}` : used}</span>
    </div>
  );
}

export function Memory({ trace }: { trace: Trace }): ReactNode {
  const placements = placementsOf(trace);
  const scale = placements.reduce(
    (most, { requestedMemory, peakMemory = 0 }) => Math.max(most, requestedMemory, peakMemory),
    0,
  );
  return (
    <>
      <Lead>
        {summarize(placements)}{' '}
        {trace.memoryPredictor ? `The predictor was ${trace.memoryPredictor}.` : 'No predictor was used.'}
      </Lead>
      <p className={styles.legend} style={colourOf(trace, placements[0]?.task.process ?? '')}>
        {['requested', 'given', 'used'].map((part) => (
          <span key={part}>
            <i data-part={part} /> {part}
          </span>
        ))}
      </p>
      <LongList items={placements}>
        {(placement) => <Usage placement={placement} scale={scale} trace={trace} />}
      </LongList>
    </>
  );
}
