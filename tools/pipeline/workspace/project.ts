import type { Project, RunOptions } from '../options.ts';
import { paramsFileOf, type Workspace } from './workspace.ts';

/** No file of the reader's can have this name. */
const clusterFile = '_cluster.config';

/** The cluster's controls become a config file, so each overrides one option and leaves the rest. */
export function toProject({ files, settings }: Workspace): Omit<Project, 'files'> & Pick<Workspace, 'files'> {
  const { nodes, cpus, memory, strategy, memoryPredictor, stubRun } = settings;
  const cluster = [
    nodes && `demo.nodes = ${nodes}\n`,
    cpus && `demo.cpus = ${cpus}\n`,
    memory && `demo.memory = ${memory}.GB\n`,
  ]
    .filter(Boolean)
    .join('');
  const paramsFile = paramsFileOf(files);
  return {
    files: cluster ? { ...files, [clusterFile]: cluster } : files,
    configFiles: cluster ? [clusterFile] : [],
    paramsFile: files[paramsFile]?.trim() ? paramsFile : undefined,
    strategy,
    memoryPredictor,
    stubRun,
  };
}

export function toRunOptions(workspace: Workspace): Omit<RunOptions, 'scheduler'> {
  return {
    ...toProject(workspace),
    seed: workspace.settings.seed,
    // Six times the command line's limit: a phone is slow, and the reader has a Stop button.
    limits: { steps: 120_000_000 },
    // So that a script which sorts its tasks' paths takes as long under Run as under Compare.
    namesIgnoreStrategy: true,
  };
}
