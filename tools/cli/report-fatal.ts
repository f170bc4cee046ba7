import { Diagnostic, formatGithub, type ReportFormat, toRecord } from '../diagnostics/index.ts';

/** Runs a command. A program that reads its output also learns, in that format, why it could not go on. */
export async function reportingFatal<Result>(
  format: ReportFormat,
  command: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await command();
  } catch (error) {
    if (error instanceof Diagnostic && format === 'github') console.log(formatGithub(error));
    if (error instanceof Diagnostic && format === 'json')
      console.log(JSON.stringify({ diagnostics: [toRecord(error)] }, null, 2));
    throw error;
  }
}
