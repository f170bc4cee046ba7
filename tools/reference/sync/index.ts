import { byPlace, Diagnostic } from '../../diagnostics/index.ts';
import { groupBy } from '../collections.ts';
import { type Drift, driftDiagnostics, driftOf, readHandWritten } from '../drift/index.ts';
import type { Change } from '../history/index.ts';
import type { TextFile } from '../input/page.ts';
import { limits } from '../limits.ts';
import { type Entry, type EntryKind, entriesOf, entryKinds, type Reference } from '../model.ts';
import { type Home, type Survey, survey } from './homes.ts';
import { missingEntries, withOutermost } from './missing.ts';
import { refreshRegions } from './refresh.ts';

export interface SyncSummary extends Drift {
  /** The entries that the pages document, with those that were added. */
  documented: number;
  /** The regions that were written, rewritten or removed, apart from those of added entries. */
  refreshed: number;
  added: { name: string; kind: EntryKind; file: string }[];
}

export interface SyncOptions {
  /** Names to leave alone. `*` stands for any characters. */
  ignore: string[];
  history: Map<Entry, Change[]>;
  /** `check` reports what is stale. Unless it is `write`, lines are those of the pages on disk. */
  mode: 'write' | 'dry-run' | 'check';
}

export interface SyncPlan {
  summary: SyncSummary;
  pages: { before: TextFile | undefined; after: TextFile }[];
}

/** Each level of a schema takes a round. */
const mostRounds = 2 * limits.schemaDepth;

/** Works out what the hand-written pages should hold. It writes nothing. */
export function planSync(
  references: Reference[],
  docs: string,
  { ignore, history, mode }: SyncOptions,
  diagnostics: Diagnostic[],
): SyncPlan {
  const isWanted = notAmong(ignore);
  const entries = references.flatMap(entriesOf);
  const homesIn = ({ homes }: Survey): Home[] => homes.filter(({ entry }) => isWanted(entry));
  const missingFrom = (state: Survey): Entry[] => missingEntries(state, entries).filter(isWanted);

  const original = survey(readHandWritten(docs, diagnostics), references);
  const documented = new Set(original.homes.map(({ entry }) => entry));
  const refreshed = new Set<Entry>();
  // Entries go in with empty regions, which are then filled like any other. One step may make a place for another,
  // so both repeat until the pages are at rest, and a second run finds nothing to do.
  let final = original;
  for (let round = 0; round < mostRounds; round++) {
    const grown = withOutermost(missingFrom(final), final, references);
    const { stale } = grown === final ? refreshRegions(homesIn(final), history) : { stale: [] };
    if (grown === final && stale.length === 0) break;
    for (const { home } of stale) if (documented.has(home.entry)) refreshed.add(home.entry);
    const edits = groupBy(stale, ({ page }) => page);
    const pages = grown.pages.map((page) => page.edited(edits.get(page)?.map(({ edit }) => edit) ?? []));
    final = stale.length > 0 ? survey(pages, references) : grown;
  }

  const shown = mode === 'write' ? final : original;
  const present = refreshRegions(homesIn(shown), history);
  const added = final.homes.filter(({ entry }) => !documented.has(entry));
  const drift = driftOf(
    missingFrom(final),
    shown.spots.map(({ mention }) => mention),
    entries,
  );
  drift.gone = drift.gone.filter(isWanted);
  diagnostics.push(
    ...[
      ...added.map((home) => additionReport(home, mode)),
      ...(mode === 'check' ? present.stale.map(({ home }) => stalenessReport(home)) : []),
    ].sort(byPlace),
    ...present.disagreements,
    ...driftDiagnostics(drift, docs),
  );

  return {
    summary: {
      ...drift,
      documented: final.homes.length,
      refreshed: refreshed.size,
      added: added.map(({ entry: { name, kind }, page }) => ({ name, kind, file: page.name })),
    },
    pages: final.pages.map((page, index) => ({ before: original.pages[index]?.source, after: page.source })),
  };
}

function notAmong(patterns: string[]): (named: { name: string }) => boolean {
  const sources = patterns.map((pattern) =>
    pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replaceAll('*', '.*'),
  );
  const ignored = new RegExp(`^(?:${sources.join('|')})$`);
  return ({ name }) => !ignored.test(name);
}

function additionReport({ entry, page, mention }: Home, mode: SyncOptions['mode']): Diagnostic {
  const subject = `The ${entryKinds[entry.kind][0]} "${entry.name}"`;
  const place = { file: page.name, line: mode === 'write' ? mention.line : undefined, subject: entry.name };
  if (mode === 'check') return new Diagnostic('reference-stale', `${subject} is missing.`, place);
  return new Diagnostic('sync-added', `${subject} ${mode === 'write' ? 'was' : 'would be'} added.`, place);
}

function stalenessReport({ entry, page, mention, region }: Home): Diagnostic {
  const reason = `The region of "${entry.name}" is ${region ? 'out of date' : 'missing'}.`;
  const line = region ? page.source.lineAt(region.start) : mention.line;
  return new Diagnostic('reference-stale', reason, { file: page.name, line, subject: entry.name });
}
