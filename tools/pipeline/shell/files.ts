import type { FsStat, IFileSystem, InMemoryFs } from 'just-bash';
import { baseName, contains, parentOf, relative } from '../files/paths.ts';
import { exceeded } from '../limits.ts';
import { startOfTime } from '../stdlib/timestamp.ts';
import { binFolder, type ShellJob } from './job.ts';

const mostFiles = 20_000;
/** The shell would read these as empty files. */
export const endlessDevices = /^\/dev\/(?:zero|u?random)$/;

const commandStub = /^(?:\/usr)?\/bin\/[^/]+$/;

export interface TaskFiles extends IFileSystem {
  /** What the script asked for and the shell lacks, even where a redirection hid the complaint. */
  readonly lacking: { commands: Set<string>; devices: Set<string> };
}

/** One task's files. Their times are simulated, so that `ls -l` and `tar` give the same at every run. */
export function mountFiles(Base: typeof InMemoryFs, job: ShellJob, maxTotalBytes: number): TaskFiles {
  const mtime = new Date(startOfTime + job.now);
  // The shell writes two stubs for each of its commands as it starts, which is much of what a small task costs.
  const stubs = new Map<string, () => void>();
  const writeStub = (path: string): void => {
    const write = stubs.get(path);
    stubs.delete(path);
    write?.();
  };
  const files = new (class extends Base {
    readonly lacking = { commands: new Set<string>(), devices: new Set<string>() };

    override writeFileSync(...args: Parameters<InMemoryFs['writeFileSync']>): void {
      if (commandStub.test(args[0])) stubs.set(args[0], () => super.writeFileSync(...args));
      else super.writeFileSync(...args);
    }

    override async exists(path: string): Promise<boolean> {
      writeStub(path);
      const found = await super.exists(path);
      // A search for a command gets as far as the bin folder only if the shell has none of that name.
      if (found) this.lacking.commands.delete(baseName(path));
      else if (parentOf(path) === binFolder) this.lacking.commands.add(baseName(path));
      return found;
    }

    override readFileBuffer(path: string): Promise<Uint8Array> {
      writeStub(path);
      if (endlessDevices.test(path)) this.lacking.devices.add(path);
      return super.readFileBuffer(path);
    }

    override async writeFile(...args: Parameters<InMemoryFs['writeFile']>): Promise<void> {
      await this.checkFolderOf(args[0]);
      return super.writeFile(...args);
    }

    override async appendFile(...args: Parameters<InMemoryFs['appendFile']>): Promise<void> {
      await this.checkFolderOf(args[0]);
      return super.appendFile(...args);
    }

    /** Writing would make the missing folders, and so let pass a script that forgets `mkdir`. */
    async checkFolderOf(path: string): Promise<void> {
      if (!(await super.exists(parentOf(path))))
        throw new Error(`${relative(job.workDir, path)}: No such file or directory`);
    }

    override async stat(path: string): Promise<FsStat> {
      writeStub(path);
      return { ...(await super.stat(path)), mtime };
    }

    override async lstat(path: string): Promise<FsStat> {
      return { ...(await super.lstat(path)), mtime };
    }
  })({}, { maxTotalBytes });
  for (const folder of [job.workDir, '/tmp']) files.mkdirSync(folder, { recursive: true });
  for (const [path, bytes] of job.files) {
    if (bytes) files.writeFileSync(path, bytes, undefined, { mode: 0o755 });
    else files.mkdirSync(path, { recursive: true });
  }
  return files;
}

/** The staged inputs that the script deleted or renamed. */
export async function removedFiles(fs: IFileSystem, job: ShellJob): Promise<string[]> {
  const removed: string[] = [];
  for (const path of job.files.keys()) {
    if (contains(job.workDir, path) && !(await fs.exists(path)))
      removed.push(path.slice(job.workDir.length + 1));
  }
  return removed;
}

export function sameBytes(left: Uint8Array, right: Uint8Array | null | undefined): boolean {
  return (
    left === right || (left.length === right?.length && left.every((byte, index) => byte === right[index]))
  );
}

/** A link counts as what it points to, and one that dangles or loops as nothing. */
export async function changedFiles(fs: IFileSystem, job: ShellJob): Promise<Map<string, Uint8Array | null>> {
  const changed = new Map<string, Uint8Array | null>();
  const visit = async (folder: string, ancestors: string[]): Promise<void> => {
    for (const entry of await fs.readdir(folder).catch(() => [])) {
      const path = `${folder}/${entry}`;
      const name = path.slice(job.workDir.length + 1);
      const real = await fs.realpath(path).catch(() => undefined);
      if (real === undefined || ancestors.some((ancestor) => contains(real, ancestor))) continue;
      const bytes = (await fs.stat(real)).isDirectory ? null : await fs.readFileBuffer(real);
      if (bytes ? !sameBytes(bytes, job.files.get(path)) : !job.files.has(path)) changed.set(name, bytes);
      if (changed.size > mostFiles) exceeded(`A task wrote over ${mostFiles} files.`);
      if (!bytes) await visit(path, [...ancestors, real]);
    }
  };
  await visit(job.workDir, [job.workDir]);
  return changed;
}
