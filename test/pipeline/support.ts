import { formatProblem, type RunOptions, runPipeline, type Trace } from '../../tools/pipeline/index.ts';
import { createScheduler } from '../../tools/scheduler/index.ts';

export type Options = Partial<Omit<RunOptions, 'files'>> & {
  config?: string;
  files?: Record<string, string | Uint8Array>;
};

export const typed = 'nextflow.enable.types = true\n';

export function run(script: string, { config, files, limits, ...options }: Options = {}) {
  return runPipeline({
    scheduler: createScheduler(),
    files: { 'main.nf': script, ...(config && { 'nextflow.config': config }), ...files },
    // The limits on time are lifted, so that a busy machine fails no test.
    limits: { shellTime: 60_000, steps: 200_000_000, ...limits },
    ...options,
  });
}

/** The trace of a run that must succeed. */
export async function traceOf(script: string, options?: Options) {
  const { trace } = await run(script, options);
  if (trace.error) throw new Error(formatProblem(trace.error));
  return trace;
}

export function linesIn({ output }: Trace) {
  return output.flatMap(({ stream, text }) => (stream === 'stdout' ? text.split('\n') : [])).filter(Boolean);
}

/** What a run prints, less its empty lines. */
export async function linesOf(script: string, options?: Options) {
  return linesIn(await traceOf(script, options));
}

/** The error of a run that must fail. */
export async function errorOf(script: string, options?: Options) {
  const { trace } = await run(script, options);
  if (!trace.error) throw new Error(`The run succeeded, and printed: ${linesIn(trace).join('\n')}`);
  return trace.error;
}

/** A script with one process, P, and a workflow that calls it. */
export function withProcess(body: string, workflow = 'P()') {
  return `process P {\n${body}\n}\nworkflow {\n${workflow}\n}\n`;
}
