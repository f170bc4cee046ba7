import { type Diagnostic, formatFindings, formatText, type ReportFormat } from '../../diagnostics/index.ts';
import { countOf } from '../words.ts';
import type { CheckResult } from './index.ts';

const isTodo = ({ ruleId }: Diagnostic): boolean => ruleId === 'todo-marker';

export function formatCheck({ pages, diagnostics }: CheckResult, format: ReportFormat): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const todos = diagnostics.filter(isTodo).length;
  const counts = [countOf(errors, 'error'), countOf(warnings, 'warning'), countOf(todos, 'TODO marker')];
  return formatFindings(
    {
      diagnostics,
      data: { pages, errors, warnings, todos },
      lines: listForTerminal(diagnostics),
      summary: [`Checked ${countOf(pages, 'page')}: ${counts.join(', ')}.`],
    },
    format,
  );
}

/** The problems come last, where a long list of markers cannot push them out of sight. Each remedy is given once. */
function listForTerminal(diagnostics: Diagnostic[]): string[] {
  const given = new Set<string>();
  return [...diagnostics.filter(isTodo), ...diagnostics.filter((one) => !isTodo(one))].map((diagnostic) => {
    const text = formatText(diagnostic);
    if (given.has(diagnostic.remedy)) return text.slice(0, text.indexOf('\n'));
    given.add(diagnostic.remedy);
    return text;
  });
}
