import { strToU8, zipSync } from 'fflate';
import { checkProject, comparisonOf, emitLaunch, runPipeline } from '../../../pipeline/index.ts';
import { toProject, toRunOptions } from '../../../pipeline/workspace/project.ts';
import { configFile } from '../../../pipeline/workspace/workspace.ts';
import { createScheduler } from '../../../scheduler/api/app.ts';
import { directCalls } from '../../../scheduler/api/direct.ts';
import { batchOutput } from './output-batches.ts';
import type { Operations } from './protocol.ts';
import { linkScheduler } from './scheduler-link.ts';
import { strategies } from './strategies.ts';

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
      return runPipeline({ ...toRunOptions(workspace), ...resume, scheduler, onOutput: batchOutput(report) });
    });
    return { trace, cache };
  },

  /** Always in this worker: a hosted scheduler would give the same makespans, after thousands of requests. */
  async compare({ workspace }, report) {
    const scheduler = { ...createScheduler(), call: directCalls() };
    const score = comparisonOf({ ...toRunOptions(workspace), scheduler });
    for (const strategy of strategies) {
      const { makespan, error } = await score(strategy);
      report({ type: 'score', score: { strategy, makespan, error } });
      // Whether a task fails may depend on the order. Any other error would only repeat.
      if (strategy === strategies[0] && error && error.kind !== 'task') return;
    }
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
