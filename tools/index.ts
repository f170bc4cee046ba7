export { Diagnostic, type RuleId, rules, type Severity, UsageError } from './diagnostics/index.ts';
export { mdxToMarkdown, printMdx } from './mdx/index.ts';
export type { MigrationPlan } from './migrate/assemble/plan.ts';
export * from './migrate/authoring.ts';
export {
  builtInDirectives,
  builtInRoles,
  type ConvertedText,
  convertText,
  type TextOptions,
} from './migrate/convert.ts';
export { type InPlaceOptions, type InPlaceResult, migrateInPlace } from './migrate/in-place.ts';
export { type MigrateOptions, type MigrateResult, migrate } from './migrate/index.ts';
export type { DefinitionForm } from './migrate/options.ts';
export { type PlanOptions, planMigration } from './migrate/plan-site.ts';
export * from './migrate/plugins.ts';
export { loadConfig } from './migrate/read/config-file.ts';
export { type MystExtension, type MystOptions, parseMyst, remarkMyst } from './myst/index.ts';
export type * from './myst/nodes.ts';
export * from './reference/index.ts';
export * from './verify/index.ts';
