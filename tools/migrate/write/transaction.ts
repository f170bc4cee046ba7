// The files and their merge base must change together, though a process can die between any two steps.
// So every new file is first staged in .demyst/pending/, and then the next base beside them. Only then
// is each file renamed into place, and last the base. After a kill, a file that is still staged keeps
// its old base and any other takes the next one, whatever was edited in the meantime.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import type { OutputFile } from '../assemble/plan.ts';
import { type Base, type Generated, printBase, readBase } from './base.ts';
import { isPage } from './references.ts';
import type { SiteFolder } from './site-folder.ts';
import { digestOf } from './snapshot.ts';

export interface Write extends OutputFile {
  /** It holds edits that exist nowhere else, so it must reach the disk before it replaces them. */
  holdsEdits?: boolean;
}

const baseName = '.demyst/base.json';
const pendingName = '.demyst/pending';
const nextBaseName = `${pendingName}/base.json`;

/** The base that is true of the files as they are, even after an interrupted run. */
export function loadBase(site: SiteFolder): Base {
  const last: Base = readBase(site.locate(baseName), site.show(baseName)) ?? new Map();
  const next = readBase(site.locate(nextBaseName), site.show(nextBaseName));
  for (const [version, files] of next ?? []) {
    const before: Generated = last.get(version) ?? new Map();
    const staged = [...files.keys()].filter((name) => existsSync(stagedPath(site, name)));
    for (const name of staged) {
      const snapshot = before.get(name);
      if (snapshot) files.set(name, snapshot);
      else files.delete(name);
    }
    for (const [name, snapshot] of before) {
      // A file that was moved and is still staged will be found again by the base of its old place.
      const mayHaveMoved = staged.some((other) => !before.has(other)) && isPage(name);
      if (!files.has(name) && (mayHaveMoved || existsSync(path.join(site.root, name))))
        files.set(name, snapshot);
    }
  }
  return next ?? last;
}

/** Saves what `loadBase` worked out, and clears away the interrupted run. */
export function settleInterruptedRun(site: SiteFolder, base: Base): void {
  attempt(site, baseName, () => {
    if (existsSync(site.locate(nextBaseName))) {
      writeAtomic(site.locate(baseName), printBase(base));
      // First, since without its staged files it would claim that they had all been put in place.
      rmSync(site.locate(nextBaseName));
    }
    rmSync(site.locate(pendingName), { recursive: true, force: true });
  });
}

export interface Changes {
  writes: Write[];
  /** Each is made before its file is written, so that the edits in it are on disk throughout. */
  moves: [from: string, to: string][];
  removals: string[];
}

export function commit(site: SiteFolder, { writes, moves, removals }: Changes, base: Base): void {
  const baseText = printBase(base);
  if (writes.length + removals.length === 0 && site.read(baseName)?.toString() === baseText) return;
  const pending = site.locate(pendingName);
  try {
    attempt(site, pendingName, () => mkdirSync(pending));
    for (const write of writes) attempt(site, write.path, () => stage(site, write));
    attempt(site, baseName, () => writeAtomic(site.locate(nextBaseName), baseText));
  } catch (error) {
    rmSync(pending, { recursive: true, force: true });
    throw error;
  }

  for (const name of removals) attempt(site, name, () => remove(site, name));
  for (const [from, to] of moves) {
    attempt(site, to, () => {
      mkdirSync(path.dirname(site.locate(to)), { recursive: true });
      move(site.locate(from), site.locate(to));
      removeEmptyFolders(site, path.posix.dirname(from));
    });
  }
  const folders = new Set<string>();
  for (const { path: name } of writes) {
    attempt(site, name, () => {
      const folder = path.dirname(site.locate(name));
      if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
      folders.add(folder);
      move(stagedPath(site, name), site.locate(name));
    });
  }
  attempt(site, baseName, () => {
    renameSync(site.locate(nextBaseName), site.locate(baseName));
    rmdirSync(pending);
  });
}

function stagedPath(site: SiteFolder, name: string): string {
  return path.join(site.locate(pendingName), digestOf(name));
}

function stage(site: SiteFolder, { path: name, contents, holdsEdits = false }: Write): void {
  const staged = stagedPath(site, name);
  writeFileSync(staged, contents, { flush: holdsEdits });
  const replaced = statSync(site.locate(name), { throwIfNoEntry: false });
  if (replaced) chmodSync(staged, replaced.mode);
}

function move(staged: string, file: string): void {
  try {
    renameSync(staged, file);
  } catch (error) {
    // A folder of the site may be a volume of its own.
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    writeAtomic(file, readFileSync(staged));
    rmSync(staged);
  }
}

function remove(site: SiteFolder, name: string): void {
  // The name itself goes, not the target of a link that has taken its place.
  rmSync(path.join(site.locate(path.posix.dirname(name)), path.posix.basename(name)), { force: true });
  removeEmptyFolders(site, path.posix.dirname(name));
}

function removeEmptyFolders(site: SiteFolder, name: string): void {
  let folder = site.locate(name);
  for (; folder !== site.root && readdirSync(folder).length === 0; folder = path.dirname(folder)) {
    rmdirSync(folder);
  }
}

function attempt(site: SiteFolder, name: string, action: () => unknown): void {
  try {
    action();
  } catch (error) {
    throw error instanceof Diagnostic ? error : site.cannotWrite(name, describeSystemError(error));
  }
}
