import { UsageError } from '../../diagnostics/index.ts';
import { compareVersions, isNumberedVersion } from '../../io/version-order.ts';
import { type Entry, entriesOf, entryKey, type Reference, type Span } from '../model.ts';
import { differences } from './differences.ts';

export interface Snapshot {
  version: string;
  references: Reference[];
}

export type ChangeKind = 'added' | 'changed' | 'deprecated' | 'removed';

export interface Change {
  kind: ChangeKind;
  version: string;
  /** The entry as it is today, or as it last was. */
  entry: Entry;
  /** What changed, in sentences. */
  notes: Span[];
}

export interface History {
  /** The earliest version known, about which nothing can be said. */
  baseline: string;
  /** The later versions, oldest first. */
  versions: string[];
  changes: Change[];
}

/** Puts versions such as 24.10 and 25.04 in order. Other names stay in the order given. */
export function inVersionOrder(snapshots: Snapshot[]): Snapshot[] {
  if (!snapshots.every(({ version }) => isNumberedVersion(version))) return snapshots;
  return snapshots.toSorted((a, b) => compareVersions(a.version, b.version));
}

/** A file of another kind would make every entry new, and hide the slip. */
export function refuseUnrelated({ version, references }: Snapshot, current: Reference[]): void {
  const formats = new Set(current.map(({ format }) => format));
  const keys = new Set(current.flatMap(entriesOf).map(entryKey));
  const isRelated = (one: Reference): boolean =>
    formats.has(one.format) || entriesOf(one).some((entry) => keys.has(entryKey(entry)));
  if (references.some(isRelated)) return;
  throw new UsageError(
    `The schema of version ${version} is of another kind than the input, and has no name in common with it.`,
  );
}

/** What happened to a reference's entries from each snapshot to the next, and from the last to today. */
export function historyOf(
  reference: Reference,
  version: string,
  earlier: Snapshot[],
  siblings: Reference[],
): History {
  const today = indexOf(reference);
  const states = [
    ...earlier.map((snapshot) => ({
      ...snapshot,
      entries: indexOf(counterpart(reference, siblings, snapshot.references)),
    })),
    { version, entries: today },
  ];
  const changes = states.slice(1).flatMap(({ version, entries }, index) => {
    const before = states[index]?.entries ?? new Map<string, Entry>();
    const record = (kind: ChangeKind, entry: Entry, notes: Span[] = []): Change => ({
      kind,
      version,
      entry: today.get(entryKey(entry)) ?? entry,
      notes,
    });
    const removed = [...before]
      .filter(([key]) => !entries.has(key))
      .map(([, entry]) => record('removed', entry));
    const others = [...entries].flatMap(([key, entry]) => {
      const old = before.get(key);
      const notes = old
        ? differences(old, entry).flatMap((sentence, at) => (at ? [' ', ...sentence] : sentence))
        : [];
      return [
        ...(old ? [] : [record('added', entry)]),
        ...(notes.length > 0 ? [record('changed', entry, notes)] : []),
        ...(entry.deprecated && !old?.deprecated ? [record('deprecated', entry)] : []),
      ];
    });
    return [...others, ...removed];
  });
  return {
    baseline: states[0]?.version ?? version,
    versions: states.slice(1).map((state) => state.version),
    changes,
  };
}

function indexOf(reference: Reference | undefined): Map<string, Entry> {
  // A scope has an entry only while it has a description, so its coming and going is no news.
  const entries = reference ? entriesOf(reference).filter(({ kind }) => kind !== 'scope') : [];
  return new Map(entries.map((entry) => [entryKey(entry), entry]));
}

/** The earlier self of one of several references: titles and file names change, so most names in common decides. */
function counterpart(
  reference: Reference,
  siblings: Reference[],
  candidates: Reference[],
): Reference | undefined {
  if (siblings.length === 1 && candidates.length === 1) return candidates[0];
  const closest = (to: Reference, among: Reference[]): Reference | undefined => {
    const keys = indexOf(to);
    const score = (other: Reference): number =>
      (other.title === to.title ? keys.size + 1 : 0) +
      entriesOf(other).filter((entry) => keys.has(entryKey(entry))).length;
    return among.filter((other) => score(other) > 0).sort((a, b) => score(b) - score(a))[0];
  };
  const found = closest(reference, candidates);
  return found && closest(found, siblings) === reference ? found : undefined;
}
