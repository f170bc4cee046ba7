export { type Caller, createScheduler, type Scheduler, type SchedulerOptions } from './api/app.ts';
export { type OpenApiDocument, openApiDocument } from './api/openapi.ts';
export type { Choice } from './choice.ts';
export { defaultLimits, type Limits } from './limits.ts';
export { offsets, predictors } from './predictors/catalogue.ts';
export { assignments } from './strategies/assignments.ts';
export { priorities } from './strategies/priorities.ts';
export type * from './wire.ts';
