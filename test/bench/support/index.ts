import { fileURLToPath } from 'node:url';

export { type Contender, median, type Timing, timeCall, timeProcesses } from './measure.ts';
export { Report } from './report.ts';

/** The built CLI, which is what users run. */
export const demystBin = fileURLToPath(new URL('../../../dist/bin/demyst.js', import.meta.url));
