import Link from '@docusaurus/Link';
import type { ReactNode } from 'react';
import type { DiagnosticRecord } from '../../../../tools/diagnostics/index.ts';
import styles from './styles.module.css';

interface Props {
  diagnostics: DiagnosticRecord[];
  onGoTo: (line: number) => void;
}

const mostShown = 100;

export default function Diagnostics({ diagnostics, onGoTo }: Props): ReactNode {
  const count = diagnostics.length;
  return (
    <section className={styles.diagnostics} aria-label="Diagnostics">
      <output>
        {count === 0
          ? 'Nothing needs a look.'
          : `${count} ${count === 1 ? 'place needs' : 'places need'} a look.`}
        {count > mostShown && ` These are the first ${mostShown}.`}
      </output>
      <ul>
        {diagnostics.slice(0, mostShown).map(({ ruleId, severity, message, remedy, line, column }, index) => (
          <li key={index} data-severity={severity}>
            {line !== undefined && (
              <button type="button" onClick={() => onGoTo(line)} title={`Select line ${line}`}>
                {line}:{column}
              </button>
            )}
            <div>
              <strong>{severity}</strong> {message} {/* Leaving the page would lose the visitor's text. */}
              <Link to={`/reference/rules#${ruleId}`} target="_blank">
                {ruleId}
              </Link>
              <p>{remedy}</p>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
