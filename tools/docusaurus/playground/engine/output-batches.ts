import type { OutputChunk } from '../../../pipeline/index.ts';
import type { Report } from './protocol.ts';

const chunksSentAtOnce = 100;
const batchMilliseconds = 100;

/**
 * Passes output on while a run lasts, without flooding the page. A busy worker fires no timers, so the first
 * chunks go at once. The last batch is never sent: the trace has all of the output.
 */
export function batchOutput(report: Report): (chunk: OutputChunk) => void {
  let chunks: OutputChunk[] = [];
  let count = 0;
  let sentAt = 0;
  return (chunk) => {
    chunks.push(chunk);
    if (++count > chunksSentAtOnce && performance.now() - sentAt < batchMilliseconds) return;
    report({ type: 'output', chunks });
    chunks = [];
    sentAt = performance.now();
  };
}
