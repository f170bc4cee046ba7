import type { Answer, Call, Operations, Report } from './protocol.ts';

/** What a call is rejected with when the worker is stopped under it. */
export const stopped = new Error('Stopped.');

interface Pending {
  resolve(result: never): void;
  reject(error: Error): void;
}

/** The page's handle on a worker, which starts at the first call and again after a stop. */
export class Engine {
  private worker: Worker | undefined;
  private lastId = 0;
  private readonly pending = new Map<number, Pending>();
  private readonly executions = new Set<string>();
  private readonly report: Report;

  constructor(report: Report) {
    this.report = report;
  }

  call<Name extends keyof Operations>(
    name: Name,
    input: Parameters<Operations[Name]>[0],
  ): Promise<Awaited<ReturnType<Operations[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.worker ??= this.start();
      this.pending.set(id, { resolve, reject });
      this.worker.postMessage({ id, name, input } satisfies Call);
    });
  }

  /** Works even while a script is in an endless loop. */
  stop(reason: Error = stopped): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of Array.from(this.pending.values())) reject(reason);
    this.pending.clear();
    // If this fails, the scheduler expires them.
    for (const url of Array.from(this.executions))
      fetch(url, { method: 'DELETE', keepalive: true }).catch(() => {});
    this.executions.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url));
    worker.onmessage = ({ data }: MessageEvent<Answer>) => this.receive(data);
    worker.onerror = ({ message }) =>
      this.stop(new Error(`The engine failed. ${message ?? 'Check your connection, and try again.'}`));
    return worker;
  }

  private receive(answer: Answer): void {
    if ('id' in answer) {
      const call = this.pending.get(answer.id);
      this.pending.delete(answer.id);
      if ('error' in answer) call?.reject(new Error(answer.error));
      else call?.resolve(answer.result as never);
    } else if (answer.progress.type !== 'execution') this.report(answer.progress);
    else if (answer.progress.isOpen) this.executions.add(answer.progress.url);
    else this.executions.delete(answer.progress.url);
  }
}
