#!/usr/bin/env node
import { CommanderError } from 'commander';
import { Diagnostic, formatText, UsageError } from '../diagnostics/index.ts';
import { Interrupted } from './interrupted.ts';
import { createProgram } from './program.ts';

function reportFailure(error: unknown): number {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (process.env.DEMYST_DEBUG) console.error(error);
  else if (error instanceof Diagnostic) console.error(formatText(error));
  else console.error(`demyst: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof Interrupted ? 130 : error instanceof UsageError ? 2 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
