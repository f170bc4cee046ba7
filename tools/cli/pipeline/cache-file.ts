import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { checkCache, emptyCache } from '../../pipeline/lineage/identity.ts';
import type { RunCache } from '../../pipeline/lineage/records.ts';

const cacheFile = path.join('.demyst', 'runs.json');

/** A cache that cannot be read is an error, so that the run does not write over it. */
export function readCache(): RunCache {
  if (!existsSync(cacheFile)) return emptyCache();
  try {
    return checkCache(JSON.parse(readFileSync(cacheFile, 'utf8').replace(/^\uFEFF/, '')));
  } catch (error) {
    const cause =
      error instanceof SyntaxError ? 'It is not JSON.' : describeSystemError(error).replace(/\.?$/, '.');
    throw new Error(`Cannot read ${cacheFile}: ${cause} Delete it to start afresh.`);
  }
}

/** Another run in this folder may have ended since `before` was read, and what it added is kept. */
export function writeCache(before: RunCache, after: RunCache): void {
  const current = readCache();
  const known = new Set([...before.runs, ...after.runs].map(({ lid }) => lid));
  const others = current.runs.filter(({ lid }) => !known.has(lid));
  const merged: RunCache = {
    version: after.version,
    runs: after.runs.toSpliced(-1, 0, ...others),
    records: { ...current.records, ...after.records },
    tasks: { ...current.tasks, ...after.tasks },
  };
  try {
    writeAtomic(cacheFile, JSON.stringify(others.length > 0 ? merged : after));
  } catch (error) {
    console.error(
      `warning  This run cannot be resumed, since writing ${cacheFile} failed: ${describeSystemError(error)}.`,
    );
  }
}
