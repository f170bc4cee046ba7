import type { Progress } from '../../migrate/manual.ts';

const clearLine = '\r\u001b[K';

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
