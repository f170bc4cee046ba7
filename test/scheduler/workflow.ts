import { draw } from '../../tools/scheduler/random.ts';
import type { ClusterEvent } from '../../tools/scheduler/wire.ts';
import { ends, GiB, MiB, type Setup, startExecution, type TaskSpec } from './client.ts';

export type WorkflowTask = TaskSpec & { after?: number };

const stages = ['A', 'B', 'C', 'D'];

/** Chains of four tasks, in which each task needs the one before it. */
export function chains(count: number, seed: number): WorkflowTask[] {
  return Array.from({ length: count }, (_, id) => {
    const upTo = (most: number, key: number) => 1 + Math.floor(draw(seed, id, key) * most);
    const inputSize = upTo(1000, 1) * MiB;
    return {
      id,
      task: stages[id % stages.length],
      after: id % stages.length === 0 ? undefined : id - 1,
      cpus: upTo(4, 2) / 2,
      memoryInBytes: (1 + upTo(5, 3)) * GiB,
      inputSize,
      peakMemory: inputSize + upTo(1000, 4) * MiB,
      duration: upTo(600, 5) * 100,
    };
  });
}

/** Plays the engine: submits each task once its input exists, and retries one that ran out of memory. */
export async function runWorkflow(tasks: WorkflowTask[], setup: Setup) {
  const client = await startExecution({ paths: [stages], ...setup });
  const submitted = new Map<number, WorkflowTask>();
  const successors = new Map(tasks.map((task) => [task.after, task]));
  const events: ClusterEvent[] = [];
  let ready = tasks.filter((task) => task.after === undefined);
  for (let active = 0; ready.length + active > 0; ) {
    const attempts = ready.map((task) => {
      const id = submitted.size;
      submitted.set(id, task);
      return { ...task, id };
    });
    const reply = await client.run(attempts, 'next');
    events.push(...reply.events);
    active = reply.waiting + reply.running;
    ready = [];
    for (const { task: id, outcome, peakRss } of ends(reply)) {
      const task = submitted.get(id) as WorkflowTask;
      const next = outcome === 'succeeded' ? successors.get(task.id) : { ...task, repetition: 1 };
      if (next) ready.push(next);
      if (outcome === 'succeeded' && setup.memoryPredictor)
        await client.must('POST', `S/metrics/task/${id}`, { peakRss });
    }
  }
  await client.must('DELETE', 'S');
  return { events, submitted };
}
