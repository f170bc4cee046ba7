import { type ReactNode, useState } from 'react';
import styles from './ui.module.css';

/** A row that opens. Its body is rendered only then, as a list may have thousands. */
export function Disclosure({
  summary,
  children,
}: {
  summary: ReactNode;
  children: () => ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className={styles.disclosure} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && <div>{children()}</div>}
    </details>
  );
}
