import { type Findings, formatFindings, type ReportFormat } from '../diagnostics/index.ts';
import { unifiedDiff } from './migrate/diff.ts';

interface FileDifference {
  file: string;
  before: string | undefined;
  after: string | undefined;
}

/** In a dry run, standard output is the diff alone, for `git apply` or a pager. JSON has it as a field. */
export function printWithDiff(
  findings: Findings,
  differences: FileDifference[] | undefined,
  format: ReportFormat,
): void {
  const diff = differences
    ?.map(({ file, before, after }) =>
      unifiedDiff({
        from: before === undefined ? undefined : file,
        to: after === undefined ? undefined : file,
        oldText: before ?? '',
        newText: after ?? '',
      }),
    )
    .join('');
  const report = formatFindings({ ...findings, data: { ...findings.data, diff } }, format);
  if (diff === undefined || format !== 'text') console.log(report);
  else {
    process.stdout.write(diff);
    console.error(report);
  }
}
