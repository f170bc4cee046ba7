export { type RuleId, rules } from './catalogue.ts';
export * from './diagnostic.ts';
export * from './format.ts';
export type { Rule, Severity } from './rule.ts';
export { didYouMean } from './suggest.ts';
export { UsageError } from './usage-error.ts';
