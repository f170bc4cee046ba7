import { formatBytes, MiB } from '../bytes.ts';
import type { MemoryPredictor } from './predictor.ts';
import type { Sample } from './regression.ts';

export interface SizingPolicy {
  predictor: MemoryPredictor | undefined;
  minMemory: number;
  maxMemory: number;
}

export interface MemoryRequest {
  requestedMemory: number;
  inputSize: number;
  repetition: number;
}

/** Learns from one process's finished tasks how much memory its next ones should get. */
export class Sizer {
  /** Changes whenever a size may have. */
  version = 0;
  readonly #policy: SizingPolicy;
  readonly #samples = new Map<number, Sample>();
  #fitted: { version: number; fit: ReturnType<MemoryPredictor['fit']> } | undefined;

  constructor(policy: SizingPolicy) {
    this.#policy = policy;
  }

  observe(taskId: number, sample: Sample): void {
    if (!this.#policy.predictor || sample.peak === 0) return;
    this.#samples.set(taskId, sample);
    this.version++;
  }

  memoryFor(task: MemoryRequest): number {
    const prediction = this.#predict(task);
    if (!prediction) return task.requestedMemory;
    const { minMemory, maxMemory } = this.#policy;
    // Whole bytes first, or a rounding error in an exact fit would cost a further MiB.
    const wanted = Math.round(prediction.peak + prediction.offset);
    const bounded = Math.min(Math.max(wanted, minMemory, 1), maxMemory);
    return Math.min(Math.ceil(bounded / MiB) * MiB, task.requestedMemory);
  }

  explain(task: MemoryRequest): string | undefined {
    const { predictor } = this.#policy;
    if (!predictor) return undefined;
    const request = formatBytes(task.requestedMemory);
    if (task.requestedMemory === 0) return 'It has no memory request to resize.';
    if (task.repetition > 0) return `A retry keeps its request of ${request}.`;
    const evidence = `${this.#samples.size} finished ${this.#samples.size === 1 ? 'task' : 'tasks'}`;
    const prediction = this.#predict(task);
    if (!prediction)
      return `With ${evidence} there was no prediction yet, so its request of ${request} stood.`;
    const estimate = `${formatBytes(prediction.peak)} plus an offset of ${formatBytes(prediction.offset)}`;
    const given = formatBytes(this.memoryFor(task));
    return `From ${evidence}, ${predictor.name} predicted ${estimate}. It got ${given} of the ${request} requested.`;
  }

  #predict(task: MemoryRequest): { peak: number; offset: number } | undefined {
    const { predictor } = this.#policy;
    if (!predictor || task.repetition > 0 || task.requestedMemory === 0) return undefined;
    if (this.#fitted?.version !== this.version) {
      // In order of id, since floating-point sums would otherwise depend on the order of arrival.
      const samples = [...this.#samples].sort((a, b) => a[0] - b[0]).map(([, sample]) => sample);
      this.#fitted = { version: this.version, fit: predictor.fit(samples) };
    }
    const { fit } = this.#fitted;
    const peak = fit?.model(task.inputSize);
    if (!fit || peak === undefined || !Number.isFinite(peak + fit.offset)) return undefined;
    return { peak, offset: fit.offset };
  }
}
