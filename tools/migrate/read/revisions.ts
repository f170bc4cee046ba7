import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../diagnostics/index.ts';
import { findRepositoryRoot, realPathOf, toPosix } from '../../io/paths.ts';

/** The history of a folder, which need no longer exist. Nothing here touches the work tree or the index. */
export class Revisions {
  readonly top: string;
  /** The folder's path in the repository. */
  readonly folder: string;

  constructor(folder: string) {
    const top = findRepositoryRoot(realPathOf(folder));
    if (!top)
      throw new UsageError(
        `${folder} is in no git repository. Name the manual's folder as it was in your clone.`,
      );
    this.top = top;
    this.folder = toPosix(path.relative(top, realPathOf(folder))) || '.';
  }

  /** The two commits between which a branch made its changes. One commit stands for its own changes. */
  endsOf(range: string): [from: string, to: string] {
    const [first = '', second, ...more] = range.split(/\.{2,3}/);
    if (more.length > 0 || !range)
      throw new UsageError(`"${range}" is not a range. Write FROM..TO, such as main..my-branch.`);
    const to = this.#commit((second ?? first) || 'HEAD');
    const start = this.#commit(second === undefined ? `${first}^` : first || 'HEAD');
    // FROM may have gone on since the branch left it, and may have deleted the manual.
    const fork = this.#git(['merge-base', start, to]);
    if (!fork.ok)
      throw new UsageError(
        `The ends of ${range} have no commit in common. In a shallow clone, run git fetch --unshallow.`,
      );
    return [fork.output, to];
  }

  /** Writes out a whole commit, since pages include files from all over a repository. Returns the folder's copy. */
  export(commit: string, destination: string): string {
    mkdirSync(destination, { recursive: true });
    // Unlike `git archive`, this does not leave out what .gitattributes marks as export-ignore.
    const env = { GIT_INDEX_FILE: `${destination}.index` };
    const settings = ['-c', 'core.sparseCheckout=false', '-c', 'core.splitIndex=false'];
    for (const args of [
      ['read-tree', commit],
      ['checkout-index', '--all', `--prefix=${toPosix(destination)}/`],
    ]) {
      const { ok, complaint } = this.#git([...settings, ...args], env);
      if (!ok) throw new Error(`git cannot write out ${commit.slice(0, 10)}: ${complaint}`);
    }
    const copy = path.join(destination, this.folder);
    if (existsSync(copy)) return copy;
    throw new UsageError(
      `Commit ${commit.slice(0, 10)} has no folder ${this.folder}. Both ends must have the Sphinx manual, so port a branch before you merge the switch into it.`,
    );
  }

  #commit(name: string): string {
    const { ok, output, complaint } = this.#git([
      'rev-parse',
      '--verify',
      '--quiet',
      '--end-of-options',
      `${name}^{commit}`,
    ]);
    if (ok) return output;
    throw new UsageError(
      complaint
        ? `git cannot look up "${name}": ${complaint}`
        : `git knows no commit "${name}". Fetch it first.`,
    );
  }

  #git(args: string[], env: NodeJS.ProcessEnv = {}): { ok: boolean; output: string; complaint: string } {
    const options = { cwd: this.top, env: { ...process.env, ...env }, encoding: 'utf8' } as const;
    const { status, stdout, stderr, error } = spawnSync('git', args, options);
    return {
      ok: status === 0,
      output: stdout?.trim(),
      complaint: error?.message ?? stderr.trim().split('\n')[0] ?? '',
    };
  }
}
