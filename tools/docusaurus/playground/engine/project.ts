import type { Project } from '../../../pipeline/index.ts';
import { paramsFileOf, type Workspace } from '../state/workspace.ts';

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
