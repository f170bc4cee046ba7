import {
  formatText,
  hasFailure,
  type ReportFormat,
  UsageError,
  withoutControls,
} from '../../diagnostics/index.ts';
import {
  type ExampleOutcome,
  type ExamplesOptions,
  type ExamplesResult,
  testExamples,
} from '../../examples/index.ts';
import { printWithDiff } from '../print-with-diff.ts';

export interface ExamplesFlags extends Omit<ExamplesOptions, 'target'> {
  quiet?: boolean;
  strict?: boolean;
  format: ReportFormat;
}

/** In the order of the report, which ends with what matters most. */
const titles: [ExampleOutcome, string][] = [
  ['fragment', 'Fragments'],
  ['unsupported', 'Need what the simulator lacks'],
  ['skipped', 'Skipped'],
  ['passed', 'Passed'],
  ['wrong-output', 'Wrong output'],
  ['failed', 'Failed'],
];

/** It resolves to the exit code. */
export async function runExamples(target: string, flags: ExamplesFlags): Promise<number> {
  const { quiet, strict, format, ...options } = flags;
  if (!options.mark && (options.dryRun || options.plugin === false))
    throw new UsageError(`${options.dryRun ? '--dry-run' : '--no-plugin'} needs --mark.`);
  const result = await testExamples({ ...options, target });
  const { examples, diagnostics, differences, archive } = result;
  const notable = diagnostics.filter(({ severity }) => severity !== 'info');
  const notes = quiet ? [] : diagnostics.filter(({ severity }) => severity === 'info');
  const findings = {
    diagnostics: quiet ? notable : diagnostics,
    data: { examples, files: differences.map(({ file }) => file), archive },
    lines: [...(quiet ? [] : listing(result)), ...notable.map(formatText)],
    annotations: [...notable, ...notes],
    summary: summarize(result, options),
  };
  printWithDiff(findings, options.dryRun ? differences : undefined, format);
  return hasFailure(diagnostics, strict) ? 1 : 0;
}

/** A line for each example that needs no look. The others follow, each with its remedy. */
function listing({ examples, diagnostics }: ExamplesResult): string[] {
  const calm = examples.filter((_, index) => diagnostics[index]?.severity === 'info');
  return titles.flatMap(([outcome, title]) => {
    const lines = calm
      .filter((example) => example.outcome === outcome)
      .map(({ file, line, reason, live }) =>
        withoutControls(`  ${file}:${line}  ${reason}${live ? ' (live)' : ''}`),
      );
    return lines.length > 0 ? [`${title} (${lines.length})`, ...lines, ''] : [];
  });
}

function summarize(
  { examples, differences, archive }: ExamplesResult,
  { mark, dryRun }: Partial<ExamplesOptions>,
): string[] {
  const count = (isCounted: (example: (typeof examples)[number]) => boolean): number =>
    examples.filter(isCounted).length;
  const tally = titles.flatMap(([outcome, title]) => {
    const total = count((example) => example.outcome === outcome);
    return total > 0 ? `${title}: ${total}.` : [];
  });
  const markable = count(({ outcome, live, meantToFail }) => outcome === 'passed' && !live && !meantToFail);
  const marked = `${dryRun ? 'Dry run, so nothing was written. To mark' : 'Marked'}: ${count((one) => one.marked)}. Files changed: ${differences.length}.`;
  return [
    [`Examples: ${examples.length}.`, ...tally].join(' '),
    `Compared with the page's output: ${count((one) => one.compared)}. Live: ${count((one) => one.live)}.`,
    ...(mark ? [marked] : markable > 0 ? [`Pass --mark to make ${markable} more live.`] : []),
    ...(archive && !dryRun
      ? [`Next: run npm install in the site, and commit ${archive} with the other changes.`]
      : []),
  ];
}
