export type { Drift } from './drift/index.ts';
export { type GenerateOptions, type GenerateResult, generateReference } from './generate.ts';
export type { Entry, EntryKind, Group, Reference, RefStyle, SchemaFormat } from './model.ts';
export { refStyles } from './model.ts';
export { type SplitMode, splitModes } from './pages/layout.ts';
export type { ReferenceInput } from './readers/index.ts';
export { summarizeReference } from './summary.ts';
export type { SyncSummary } from './sync/index.ts';
