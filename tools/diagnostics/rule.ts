export type Severity = 'error' | 'warning' | 'info';

export interface Rule {
  /** The severity, unless the user's config sets another. */
  severity: Severity;
  /** What the rule reports, for the manual's table. */
  summary: string;
  /** What the user can do about it. */
  remedy: string;
}
