import { PipelineError } from '../errors.ts';
import type { RunIdentity } from '../runtime/metadata.ts';
import { digest } from '../values/digest.ts';
import { cacheVersion, type Json, type RunCache, type RunSummary } from './records.ts';

const adjectives =
  'agile amber brisk calm clever eager fair gentle keen lively lucid merry nimble quiet steady vivid'.split(
    ' ',
  );
const nouns =
  'alder aspen birch cedar elm fern hazel ivy juniper larch maple oak pine rowan spruce willow'.split(' ');

export function emptyCache(): RunCache {
  return { version: cacheVersion, runs: [], records: {}, tasks: {} };
}

/** Stored data may come from another release, or be no cache at all. */
export function checkCache(data: unknown): RunCache {
  const { version, runs, records, tasks } = (data ?? {}) as Partial<RunCache>;
  if (typeof version === 'number' && version !== cacheVersion) {
    throw new PipelineError(
      'config',
      `The run cache has format version ${version}, and this release reads version ${cacheVersion}.`,
    );
  }
  const isTable = (table: unknown): table is object => typeof table === 'object' && table !== null;
  const isWhole =
    version === cacheVersion &&
    Array.isArray(runs) &&
    runs.every((run) => typeof run?.lid === 'string' && Array.isArray(run.tasks)) &&
    isTable(tasks) &&
    isTable(records) &&
    Object.values(records).every((record) => isTable(record?.spec));
  if (!isWhole) throw new PipelineError('config', 'The run cache is damaged.');
  return data as RunCache;
}

/**
 * A run is named by what it was launched with, and by the run that it resumes. So nothing in a trace depends
 * on the time or on chance, and a fresh run shares a session only with runs that are the same in every way.
 */
export function identify(launch: Json, previous: RunSummary | undefined): RunIdentity {
  const hash = digest(JSON.stringify([launch, previous?.lid ?? null]));
  const word = (words: string[], index: number): string =>
    words[Number.parseInt(hash.charAt(index), 16)] ?? '';
  return {
    name: `${word(adjectives, 0)}_${word(nouns, 1)}`,
    lid: `lid://${hash}`,
    sessionId: previous?.sessionId ?? digest(hash).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    resumed: previous !== undefined,
  };
}
