import { VFileMessage } from 'vfile-message';
import { type RuleId, rules } from './catalogue.ts';
import type { Severity } from './rule.ts';

export interface Place {
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
}

export interface DiagnosticDetails extends Place {
  /** Replaces the catalogue's remedy with a more specific one. */
  remedy?: string | undefined;
  /** The name by which a summary groups repeats, such as an unknown directive's. */
  subject?: string | undefined;
}

/** A VFile message whose rule id, severity and remedy come from the catalogue. */
export class Diagnostic extends VFileMessage {
  declare ruleId: RuleId;
  severity: Severity;
  remedy: string;
  subject: string | undefined;

  constructor(ruleId: RuleId, reason: string, details: DiagnosticDetails = {}) {
    const place =
      details.line === undefined ? undefined : { line: details.line, column: details.column ?? 1 };
    super(reason, { ruleId, source: 'demyst', place });
    this.file = details.file ?? '';
    this.severity = rules[ruleId].severity;
    this.remedy = details.remedy ?? rules[ruleId].remedy;
    this.subject = details.subject;
    this.note = this.remedy;
    this.fatal = fatality[this.severity];
  }
}

const fatality: Record<Severity, boolean | undefined> = { error: true, warning: false, info: undefined };

export type SeverityOverrides = Partial<Record<RuleId, Severity | 'off'>>;

export function applySeverities(diagnostics: Diagnostic[], overrides: SeverityOverrides = {}): Diagnostic[] {
  return diagnostics.filter((diagnostic) => {
    const severity = overrides[diagnostic.ruleId] ?? diagnostic.severity;
    if (severity === 'off') return false;
    diagnostic.severity = severity;
    diagnostic.fatal = fatality[severity];
    return true;
  });
}

/** Whether a command that found these should exit with 1. */
export function hasFailure(diagnostics: readonly Diagnostic[], strict = false): boolean {
  return diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
}

export function byPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
