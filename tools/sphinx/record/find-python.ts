import { existsSync } from 'node:fs';
import path from 'node:path';
import { findRepositoryRoot } from '../../io/paths.ts';

const isWindows = process.platform === 'win32';

function pythonIn(environment: string | undefined): string | undefined {
  const places = isWindows ? ['Scripts/python.exe', 'python.exe'] : ['bin/python'];
  return environment ? places.map((place) => path.resolve(environment, place)).find(existsSync) : undefined;
}

/** The docs folder and those above it, as far as its repository goes, and then the working folder. */
function foldersNear(docsFolder: string): string[] {
  const folders = [path.resolve(docsFolder)];
  const top = findRepositoryRoot(docsFolder) ?? path.resolve(docsFolder, '../..');
  for (let folder = folders[0] as string; folder !== top && folder !== path.dirname(folder); ) {
    folder = path.dirname(folder);
    folders.push(folder);
  }
  return [...folders, process.cwd()];
}

/** The one that was named, or the active environment's, or that of a `.venv` nearby, or the PATH's. */
export function findPython(docsFolder: string, named: string | undefined): string {
  const { PYTHON, VIRTUAL_ENV, CONDA_PREFIX, CONDA_DEFAULT_ENV } = process.env;
  const given = named || PYTHON;
  if (given) return pythonIn(given) ?? (/[/\\]/.test(given) ? path.resolve(given) : given);
  const nearby = foldersNear(docsFolder).flatMap((folder) =>
    ['.venv', 'venv'].map((name) => path.join(folder, name)),
  );
  // conda's base environment is active in every shell, by no one's choice.
  const chosenConda = CONDA_DEFAULT_ENV === 'base' ? undefined : CONDA_PREFIX;
  return (
    [VIRTUAL_ENV, chosenConda, ...nearby].map(pythonIn).find(Boolean) ?? (isWindows ? 'python' : 'python3')
  );
}
