import { groupBy } from './collections.ts';
import type { GenerateOptions, GenerateResult } from './generate.ts';
import { type EntryKind, entriesOf, entryKinds } from './model.ts';
import type { SyncSummary } from './sync/index.ts';

/** The closing lines of a text report. */
export function summarizeReference(
  { references, files, drift, sync }: GenerateResult,
  options: GenerateOptions,
): string[] {
  const read = references.map(
    (reference) => `${reference.title}: ${tally(entriesOf(reference)) || 'no entries'}.`,
  );
  const actions = groupBy(files, ({ action }) => action);
  const count = (action: GenerateResult['files'][number]['action']): number =>
    actions.get(action)?.length ?? 0;
  const stale = files.length - count('keep');
  const written = options.check
    ? `${stale || 'None'} of ${files.length} files ${stale === 1 ? 'is' : 'are'} stale.`
    : `${options.dryRun ? 'Dry run, so nothing was written. ' : ''}Files: ${count('create')} created, ${count('update')} updated, ${count('remove')} removed, ${count('keep')} unchanged.`;
  const untouched =
    !options.check && (options.out ?? options.sync ?? options.emitSchema) !== undefined
      ? ['No file was changed.']
      : [];
  const missing = drift ?? sync;
  return [
    ...read,
    ...(sync ? syncLines(sync, Boolean(options.check || options.dryRun)) : []),
    ...(missing ? [`Undocumented: ${tally(missing.undocumented) || 'nothing'}.`] : []),
    ...(missing ? [`Documented but gone: ${tally(missing.gone) || 'nothing'}.`] : []),
    ...(files.length > 0 ? [written] : untouched),
  ];
}

function syncLines({ documented, refreshed, added }: SyncSummary, isTrial: boolean): string[] {
  return [
    `Entries on the pages: ${documented}. Regions ${isTrial ? 'to update' : 'updated'}: ${refreshed}.`,
    `${isTrial ? 'To add' : 'Added'}: ${tally(added) || 'nothing'}.`,
  ];
}

/** "41 process directives, 435 config options" */
function tally(named: { kind: EntryKind }[]): string {
  const kinds = groupBy(
    named.filter(({ kind }) => kind !== 'scope'),
    ({ kind }) => kind,
  );
  return [...kinds]
    .map(([kind, { length }]) => `${length} ${entryKinds[kind][Number(length > 1)]}`)
    .join(', ');
}
