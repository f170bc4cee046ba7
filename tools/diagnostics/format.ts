import type { Diagnostic } from './diagnostic.ts';
import type { Severity } from './rule.ts';

export const reportFormats = ['text', 'json', 'github'] as const;
export type ReportFormat = (typeof reportFormats)[number];

export interface DiagnosticRecord {
  ruleId: string;
  severity: Severity;
  message: string;
  remedy: string;
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
  subject?: string | undefined;
}

/** What a command has to say, in the parts from which each format is made. */
export interface Findings {
  diagnostics: readonly Diagnostic[];
  /** The JSON's fields, besides `diagnostics`. */
  data?: Record<string, unknown>;
  /** The findings for a terminal. By default, each diagnostic with its remedy. */
  lines?: string[];
  /** What GitHub annotates, where that is more than the diagnostics. */
  annotations?: readonly Diagnostic[];
  /** The closing lines, which JSON leaves out. */
  summary?: string[];
}

export function formatFindings(findings: Findings, format: ReportFormat): string {
  const { diagnostics, data, lines, annotations = diagnostics, summary = [] } = findings;
  switch (format) {
    case 'json':
      return JSON.stringify({ ...data, diagnostics: diagnostics.map(toRecord) }, null, 2);
    case 'github':
      return [...annotations.map(formatGithub), ...summary].join('\n');
    case 'text':
      return [...(lines ?? diagnostics.map(formatText)), ...summary].join('\n');
  }
}

export function toRecord(diagnostic: Diagnostic): DiagnosticRecord {
  const { ruleId, severity, reason, remedy, file, line, column, subject } = diagnostic;
  return { ruleId, severity, message: reason, remedy, file: file || undefined, line, column, subject };
}

/** `file:line:column`, which terminals and editors turn into a link. */
export function formatPlace({ file, line, column }: Diagnostic): string {
  return [file, line, line && column].filter(Boolean).join(':');
}

export function formatText(diagnostic: Diagnostic): string {
  const place = formatPlace(diagnostic);
  const head = `${place ? `${place}  ` : ''}${diagnostic.severity}  ${diagnostic.reason}  [${diagnostic.ruleId}]`;
  return `${withoutControls(head)}\n    ${withoutControls(diagnostic.remedy)}`;
}

/** A workflow command, which GitHub Actions shows beside the line in a pull request. */
export function formatGithub(diagnostic: Diagnostic): string {
  const level = diagnostic.severity === 'info' ? 'notice' : diagnostic.severity;
  const { file, line, column: col, ruleId: title } = diagnostic;
  const properties = Object.entries({ file, line, col, title })
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  const message = `${diagnostic.reason} ${diagnostic.remedy}`.replace(/[%\r\n]/g, encodeURIComponent);
  return `::${level} ${properties.join(',')}::${message}`;
}

// Messages quote users' text, which must not steer their terminal.
export function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
