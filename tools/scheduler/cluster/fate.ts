import type { Pod, PodEnded } from '../wire.ts';

export type Fate = Pick<PodEnded, 'outcome' | 'exitCode' | 'peakRss' | 'realtime'>;

// A shell reports 128 plus the signal: SIGKILL and SIGTERM.
const killed = 137;
const terminated = 143;

/** How a pod ends on a node of this speed, when its usage grows evenly and may not pass `memoryLimit`. */
export function fateOf(pod: Pod, speed: number, memoryLimit: number): Fate {
  const { peakMemory, exitCode = 0, timeLimit = Infinity } = pod;
  const duration = Math.round(pod.duration / speed);
  const overflows = peakMemory > memoryLimit;
  const realtime = overflows ? Math.round((duration * memoryLimit) / peakMemory) : duration;
  if (realtime > timeLimit) {
    const peakRss = Math.round((peakMemory * timeLimit) / duration);
    return { outcome: 'timed-out', exitCode: terminated, peakRss, realtime: timeLimit };
  }
  if (overflows) return { outcome: 'out-of-memory', exitCode: killed, peakRss: memoryLimit, realtime };
  return { outcome: exitCode === 0 ? 'succeeded' : 'failed', exitCode, peakRss: peakMemory, realtime };
}
