import { setFlagsFromString } from 'node:v8';

/**
 * V8's defaults suit a server that runs for days. A migration is over in seconds, and keeps most of what it allocates.
 * Only the command does this, never the library.
 */
export function tuneV8(): void {
  // V8 complains of a flag that it does not know, and these are tested up to the V8 of Node 24.
  const major = Number.parseInt(process.versions.v8, 10);
  if (major > 13) return;
  // Trees outlive the young generation, so each collection of it copies them for nothing.
  setFlagsFromString('--semi-space-growth-factor=16');
  // By default, the heap grows to as much as four times what is in use.
  setFlagsFromString('--heap-growing-percent=15');
  // Optimized code would mostly arrive too late to repay its compilation.
  setFlagsFromString('--no-turbo-inlining');
  if (major === 11) setFlagsFromString('--interrupt-budget=400000');
}
