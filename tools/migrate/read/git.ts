import { spawnSync } from 'node:child_process';

/** The files below a folder that git could bring back as they are, relative to it. */
export function committedFiles(folder: string): Set<string> {
  const list = (...args: string[]): string[] | undefined => {
    const { status, stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
    return status === 0 ? stdout.split('\0') : undefined;
  };
  const changed = list('diff', 'HEAD', '--name-only', '--no-renames', '--relative', '-z');
  const files = new Set(changed && list('ls-tree', '-r', '--name-only', '-z', 'HEAD'));
  for (const file of changed ?? []) files.delete(file);
  return files;
}
