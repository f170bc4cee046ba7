import colours from 'picocolors';
import {
  type Diagnostic,
  formatFindings,
  formatPlace,
  type ReportFormat,
  withoutControls,
} from '../../diagnostics/index.ts';

export interface Report {
  headline: string;
  pages: number;
  converted: Record<string, number>;
  /** Paths, by what happened to them. */
  files: Record<string, string[]>;
  diagnostics: Diagnostic[];
  /** The command to run next. */
  next?: string | undefined;
  /** The last word, below all else. */
  advice?: string | undefined;
  diff?: string | undefined;
}

const linesPerRule = 20;
const severities = ['error', 'warning', 'info'] as const;
const paint = { error: colours.red, warning: colours.yellow, info: colours.blue };

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function groupBy(
  diagnostics: Diagnostic[],
  keyOf: (diagnostic: Diagnostic, at: number) => unknown,
): [Diagnostic, ...Diagnostic[]][] {
  const groups = new Map<unknown, [Diagnostic, ...Diagnostic[]]>();
  for (const [at, diagnostic] of diagnostics.entries()) {
    const key = keyOf(diagnostic, at);
    if (groups.get(key)?.push(diagnostic) === undefined) groups.set(key, [diagnostic]);
  }
  return [...groups.values()];
}

/** Diagnostics by rule, the gravest first. Repeats of one name, such as an unknown directive's, share a line. */
export function formatDiagnostics(diagnostics: Diagnostic[], verbose = false): string[] {
  const rules = groupBy(diagnostics, ({ ruleId }) => ruleId);
  rules.sort(([a], [b]) => severities.indexOf(a.severity) - severities.indexOf(b.severity));
  return rules.flatMap((ofRule) => {
    const [{ ruleId, severity }] = ofRule;
    const remedies = [...new Set(ofRule.map(({ remedy }) => remedy))];
    const groups = groupBy(ofRule, ({ subject }, at) => (verbose ? at : (subject ?? at))).sort(
      (a, b) => b.length - a.length,
    );
    const lines = groups.map(([first, ...rest]) => {
      const repeats = rest.length > 0 ? ` (${first.subject}: ${rest.length + 1} uses)` : '';
      return `  ${withoutControls([formatPlace(first), first.reason + repeats].filter(Boolean).join('  '))}`;
    });
    const hidden = verbose || severity === 'error' ? 0 : Math.max(0, lines.length - linesPerRule);
    return [
      `${paint[severity](severity)} ${colours.bold(ruleId)} (${ofRule.length})`,
      ...lines.slice(0, lines.length - hidden),
      ...(hidden > 0 ? [`  … and ${hidden} more, which --verbose lists`] : []),
      ...remedies.map((remedy) => colours.dim(`  ${withoutControls(remedy)}`)),
      '',
    ];
  });
}

function wrap(label: string, items: string[]): string[] {
  const lines = [label];
  for (const [at, item] of items.entries()) {
    if (`${lines.at(-1)} ${item},`.length > 100) lines.push(' ');
    lines.push(`${lines.pop()} ${item}${at < items.length - 1 ? ',' : '.'}`);
  }
  return items.length > 0 ? lines : [];
}

export function formatReport(report: Report, format: ReportFormat, verbose = false): string {
  const { headline, pages, converted, files, diagnostics, next, advice, diff } = report;
  const constructs = Object.entries(converted)
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${count} ${name}`);
  const outcomes = Object.entries(files).flatMap(([name, { length }]) =>
    length > 0 ? `${length} ${name}` : [],
  );
  const problems = severities.slice(0, 2).flatMap((level) => {
    const { length } = diagnostics.filter(({ severity }) => severity === level);
    return length > 0 ? counted(length, level) : [];
  });
  const summary = [
    colours.bold(headline),
    ...wrap('Converted:', constructs),
    ...wrap('Files:', outcomes),
    problems.length > 0 ? `Needs a look: ${problems.join(' and ')}, listed above.` : 'Nothing needs a look.',
    ...(next ? ['', `Next: ${colours.cyan(next)}`] : []),
    ...(advice ? ['', advice] : []),
  ];
  const lines = formatDiagnostics(diagnostics, verbose);
  return formatFindings({ diagnostics, data: { pages, converted, files, diff }, lines, summary }, format);
}
