import { constants, existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, readdir, readlink, stat, symlink } from 'node:fs/promises';
import path from 'node:path';
import { isInside } from '../../io/paths.ts';

/** Large, and no part of the manual's sources. */
const isLinked = (folder: string): boolean =>
  /^(?:\.git|\.tox|\.nox|node_modules)$/.test(path.basename(folder)) ||
  ['pyvenv.cfg', 'conda-meta', 'docusaurus.config.js'].some((marker) =>
    existsSync(path.join(folder, marker)),
  );

/**
 * Lays out `root` again at `target`, for a Sphinx that may write among its sources, as autosummary does.
 * The `copied` folders are copies, and all around them are links, so that paths such as `../README.md` still hold.
 */
export async function mirrorFolder(root: string, target: string, copied: string[]): Promise<void> {
  await mkdir(target, { recursive: true });
  const isCopy = copied.some((folder) => isInside(folder, root));
  for (const entry of await readdir(root, { withFileTypes: true })) {
    const [from, to] = [path.join(root, entry.name), path.join(target, entry.name)];
    const leadsToCopy = copied.some((folder) => isInside(from, folder));
    if (isInside(from, target) && !leadsToCopy) continue;
    if (entry.isDirectory() && isCopy && entry.name === '_build' && !leadsToCopy) continue;
    if (entry.isDirectory() && (leadsToCopy || (isCopy && !isLinked(from))))
      await mirrorFolder(from, to, copied);
    else if (entry.isFile() && (isCopy || process.platform === 'win32')) await copyWritable(from, to);
    else await symlink(isCopy && entry.isSymbolicLink() ? await readlink(from) : from, to, 'junction');
  }
}

const mostToCopy = { files: 10_000, bytes: 200_000_000 };

/** Whether all of a folder is quick to copy. */
export async function isSmall(folder: string, spent = { files: 0, bytes: 0 }): Promise<boolean> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory() && !isLinked(file) && entry.name !== '_build' && !(await isSmall(file, spent)))
      return false;
    if (entry.isFile()) spent.bytes += (await stat(file)).size;
    if (++spent.files > mostToCopy.files || spent.bytes > mostToCopy.bytes) return false;
  }
  return true;
}

async function copyWritable(from: string, to: string): Promise<void> {
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  await chmod(to, (await stat(to)).mode | 0o200);
}
