import type { PodEnded } from '../../scheduler/wire.ts';
import { PipelineError } from '../errors.ts';
import { shorten, splitLines } from '../values/format.ts';
import { Duration, MemoryUnit } from '../values/units.ts';
import type { Task } from './task.ts';

export type Ending = PodEnded | { outcome: 'rejected'; reason: string };

const shownLines = 20;

function excerpt(title: string, text: string, end: 'start' | 'end'): string[] {
  const lines = splitLines(text.trimEnd());
  const cut = lines.length > shownLines ? ['…'] : [];
  const shown =
    end === 'start' ? [...lines.slice(0, shownLines), ...cut] : [...cut, ...lines.slice(-shownLines)];
  return lines.length > 0 ? [`${title}:`, ...shown.map((line) => `  ${shorten(line, 200)}`)] : [];
}

function causeOf(task: Task, ending: Ending, fault: PipelineError | undefined): string {
  if (ending.outcome === 'rejected') return `cannot start. ${ending.reason}`;
  if (ending.outcome === 'out-of-memory') {
    const needed = new MemoryUnit(task.attempt.usage(0).peakMemory);
    return `ran out of memory (exit status ${ending.exitCode}): it needs ${needed}, and had ${new MemoryUnit(ending.peakRss)}.`;
  }
  if (ending.outcome === 'timed-out')
    return `passed its time limit of ${new Duration(ending.realtime)} (exit status ${ending.exitCode}).`;
  return fault ? `failed. ${fault.message}` : `failed with exit status ${ending.exitCode}.`;
}

export function failureReport(task: Task, ending: Ending, fault: PipelineError | undefined): PipelineError {
  const { attempt, result } = task;
  const ranToItsEnd = ending.outcome === 'failed' || ending.outcome === 'succeeded';
  const lacksFile = /No such file/.test(result.stderr)
    ? ['A task sees only the files that it is given as inputs.']
    : [];
  const detail = [
    ...excerpt('Script', attempt.script.text, 'start'),
    ...excerpt('Standard output', result.stdout, 'end'),
    ...excerpt('Standard error', result.stderr, 'end'),
    ...lacksFile,
  ];
  const span = fault?.span ?? task.processor.process.node.span;
  const error = new PipelineError(
    'task',
    `Task ${task.name} ${causeOf(task, ending, fault)}`,
    span,
    ranToItsEnd ? detail.join('\n') : undefined,
  );
  error.missing =
    ending.outcome === 'rejected'
      ? 'capacity'
      : (fault?.missing ?? (lacksFile.length > 0 ? 'file' : undefined));
  return error;
}
