import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { Diagnostic } from '../../diagnostics/index.ts';
import { packageRoot } from '../../io/package-root.ts';
import { findRepositoryRoot, isInside, toPosix } from '../../io/paths.ts';
import type { ListedObject } from '../inventory.ts';
import { isSmall, mirrorFolder } from './mirror.ts';

export interface SphinxRun {
  python: string;
  docsFolder: string;
  /** The folder whose files the manual may use. By default, its repository. */
  root?: string | undefined;
  /** Sphinx's `-c`, `-D` and `-t`. */
  confFolder: string;
  overrides: Record<string, string>;
  tags: readonly string[];
  /** The directives that demyst converts by itself. */
  directives: string[];
  /** What an earlier migration listed. A page of it whose source is gone can still be linked to. */
  migrated?: ListedObject[] | undefined;
  /** Folders in which Python looks for modules first. */
  importFrom?: string[] | undefined;
  onProgress?: ((progress: { step: string; done: number; total: number }) => void) | undefined;
  signal?: AbortSignal | undefined;
}

interface Failure {
  lacksSphinx?: boolean;
  message?: string;
  line?: number | null;
}

const progressMark = '\u001edemyst ';

/** Runs the project's Sphinx on a copy of its docs, and returns the text of the record. */
export async function runSphinx(run: SphinxRun): Promise<string> {
  const scratch = await realpath(await mkdtemp(path.join(tmpdir(), 'demyst-sphinx-')));
  try {
    const [original, confFolder] = await Promise.all([realpath(run.docsFolder), realpath(run.confFolder)]);
    const root = rootOf(original, confFolder, run.root && (await realpath(run.root).catch(() => undefined)));
    const mirror = path.join(scratch, 'project', path.basename(root));
    const inMirror = (folder: string): string => path.join(mirror, path.relative(root, folder));
    // conf.py may also write beside the docs folder, as Doxygen does.
    const repository = findRepositoryRoot(original);
    const copiesAll = repository && (await isSmall(repository).catch(() => false));
    await mirrorFolder(root, mirror, [copiesAll ? repository : original, confFolder]);
    const source = inMirror(original);
    const gone = await standInForMissingPages(source, run.migrated ?? []);
    const { overrides, tags, directives } = run;
    const request = { original, root, mirror, scratch, source, overrides, tags, directives, ...gone };
    const requestFile = path.join(scratch, 'request.json');
    await writeFile(requestFile, JSON.stringify({ ...request, confFolder: inMirror(confFolder) }));
    const complaint = await runPython(run, requestFile, inMirror(confFolder));
    const written = (name: string): Promise<string | undefined> =>
      readFile(path.join(scratch, name), 'utf8').catch(() => undefined);
    const record = await written('record.json');
    if (record) return record;
    const failure: Failure = JSON.parse((await written('failure.json')) ?? '{}');
    throw explain(failure, complaint, run, (text) => text.replaceAll(mirror, root));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Far enough up for the paths by which a manual reaches its project. */
function rootOf(docsFolder: string, confFolder: string, given: string | undefined): string {
  let root = findRepositoryRoot(docsFolder) ?? path.resolve(docsFolder, '../../..');
  if (given && isInside(given, root)) root = given;
  while (!isInside(root, confFolder) && root !== path.dirname(root)) root = path.dirname(root);
  return root;
}

/** Gives each migrated page whose source is gone a page with its title, and returns its objects by name. */
async function standInForMissingPages(
  source: string,
  objects: ListedObject[],
): Promise<{ standIns: string[]; migrated: Record<string, ListedObject[]> }> {
  const gone = new Set<string>();
  for (const { name, title } of objects.filter(({ type }) => type === 'std:doc')) {
    const stem = path.join(source, name);
    if (
      !isInside(source, stem) ||
      ['.rst', '.md', '.ipynb', '.txt'].some((suffix) => existsSync(stem + suffix))
    )
      continue;
    gone.add(name);
    const words = (title || name).replace(/[^\p{L}\p{N} ]/gu, '\\$&');
    await mkdir(path.dirname(stem), { recursive: true });
    await writeFile(`${stem}.rst`, `:orphan:\n\n${words}\n${'='.repeat(2 * words.length)}\n`);
  }
  const byName: Record<string, ListedObject[]> = Object.create(null);
  for (const object of objects.filter(({ page }) => gone.has(page)))
    byName[object.name] = [...(byName[object.name] ?? []), object];
  return { standIns: [...gone], migrated: byName };
}

/** Returns the last thing that Python complained of. */
function runPython(
  { python, importFrom = [], onProgress, signal }: SphinxRun,
  request: string,
  cwd: string,
): Promise<string> {
  const script = path.join(packageRoot(), 'tools/sphinx/python/record_manual.py');
  const { PYTHONPATH, PATH = '' } = process.env;
  const env = {
    ...process.env,
    // An environment's own programs, such as `dot` and `pandoc`, are beside its Python.
    PATH: path.isAbsolute(python) ? path.dirname(python) + path.delimiter + PATH : PATH,
    PYTHONPATH: [...importFrom, ...(PYTHONPATH ? PYTHONPATH.split(path.delimiter) : [])]
      .map((entry) => path.resolve(entry))
      .join(path.delimiter),
    PYTHONDONTWRITEBYTECODE: '1',
    PYTHONHASHSEED: '0',
  };
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const child = spawn(python, [script, request], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    // Sphinx has nothing to save, and an extension may ignore a gentler signal.
    const stop = (): boolean => child.kill('SIGKILL');
    signal?.addEventListener('abort', stop);
    let complaint = '';
    createInterface(child.stdout).on('line', (line) => {
      if (line.startsWith(progressMark)) onProgress?.(JSON.parse(line.slice(progressMark.length)));
    });
    createInterface(child.stderr).on('line', (line) => {
      if (process.env.DEMYST_DEBUG) console.error(line);
      complaint = line.trim() || complaint;
    });
    child.on('error', (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'ENOENT' ? 'there is no such program' : error.message;
      reject(new Diagnostic('sphinx-missing', `Cannot run ${python}: ${cause}.`));
    });
    // A program that an extension started may hold the pipes open for longer.
    child.on('exit', (_code, killedBy) => {
      signal?.removeEventListener('abort', stop);
      setTimeout(() => {
        for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
        if (signal?.aborted) reject(signal.reason);
        else resolve(killedBy ? `it was ended by ${killedBy}` : complaint);
      }, 20);
    });
  });
}

function explain(
  { lacksSphinx, message, line }: Failure,
  complaint: string,
  { python, confFolder }: SphinxRun,
  inProject: (text: string) => string,
): Diagnostic {
  if (lacksSphinx) return new Diagnostic('sphinx-missing', `${python} has no Sphinx.`);
  const cause = inProject(message ?? (complaint || 'it stopped, and gave no reason'))
    .replace(/\s+/g, ' ')
    .trim();
  const file = toPosix(path.join(confFolder, 'conf.py'));
  const lacksPackage = /Could not import extension|No module named|no theme named/.test(cause);
  return new Diagnostic('sphinx-failed', `${line ? 'conf.py' : 'Sphinx'} failed: ${cause}`, {
    file,
    line: line ?? undefined,
    remedy: lacksPackage
      ? `Install it for ${python}, or name the Python that builds your docs with --python.`
      : undefined,
  });
}
