import type { ReactNode } from 'react';
import type { SourcePlace } from '../../../pipeline/index.ts';
import { assignments } from '../../../scheduler/strategies/assignments.ts';
import { priorities } from '../../../scheduler/strategies/priorities.ts';
import type { Score } from '../engine/protocol.ts';
import { strategies } from '../engine/strategies.ts';
import { formatDuration, percent } from '../ui/format.ts';
import styles from './comparison.module.css';
import { Lead, ProblemCard } from './parts.tsx';

interface ComparisonProps {
  scores: Score[];
  isBusy: boolean;
  onJump(place: SourcePlace): void;
  onStrategy(strategy: string): void;
}

/** `ranked` has the runs that succeeded, fastest first. */
function verdict(ranked: Score[]): string {
  const [best] = ranked;
  if (!best) return 'No run succeeded.';
  const time = formatDuration(best.makespan);
  const ties = ranked.filter(({ makespan }) => makespan === best.makespan).length;
  if (ties === strategies.length) {
    return `Every strategy took ${time}. They differ when tasks have to wait: try fewer nodes.`;
  }
  const usual = ranked.find(({ strategy }) => strategy === strategies[0]);
  const gain =
    usual && usual.makespan > best.makespan
      ? `, ${Math.round(100 - (100 * best.makespan) / usual.makespan)}% less than ${usual.strategy}`
      : '';
  return `The shortest makespan is ${time}${gain}, with ${ties > 1 ? `${ties} strategies` : best.strategy}. Choose a bar to see its timeline.`;
}

export function Comparison({ scores, isBusy, onJump, onStrategy }: ComparisonProps): ReactNode {
  const inOrder = strategies.flatMap((name) => scores.filter(({ strategy }) => strategy === name));
  const ranked = inOrder.filter(({ error }) => !error).sort((a, b) => a.makespan - b.makespan);
  const error = inOrder.find((score) => score.error)?.error;
  if (error && ranked.length === 0 && !isBusy) return <ProblemCard problem={error} onJump={onJump} />;
  const [shortest = 0, longest = 0] = [ranked[0]?.makespan, ranked.at(-1)?.makespan];

  const bar = (strategy: string): ReactNode => {
    const score = scores.find((one) => one.strategy === strategy);
    if (!score) return null;
    const result = score.error ? 'failed' : formatDuration(score.makespan);
    const isBest = !score.error && score.makespan === shortest && shortest < longest;
    return (
      <button
        type="button"
        aria-label={`${strategy}: ${result}`}
        title={score.error?.message}
        disabled={isBusy}
        data-best={isBest}
        onClick={() => onStrategy(strategy)}
      >
        {!score.error && <i style={{ width: percent(score.makespan, longest) }} />}
        <span>
          {result}
          {isBest && ' ★'}
        </span>
      </button>
    );
  };

  return (
    <>
      <Lead>
        {scores.length < strategies.length
          ? `${scores.length} of ${strategies.length} strategies have run.`
          : verdict(ranked)}
      </Lead>
      <table className={styles.comparison} aria-label="Makespan by priority and assignment">
        <thead>
          <tr>
            <td />
            {assignments.map(({ name, description }) => (
              <th key={name} scope="col" title={description}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {priorities.map((priority) => (
            <tr key={priority.name}>
              <th scope="row" title={priority.description}>
                {priority.name}
              </th>
              {assignments.map(({ name }) => (
                <td key={name}>{bar(`${priority.name}-${name}`)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
