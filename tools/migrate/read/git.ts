import { spawnSync } from 'node:child_process';
import { findRepositoryRoot } from '../../io/paths.ts';

/** Returns a test of the files below a folder: why git could not bring one back as it is, if it could not. */
export function whyUncommitted(folder: string): (file: string) => string | undefined {
  if (!findRepositoryRoot(folder)) return () => 'This file is in no git repository';
  const git = (...args: string[]): { ok: boolean; files: Set<string>; complaint: string } => {
    const { status, stdout, stderr } = spawnSync('git', args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const complaint = stderr?.trim().split('\n')[0] || 'it could not be run';
    return { ok: status === 0, files: new Set(stdout?.normalize().split('\0')), complaint };
  };
  const { ok, complaint } = git('rev-parse', '--git-dir');
  if (!ok) return () => `git cannot tell whether this file is committed (${complaint})`;
  const committed = git('ls-tree', '-r', '--name-only', '-z', 'HEAD');
  const changed = git('diff', 'HEAD', '--name-only', '--no-renames', '--relative', '-z');
  return (file) => {
    if (!committed.files.has(file.normalize())) return 'This file is uncommitted, being new or ignored';
    return changed.ok && !changed.files.has(file.normalize())
      ? undefined
      : 'This file has uncommitted changes';
  };
}
