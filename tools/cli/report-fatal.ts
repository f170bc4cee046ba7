import { Diagnostic, formatFindings, type ReportFormat, UsageError } from '../diagnostics/index.ts';

/** Runs a command. A program that reads its output also learns, in that format, why it could not go on. */
export async function reportingFatal<Result>(
  format: ReportFormat,
  command: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await command();
  } catch (error) {
    // People read it on standard error, where the program's entry point prints it.
    if (format !== 'text') console.log(formatFindings({ diagnostics: [asDiagnostic(error)] }, format));
    throw error;
  }
}

function asDiagnostic(error: unknown): Diagnostic {
  if (error instanceof Diagnostic) return error;
  const reason = error instanceof Error ? error.message : String(error);
  return new Diagnostic(error instanceof UsageError ? 'wrong-usage' : 'command-failed', reason);
}
