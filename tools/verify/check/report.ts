import { formatGithub, formatText, type ReportFormat, toRecord } from '../../diagnostics/index.ts';
import { countOf } from '../words.ts';
import type { CheckResult } from './index.ts';

export function formatCheck({ pages, diagnostics }: CheckResult, format: ReportFormat): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const todos = diagnostics.filter(({ ruleId }) => ruleId === 'todo-marker').length;
  if (format === 'json') {
    return JSON.stringify(
      { pages, errors, warnings, todos, diagnostics: diagnostics.map(toRecord) },
      null,
      2,
    );
  }
  const counts = [countOf(errors, 'error'), countOf(warnings, 'warning'), countOf(todos, 'TODO marker')];
  const lines = diagnostics.map(format === 'github' ? formatGithub : formatText);
  return [...lines, `Checked ${countOf(pages, 'page')}: ${counts.join(', ')}.`].join('\n');
}
