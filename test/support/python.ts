import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { sharedFolder } from './shared.ts';

const output = (command: string, ...args: string[]) => {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
};

/** The Python that has the packages which the corpora document. Its first use installs it, with micromamba. */
export const corpusPython = () => output(path.join(sharedFolder, 'yardstick/sphinx-env'));

/** Each Python here that has Sphinx and MyST-Parser, by its version of Sphinx. */
export function sphinxPythons(): [version: string, python: string][] {
  const candidates = [
    corpusPython(),
    ...(process.env.DEMYST_PYTHONS?.split(path.delimiter) ?? []),
    'python3',
    '/usr/bin/python3',
  ];
  const found = candidates.flatMap((python) => {
    const version = python && output(python, '-Bc', 'import myst_parser, sphinx; print(sphinx.__version__)');
    return version ? [[version, python] as const] : [];
  });
  return [...new Map(found)];
}

/** The name of a skipped test, which the last lines of a run repeat. */
export const needsPython =
  'needs a Python with Sphinx: `pip install sphinx myst-parser`, or name one in DEMYST_PYTHONS';
