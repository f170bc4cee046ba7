export { loadConfig } from './config/load.ts';
export * from './examples/index.ts';
export type { MigrationPlan } from './migrate/assemble/plan.ts';
export { type InPlaceOptions, type InPlaceResult, migrateInPlace } from './migrate/in-place.ts';
export * from './migrate/index.ts';
export { type PlanOptions, planMigration } from './migrate/plan-site.ts';
export * from './reference/index.ts';
export * from './remark.ts';
export * from './verify/index.ts';
