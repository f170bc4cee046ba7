import { useEffect, useReducer, useState } from 'react';
import type { OutputChunk, RunCache } from '../../../pipeline/index.ts';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import { Engine, stopped } from '../engine/engine.ts';
import type { Job, Progress, RunOutcome, SchedulerInUse, Score } from '../engine/protocol.ts';
import { useSiteSettings } from './site-settings.ts';

export interface SessionState {
  activity?: 'run' | 'compare' | undefined;
  /** The activity that started last. */
  last?: 'run' | 'compare';
  /** Why the last activity ended early. */
  interruption?: string | undefined;
  scheduler?: SchedulerInUse;
  /** Of the run in progress, or of one that was stopped. */
  output: OutputChunk[];
  /** The last run, with the workspace that it ran. */
  result?: (RunOutcome & { workspace: Workspace }) | undefined;
  /** What Resume starts from. It outlives a stopped run, and one that failed before its first task. */
  cache?: RunCache | undefined;
  scores?: Score[] | undefined;
  /** The workspace that the scores are of. */
  compared?: Workspace;
}

export interface Session extends SessionState {
  engine: Engine;
  /** Gives nothing if the run was interrupted. */
  run(workspace: Workspace, resume: boolean): Promise<RunOutcome | undefined>;
  compare(workspace: Workspace): Promise<void>;
}

type Action = Progress | { type: 'set'; changes: Partial<SessionState> };

function reduce(state: SessionState, action: Action): SessionState {
  switch (action.type) {
    case 'set':
      return { ...state, ...action.changes };
    case 'scheduler':
      return { ...state, scheduler: action.scheduler };
    case 'start':
      return { ...state, output: [] };
    case 'output':
      return { ...state, output: state.output.concat(action.chunks) };
    case 'score':
      return { ...state, scores: [...(state.scores ?? []), action.score] };
    default:
      return state;
  }
}

function differInStrategyAlone(a: Workspace, b: Workspace): boolean {
  const [first, second] = [a, b].map(({ settings }) => JSON.stringify({ ...settings, strategy: undefined }));
  return a.files === b.files && first === second;
}

/** One playground's worker, and what has come back from it. */
export function useSession(): Session {
  const configured = useSiteSettings().schedulerUrl;
  const schedulerUrl = configured && new URL(configured, window.location.href).href.replace(/\/+$/, '');
  const [state, dispatch] = useReducer(reduce, { output: [] });
  const [engine] = useState(() => new Engine(dispatch));
  const set = (changes: Partial<SessionState>): void => dispatch({ type: 'set', changes });
  const jobFor = (workspace: Workspace): Job => ({ workspace, schedulerUrl });

  useEffect(() => {
    // If the engine cannot load, the first run says so.
    engine.call('probe', schedulerUrl).catch(() => {});
    const stop = (): void => engine.stop();
    window.addEventListener('pagehide', stop);
    return () => {
      window.removeEventListener('pagehide', stop);
      stop();
    };
  }, [engine, schedulerUrl]);

  const interrupt = (error: Error): undefined => {
    set({ activity: undefined, interruption: error === stopped ? 'Stopped' : error.message });
  };

  return {
    ...state,
    engine,
    run(workspace, resume) {
      const scores =
        state.compared && differInStrategyAlone(state.compared, workspace) ? state.scores : undefined;
      set({ scores, activity: 'run', last: 'run', interruption: undefined, output: [], result: undefined });
      const resumeFrom = resume ? state.cache : undefined;
      return engine.call('run', { ...jobFor(workspace), resumeFrom }).then((outcome) => {
        const cache = outcome.trace.tasks.length > 0 ? outcome.cache : state.cache;
        set({ activity: undefined, output: [], result: { ...outcome, workspace }, cache });
        return outcome;
      }, interrupt);
    },
    compare(workspace) {
      set({ activity: 'compare', last: 'compare', interruption: undefined, scores: [], compared: workspace });
      return engine.call('compare', jobFor(workspace)).then(() => set({ activity: undefined }), interrupt);
    },
  };
}
