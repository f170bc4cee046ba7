import ErrorBoundary from '@docusaurus/ErrorBoundary';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { SourcePlace } from '../../../pipeline/index.ts';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import { useProblems } from '../state/problems.ts';
import { useSession } from '../state/session.ts';
import type { ViewName } from '../state/view-name.ts';
import { Button } from '../ui/Button.tsx';
import { Controls } from './Controls.tsx';
import { Exports } from './Exports.tsx';
import { Files } from './Files.tsx';
import { Results } from './Results.tsx';
import { StatusBar } from './StatusBar.tsx';
import styles from './workbench.module.css';

interface WorkbenchProps {
  /** What Reset goes back to. */
  original: Workspace;
  draft?: Workspace | undefined;
  /** What the first run that succeeds shows. */
  firstView?: ViewName | undefined;
  onEdit?(workspace: Workspace): void;
  /** Given when it stands in for a code block whose Run was pressed. It then runs at once. */
  onClose?(): void;
}

const leastShown = 160;

/** Under the editor, the results may start below the window. A reader who has scrolled away is left alone. */
function reveal(results: HTMLElement | null): void {
  const overflow = (results?.getBoundingClientRect().top ?? 0) + leastShown - window.innerHeight;
  if (overflow > 0 && overflow < window.innerHeight) window.scrollBy(0, overflow);
}

export function Workbench({ original, draft, firstView, onEdit, onClose }: WorkbenchProps): ReactNode {
  const isEmbedded = onClose !== undefined;
  const session = useSession();
  const [edited, setEdited] = useState(draft);
  const [pristine] = useState(original);
  const workspace = edited ?? pristine;
  const problems = useProblems(session, workspace);
  const [view, setView] = useState<ViewName>('Output');
  const [jump, setJump] = useState<SourcePlace>();
  const [showsControls, setShowsControls] = useState(() => !isEmbedded && window.innerWidth > 996);
  const nextView = useRef(firstView);
  const root = useRef<HTMLElement>(null);
  const results = useRef<HTMLDivElement>(null);
  const isBusy = session.activity !== undefined;

  const edit = (next: Workspace | undefined): void => {
    setEdited(next);
    onEdit?.(next ?? original);
  };
  const run = async (what: Workspace, resume = false): Promise<void> => {
    if (view === 'Comparison' || view === 'Resumed') setView('Output');
    const outcome = await session.run(what, resume);
    if (outcome) reveal(results.current);
    if (outcome?.trace.status !== 'succeeded') return setView('Output');
    const wanted = resume ? 'Resumed' : nextView.current;
    nextView.current = undefined;
    if (wanted) setView(wanted);
  };
  const compare = (): void => {
    setView('Comparison');
    reveal(results.current);
    session.compare(workspace);
  };
  const runWith = (strategy: string): void => {
    const next = { ...workspace, settings: { ...workspace.settings, strategy } };
    edit(next);
    nextView.current = 'Timeline';
    run(next);
  };
  const runOnShortcut = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === 'Enter' && (ctrlKey || metaKey) && !isBusy) run(workspace);
  };

  // biome-ignore lint/correctness/useExhaustiveDependencies: this finishes the press of Run that opened it.
  useEffect(() => {
    if (!isEmbedded) return;
    root.current?.querySelector('button')?.focus({ preventScroll: true });
    run(workspace);
  }, []);

  return (
    <section
      ref={root}
      aria-label="Playground"
      className={styles.workbench}
      data-embedded={isEmbedded}
      onKeyDown={runOnShortcut}
    >
      <div className={styles.toolbar}>
        <Button
          look="primary"
          icon={isBusy ? 'stop' : 'run'}
          label={isBusy ? 'Stop' : 'Run'}
          title={isBusy ? 'Stop' : 'Run (Ctrl+Enter)'}
          onClick={() => (isBusy ? session.engine.stop() : run(workspace))}
        />
        <Button
          icon="resume"
          label="Resume"
          title="Run again, and reuse the tasks that have not changed"
          disabled={isBusy || !session.cache}
          onClick={() => run(workspace, true)}
        />
        <Button
          icon="compare"
          label="Compare"
          title="Run with every strategy"
          disabled={isBusy}
          onClick={compare}
        />
        <div className={styles.tools}>
          <Button
            look="quiet"
            icon="settings"
            label="Settings"
            expanded={showsControls}
            onClick={() => setShowsControls(!showsControls)}
          />
          <Button
            look="quiet"
            icon="reset"
            label="Reset"
            title="Undo all edits"
            disabled={!edited}
            onClick={() => edit(undefined)}
          />
          <Exports workspace={workspace} engine={session.engine} isBusy={isBusy} setsAddress={!isEmbedded} />
          {onClose && <Button look="icon" icon="close" label="Close" onClick={onClose} />}
        </div>
      </div>
      {showsControls && (
        <Controls settings={workspace.settings} onChange={(settings) => edit({ ...workspace, settings })} />
      )}
      <div className={styles.panes}>
        <div className={styles.pane}>
          <ErrorBoundary>
            <Files
              files={workspace.files}
              problems={problems}
              jump={jump}
              onJump={setJump}
              onChange={(files) => edit({ ...workspace, files })}
            />
          </ErrorBoundary>
        </div>
        <div ref={results} className={styles.pane}>
          <Results session={session} view={view} onView={setView} onJump={setJump} onStrategy={runWith} />
        </div>
      </div>
      <StatusBar session={session} />
    </section>
  );
}
