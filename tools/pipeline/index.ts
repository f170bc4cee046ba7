export type { Json, LineageRecord, RunCache, RunSummary } from './lineage/records.ts';
export type * from './options.ts';
export type * from './trace.ts';
