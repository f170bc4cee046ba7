import { Diagnostic, type RuleId } from '../../diagnostics/index.ts';
import { normalizeText } from '../../io/decode.ts';
import { findConflicts, mergeText } from './merge.ts';
import { mergeOldSite, mergeRules } from './merge-lists.ts';
import { isPage } from './references.ts';
import {
  matchesSnapshot,
  type Snapshot,
  sameSnapshot,
  snapshotOf,
  textOf,
  withLineEndsOf,
} from './snapshot.ts';
import { mergeAroundRegions } from './synced-regions.ts';

export type Outcome = 'written' | 'unchanged' | 'merged' | 'conflicts' | 'removed' | 'kept' | 'refused';

export interface Decision {
  outcome: Outcome;
  /** What to write, if anything. */
  contents?: string | Uint8Array;
  /** The merge base for the next run, if any. */
  base: Snapshot | undefined;
  diagnostics?: Diagnostic[];
}

export interface Sides {
  /** The file's name in messages. */
  file: string;
  base: Snapshot | undefined;
  onDisk: Uint8Array | undefined;
  generated: string | Uint8Array;
}

/** Decides what becomes of one generated file. */
export function reconcile({ file, base, onDisk, generated }: Sides, force: boolean): Decision {
  const next = snapshotOf(generated);
  const written: Decision = { outcome: 'written', contents: generated, base: next };
  const sourceChanged = !base || !sameSnapshot(base, next);
  const report = (ruleId: RuleId, reason: string, remedy?: string): Diagnostic[] => [
    new Diagnostic(ruleId, reason, { file, remedy }),
  ];
  const marked = (lines: number[], reason: string): Diagnostic[] =>
    lines.map((line) => new Diagnostic('merge-conflict', reason, { file, line }));

  if (!onDisk) {
    if (!base || force) return written;
    if (!sourceChanged) {
      const diagnostics = report('output-deleted', 'This file was deleted from the site, and stays deleted.');
      return { outcome: 'kept', base, diagnostics };
    }
    const reason = 'This file was deleted from the site but changed in the source, so it was written again.';
    const remedy = 'Keep it, or take what you need from it and delete it again.';
    return { ...written, outcome: 'conflicts', diagnostics: report('merge-conflict', reason, remedy) };
  }
  if (matchesSnapshot(onDisk, next)) return { outcome: 'unchanged', base: next };
  if (!base) {
    if (force) return written;
    const reason = 'This file differs from the migration and has no merge base, so it was left as it is.';
    return { outcome: 'refused', base, diagnostics: report('output-exists', reason) };
  }
  if (matchesSnapshot(onDisk, base)) return written;

  const edited = textOf(onDisk);
  if (edited === undefined || !('text' in base) || !('text' in next)) {
    if (!sourceChanged) return { outcome: 'kept', base };
    const reason = 'Both the site and the source changed this file, which cannot be merged as text.';
    const remedy = "The site's file was kept. Delete it and pass --force to take the source's.";
    return { outcome: 'conflicts', base: next, diagnostics: report('merge-conflict', reason, remedy) };
  }

  // Markers are not merged into markers: the source's changes wait until these are resolved.
  const unresolved = findConflicts(edited);
  if (unresolved.length > findConflicts(base.text).length) {
    const diagnostics = marked(unresolved, 'A conflict from an earlier run is not resolved yet.');
    return { outcome: 'conflicts', base, diagnostics };
  }
  if (!sourceChanged) return { outcome: 'kept', base };

  const { text, conflicts } = mergerFor(file)(normalizeText(base.text), edited, normalizeText(next.text));
  if (text === edited) return { outcome: 'kept', base: next };
  return {
    outcome: conflicts.length > 0 ? 'conflicts' : 'merged',
    contents: withLineEndsOf(onDisk, text),
    base: next,
    diagnostics: marked(conflicts, 'Both the site and the source changed these lines.'),
  };
}

function mergerFor(file: string): typeof mergeText {
  if (isPage(file)) return mergeAroundRegions;
  if (/(^|\/)_redirects$/.test(file)) return mergeRules;
  return file.endsWith('old-site.json') ? mergeOldSite : mergeText;
}

/** Decides what becomes of a file that was generated last time, and is not any more. */
export function reconcileDropped({ file, base, onDisk }: Omit<Sides, 'generated'>): Decision | undefined {
  if (!onDisk || !base) return undefined;
  if (matchesSnapshot(onDisk, base)) return { outcome: 'removed', base: undefined };
  return keepOrphan(file, base, 'it was edited');
}

export function keepOrphan(file: string, base: Snapshot | undefined, cause: string): Decision {
  const reason = `This file is no longer in the source, but was kept because ${cause}.`;
  return { outcome: 'kept', base, diagnostics: [new Diagnostic('output-orphaned', reason, { file })] };
}
