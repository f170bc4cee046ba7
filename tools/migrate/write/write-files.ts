import { decideRun } from './decide-run.ts';
import type { Delivery } from './delivery.ts';
import { withLock } from './lock.ts';
import type { Decision } from './reconcile.ts';
import { SiteFolder } from './site-folder.ts';
import { textOf } from './snapshot.ts';
import { commit, loadBase, settleInterruptedRun, type Write } from './transaction.ts';
import type { FileChange, FileOptions, WriteResult } from './types.ts';

/** Brings the generated files of one docs version into a site, keeping the edits made there. */
export function writeFiles(delivery: Delivery, options: FileOptions): WriteResult {
  const { out, force = false, dryRun = false } = options;
  const site = new SiteFolder(out);

  const run = (): WriteResult => {
    const base = loadBase(site);
    const { decisions, moves, generated } = decideRun(delivery, site, base, force);
    const result = summarise(decisions);
    if (dryRun) return { ...result, changes: describeChanges(decisions, site) };

    const writes: Write[] = [...decisions].flatMap(([path, { outcome, contents }]) =>
      contents === undefined ? [] : { path, contents, holdsEdits: outcome !== 'written' },
    );
    const moved = new Set(moves.map(([from]) => from));
    const removals = result.removed.filter((path) => !moved.has(path));
    settleInterruptedRun(site, base);
    commit(site, { writes, moves, removals }, base.set(delivery.version, generated));
    return result;
  };
  return dryRun ? run() : withLock(site, run);
}

function sortedByPath(decisions: Map<string, Decision>): [string, Decision][] {
  return [...decisions].sort(([a], [b]) => (a < b ? -1 : 1));
}

function summarise(decisions: Map<string, Decision>): WriteResult {
  const result: WriteResult = {
    written: [],
    unchanged: [],
    merged: [],
    conflicts: [],
    removed: [],
    kept: [],
    refused: [],
    diagnostics: [],
    changes: [],
  };
  // One bad folder is the cause for every file in it, and is reported once.
  const seen = new Set<string>();
  for (const [path, { outcome, diagnostics = [] }] of sortedByPath(decisions)) {
    result[outcome].push(path);
    for (const diagnostic of diagnostics) {
      const key = `${diagnostic.file}:${diagnostic.line}:${diagnostic.ruleId}`;
      if (!seen.has(key)) result.diagnostics.push(diagnostic);
      seen.add(key);
    }
  }
  return result;
}

function describeChanges(decisions: Map<string, Decision>, site: SiteFolder): FileChange[] {
  return sortedByPath(decisions).flatMap(([path, { outcome, contents }]): FileChange[] => {
    if (contents === undefined && outcome !== 'removed') return [];
    const onDisk = site.read(path);
    const kind = outcome === 'removed' ? 'remove' : onDisk ? 'change' : 'add';
    const [oldText, newText] = [textOf(onDisk ?? ''), textOf(contents ?? '')];
    if (oldText === undefined || newText === undefined) {
      return [{ path, kind, binary: true, oldText: '', newText: '' }];
    }
    return [{ path, kind, binary: false, oldText, newText }];
  });
}
