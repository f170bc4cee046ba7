import type { MemoryRequest, Sizer } from '../predictors/sizer.ts';
import type { Candidate } from '../strategies/priorities.ts';
import type { Pod, TaskState } from '../wire.ts';

export interface Process {
  rank: number;
  /** Its tasks that have succeeded. */
  finished: number;
  sizer: Sizer;
}

export interface Task extends Candidate, MemoryRequest {
  process: Process;
  podName: string;
  /** Whole thousandths of a CPU, so that adding and taking away leaves no remainder. */
  millicpus: number;
  state: TaskState;
  error: string | null;
  pod?: Pod;
}

export type TaskWithPod = Task & { pod: Pod };

export function hasPod(task: Task): task is TaskWithPod {
  return task.pod !== undefined;
}

export function toMillicpus(cpus: number): number {
  return Math.round(cpus * 1000);
}
