import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import type { SiteFolder } from './site-folder.ts';

const lockName = '.demyst/lock';

/** Keeps two migrations out of one site. A lock whose process has died is taken over. */
export function withLock<Result>(site: SiteFolder, action: () => Result): Result {
  const file = site.locate(lockName);
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    if (!tryLock(file)) {
      const holder = Number(readFileSync(file, 'utf8'));
      if (!isRunning(holder)) rmSync(file);
      if (!tryLock(file)) {
        const reason = `Process ${holder} is migrating into this site.`;
        throw new Diagnostic('site-locked', reason, { file: site.show(lockName) });
      }
    }
  } catch (error) {
    throw error instanceof Diagnostic ? error : site.cannotWrite('.', describeSystemError(error));
  }
  try {
    return action();
  } finally {
    rmSync(file, { force: true });
  }
}

function tryLock(file: string): boolean {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function isRunning(pid: number): boolean {
  // In a container, each run may get the id that the killed one had.
  if (!Number.isInteger(pid) || pid <= 0 || pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
