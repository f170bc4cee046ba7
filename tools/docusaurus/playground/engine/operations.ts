import { strToU8, zipSync } from 'fflate';
import { checkProject, emitLaunch, type RunOptions, runPipeline } from '../../../pipeline/index.ts';
import { configFile, type Workspace } from '../state/workspace.ts';
import { batchOutput } from './output-batches.ts';
import { toProject } from './project.ts';
import type { Operations } from './protocol.ts';
import { linkScheduler } from './scheduler-link.ts';
import { strategies } from './strategies.ts';

// As many connections as a browser opens to one host.
const runsAtOnce = 6;

function runOptions(workspace: Workspace): Omit<RunOptions, 'scheduler'> {
  // Six times the command line's limit: a phone is slow, and the reader has a Stop button.
  return { ...toProject(workspace), seed: workspace.settings.seed, limits: { steps: 120_000_000 } };
}

export const operations: Operations = {
  async probe(schedulerUrl, report) {
    await linkScheduler(schedulerUrl, report);
  },

  async check(workspace) {
    return checkProject(toProject(workspace));
  },

  async run({ workspace, schedulerUrl, resumeFrom }, report) {
    const withScheduler = await linkScheduler(schedulerUrl, report);
    const { trace, cache } = await withScheduler((scheduler) => {
      report({ type: 'start' });
      const resume = resumeFrom && { resume: true, cache: resumeFrom };
      return runPipeline({ ...runOptions(workspace), ...resume, scheduler, onOutput: batchOutput(report) });
    });
    return { trace, cache };
  },

  async compare({ workspace, schedulerUrl }, report) {
    const withScheduler = await linkScheduler(schedulerUrl, report);
    const score = async (strategy: string): Promise<boolean> => {
      const { trace } = await withScheduler((scheduler) =>
        runPipeline({ ...runOptions(workspace), strategy, scheduler }),
      );
      report({ type: 'score', score: { strategy, makespan: trace.makespan, error: trace.error } });
      return trace.error === undefined || trace.error.kind === 'task';
    };
    const [first = '', ...waiting] = strategies;
    // Whether a task fails may depend on the order. Any other error would only repeat.
    if (!(await score(first))) return;
    const work = async (): Promise<void> => {
      for (let next = waiting.shift(); next; next = waiting.shift()) await score(next);
    };
    await Promise.all(Array.from({ length: runsAtOnce }, work));
  },

  async pack(workspace) {
    const project = toProject(workspace);
    const { manifest, config, configPath } = emitLaunch(project);
    const files = { [configFile]: '', ...project.files };
    const unused = (name: string): string => (name in files ? unused(`_${name}`) : name);
    const all = {
      ...files,
      [unused('launch.yaml')]: manifest,
      [unused(configPath.replace(/.*\//, ''))]: config,
    };
    return zipSync(
      Object.fromEntries(Object.entries(all).map(([name, text]) => [`pipeline/${name}`, strToU8(text)])),
    );
  },
};
