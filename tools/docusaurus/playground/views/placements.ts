import type { AttemptTrace, TaskTrace, Trace } from '../../../pipeline/index.ts';

/** An attempt that got a node. */
export interface Placement extends AttemptTrace {
  task: TaskTrace;
  node: string;
  started: number;
  ended: number;
}

/** In order of start. One that was still running lasts until the run's end. */
export function placementsOf({ tasks, makespan }: Trace): Placement[] {
  const placements = tasks.flatMap((task) =>
    task.attempts.flatMap(({ node, started, ended, ...attempt }) =>
      node === undefined || started === undefined
        ? []
        : [{ ...attempt, task, node, started, ended: ended ?? Math.max(started, makespan) }],
    ),
  );
  return placements.sort((a, b) => a.started - b.started || a.schedulerId - b.schedulerId);
}

/** The fewest rows in which no two of a node's placements overlap. */
export function packLanes(placements: Placement[]): Placement[][] {
  const lanes: Placement[][] = [];
  for (const placement of placements) {
    const free = lanes.find((lane) => (lane.at(-1)?.ended ?? 0) <= placement.started);
    if (free) free.push(placement);
    else lanes.push([placement]);
  }
  return lanes;
}

const roundSeconds = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 43_200];
const day = 86_400_000;

/** Up to six round times from 0. */
export function timeTicks(end: number): number[] {
  const step =
    roundSeconds.map((seconds) => seconds * 1000).find((size) => end / size < 6) ??
    Math.ceil(end / 5 / day) * day;
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => index * step);
}
