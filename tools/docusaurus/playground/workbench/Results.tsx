import ErrorBoundary from '@docusaurus/ErrorBoundary';
import { lazy, type ReactNode, Suspense } from 'react';
import type { SourcePlace } from '../../../pipeline/index.ts';
import type { RunOutcome } from '../engine/protocol.ts';
import type { Session } from '../state/session.ts';
import type { ViewName } from '../state/view-name.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { Comparison } from '../views/Comparison.tsx';
import { HttpLog } from '../views/HttpLog.tsx';
import { Lineage } from '../views/Lineage.tsx';
import { Memory } from '../views/Memory.tsx';
import { Console, Output } from '../views/Output.tsx';
import { Resumed } from '../views/Resumed.tsx';
import { TaskList } from '../views/TaskList.tsx';
import { Timeline } from '../views/Timeline.tsx';
import styles from './workbench.module.css';

const Graph = lazy(() => import('../views/Graph.tsx'));

interface ResultsProps {
  session: Session;
  view: ViewName;
  onView(view: ViewName): void;
  onJump(place: SourcePlace): void;
  onStrategy(strategy: string): void;
}

const always: ViewName[] = ['Output', 'Graph', 'Timeline', 'Tasks', 'Memory', 'Lineage', 'HTTP'];

function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.empty}>{children}</p>;
}

function RunView({
  view,
  trace,
  cache,
  onJump,
}: RunOutcome & Pick<ResultsProps, 'view' | 'onJump'>): ReactNode {
  if (view === 'Output') return <Output trace={trace} onJump={onJump} />;
  if (view === 'HTTP')
    return trace.http.length > 0 ? (
      <HttpLog calls={trace.http} />
    ) : (
      <Empty>This run did not call the scheduler.</Empty>
    );
  if (view === 'Graph')
    return trace.dag.vertices.length > 0 ? <Graph trace={trace} /> : <Empty>This run built no graph.</Empty>;
  if (trace.tasks.length === 0) return <Empty>This run had no tasks.</Empty>;
  if (view === 'Tasks') return <TaskList tasks={trace.tasks} />;
  if (view === 'Resumed') return <Resumed tasks={trace.tasks} />;
  if (view === 'Lineage') return <Lineage trace={trace} cache={cache} />;
  if (!trace.tasks.some(({ attempts }) => attempts.some(({ node }) => node)))
    return <Empty>No task ran on the cluster.</Empty>;
  return view === 'Timeline' ? <Timeline trace={trace} /> : <Memory trace={trace} />;
}

export function Results({ session, view: wanted, onView, onJump, onStrategy }: ResultsProps): ReactNode {
  const { activity, result, output, scores } = session;
  const names = always.concat(result?.trace.run?.resumed ? 'Resumed' : [], scores ? 'Comparison' : []);
  const view = names.includes(wanted) ? wanted : 'Output';

  const content = (): ReactNode => {
    if (view === 'Comparison')
      return (
        <Comparison
          scores={scores ?? []}
          isBusy={activity !== undefined}
          onJump={onJump}
          onStrategy={onStrategy}
        />
      );
    if (result) return <RunView {...result} view={view} onJump={onJump} />;
    if (output.length > 0) return <Console output={output} />;
    if (activity === 'run') return <Empty>Running…</Empty>;
    return (
      <Empty>
        Press Run, or <kbd>Ctrl</kbd> <kbd>Enter</kbd>, and the results appear here.
      </Empty>
    );
  };

  return (
    <Tabs
      label="Results"
      names={names}
      selected={view}
      flagged={result?.trace.error ? ['Output'] : []}
      panelClassName={styles.results}
      scrolls
      onSelect={onView}
    >
      <ErrorBoundary key={view}>
        <Suspense fallback={<Empty>Loading…</Empty>}>{content()}</Suspense>
      </ErrorBoundary>
    </Tabs>
  );
}
