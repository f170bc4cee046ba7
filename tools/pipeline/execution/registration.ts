import type { TaskConfig, TaskInputs } from '../../scheduler/wire.ts';
import type { Task } from '../process/task.ts';
import { shorten, show } from '../values/format.ts';
import { isNumeric, toDouble } from '../values/numbers.ts';
import { pathsIn } from '../values/transform.ts';

/** The scheduler places by size alone, so a long list of inputs need not swell the request. */
const mostFiles = 100;

function inputsOf({ attempt }: Task): TaskInputs {
  const inputs = { booleanInputs: [], numberInputs: [], stringInputs: [], fileInputs: [] } as {
    [Kind in keyof TaskInputs]-?: NonNullable<TaskInputs[Kind]>;
  };
  for (const { name, value } of attempt.inputs.values) {
    const files = pathsIn(value).slice(0, mostFiles);
    for (const file of files) {
      const path = file.files.portable(file.absolute);
      inputs.fileInputs.push({ name, value: { storePath: path, sourceObj: path, stageName: file.name } });
    }
    if (typeof value === 'boolean') inputs.booleanInputs.push({ name, value });
    else if (isNumeric(value)) inputs.numberInputs.push({ name, value: toDouble(value) });
    else if (files.length === 0) inputs.stringInputs.push({ name, value: shorten(show(value), 200) });
  }
  return inputs;
}

/** What the scheduler is told of a task's current attempt. */
export function registration(task: Task): TaskConfig & { cpus: number; memoryInBytes: number } {
  const { attempt } = task;
  return {
    task: task.processor.name,
    name: shorten(task.name, 200),
    runName: `nf-${task.hash}-${attempt.number}`,
    cpus: attempt.config.amount('cpus') ?? 1,
    memoryInBytes: attempt.config.amount('memory') ?? 0,
    inputSize: attempt.inputSize,
    repetition: attempt.number - 1,
    workDir: task.workDir,
    schedulerParams: {},
    inputs: inputsOf(task),
  };
}
