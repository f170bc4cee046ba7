import { type FileSource, runPipeline, type Trace } from '../pipeline/index.ts';
import { toRunOptions } from '../pipeline/workspace/project.ts';
import type { Workspace } from '../pipeline/workspace/workspace.ts';
import { createScheduler } from '../scheduler/index.ts';
import { type DataFile, DataFolders, readData } from './data-files.ts';

export interface Trial {
  trace: Trace;
  /** The files beside it that it needs. */
  data: DataFile[];
  /** Why a playground could not have those. */
  obstacle?: string;
}

/** As a reader's browser would, but within the command line's limit on steps. */
export async function runWorkspace(workspace: Workspace, files?: FileSource): Promise<Trace> {
  const { limits: _, ...options } = toRunOptions(workspace);
  const scheduler = createScheduler();
  return (await runPipeline({ ...options, files: files ?? options.files, scheduler, asInBrowser: true }))
    .trace;
}

/** Finds the data that a script needs in these folders, and proves it by a run that has nothing else. */
export async function runWithData(workspace: Workspace, folders: string[]): Promise<Trial> {
  const source = new DataFolders(toRunOptions(workspace).files as Workspace['files'], folders);
  const explored = await runWorkspace(workspace, source);
  const { seen } = source;
  if (seen.length === 0 || explored.error) return { trace: explored, data: [] };

  // A glob looks at every file in a folder, and few of them matter.
  const said = JSON.stringify([explored.output, explored.tasks]);
  const choices = [
    seen.filter(({ wasRead }) => wasRead),
    seen.filter(({ wasRead, name }) => wasRead || said.includes(name.replace(/.*\//, ''))),
    seen,
  ];
  const resultOf = ({ status, output, tasks }: Trace): string =>
    JSON.stringify([status, output, tasks.length]);
  let trial: Trial = { trace: explored, data: [] };
  for (const data of choices) {
    const files = readData(data);
    if (typeof files === 'string') return { trace: explored, data, obstacle: files };
    trial = { trace: await runWorkspace({ ...workspace, files: { ...workspace.files, ...files } }), data };
    if (resultOf(trial.trace) === resultOf(explored)) break;
  }
  return trial;
}
