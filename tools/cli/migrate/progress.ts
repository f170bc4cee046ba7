import type { Progress } from '../../migrate/manual.ts';
import { Interrupted } from '../interrupted.ts';

const clearLine = '\r\u001b[K';

/** Ctrl-C stops a Sphinx that is running, so that its copy of the docs is removed. */
export async function withInterrupt<Result>(
  runsSphinx: boolean,
  work: (signal?: AbortSignal) => Promise<Result>,
): Promise<Result> {
  if (!runsSphinx) return work();
  const controller = new AbortController();
  const stop = (): void => controller.abort(new Interrupted());
  const signals = ['SIGINT', 'SIGTERM'];
  for (const name of signals) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of signals) process.off(name, stop);
  }
}

/** Runs some work with a line of progress on standard error, if that is a terminal. */
export async function withProgress<Result>(
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work();
  let shownAt = 0;
  try {
    return await work(({ step, done, total }) => {
      if (done > 0 && Date.now() - shownAt < 50) return;
      shownAt = Date.now();
      stderr.write(`${clearLine}${step} page ${done + 1} of ${total}`);
    });
  } finally {
    stderr.write(clearLine);
  }
}
