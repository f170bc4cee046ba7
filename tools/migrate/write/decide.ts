import { Diagnostic } from '../../diagnostics/index.ts';
import type { OutputFile } from '../assemble/plan.ts';
import { type Base, currentVersion, type Generated } from './base.ts';
import { type Decision, reconcile, reconcileDropped } from './reconcile.ts';
import type { SiteFolder } from './site-folder.ts';
import { matchesSnapshot, type Snapshot, snapshotOf } from './snapshot.ts';

export interface Run {
  site: SiteFolder;
  /** Reads a file of the site as it will be once moves are made. */
  read(name: string): Uint8Array | undefined;
  base: Base;
  /** The merge base of the files to decide on. */
  last: Generated;
  version: string;
  force: boolean;
}

/** Decides, without writing, what becomes of each file that this run or the last one generated. */
export function decideFiles(files: OutputFile[], run: Run): Map<string, Decision> {
  const { site, read, last, version, force } = run;
  const decisions = new Map<string, Decision>();
  const decide = (name: string, how: () => Decision | undefined): void => {
    try {
      const decision = how();
      if (decision) decisions.set(name, decision);
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      decisions.set(name, { outcome: 'refused', base: last.get(name), diagnostics: [error] });
    }
  };

  const planned = new Set(files.map((file) => file.path));
  const removedByLowerCase = new Map<string, string>();
  for (const [name, snapshot] of last) {
    if (planned.has(name) || baseInOtherVersion(name, run)) continue;
    decide(name, () => reconcileDropped({ file: site.show(name), base: snapshot, onDisk: read(name) }));
    if (decisions.get(name)?.outcome === 'removed') removedByLowerCase.set(name.toLowerCase(), name);
  }

  for (const { path: name, contents: generated } of files) {
    decide(name, () => {
      const file = site.show(name);
      const oldSpelling = removedByLowerCase.get(name.toLowerCase());
      const onDisk = oldSpelling && site.isSameFile(oldSpelling, name) ? undefined : read(name);
      // An owner who deploys to GitHub Pages has made these already.
      if (onDisk && !last.has(name) && /^static\/(\.nojekyll|CNAME)$/.test(name)) return undefined;
      const shared = baseInOtherVersion(name, run);
      if (onDisk && shared && version !== currentVersion) return shareStatic(file, onDisk, generated);
      return reconcile({ file, base: last.get(name) ?? (onDisk && shared), onDisk, generated }, force);
    });
  }
  return decisions;
}

/** Only files under static/ can belong to several versions. */
function baseInOtherVersion(name: string, { base, version }: Run): Snapshot | undefined {
  for (const [other, files] of base) if (other !== version && files.has(name)) return files.get(name);
  return undefined;
}

function shareStatic(file: string, onDisk: Uint8Array, generated: OutputFile['contents']): Decision {
  const base = snapshotOf(generated);
  if (matchesSnapshot(onDisk, base)) return { outcome: 'unchanged', base };
  const reason = "This release's file differs from the one that the site has, which was kept.";
  return { outcome: 'kept', base, diagnostics: [new Diagnostic('output-shared', reason, { file })] };
}
