import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Node's arguments for the built CLI, or for its source when DEMYST_FROM_SOURCE is set. */
export const cliArguments = process.env.DEMYST_FROM_SOURCE
  ? [
      '--import',
      pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
      path.join(root, 'tools/cli/main.ts'),
    ]
  : [path.join(root, 'dist/bin/demyst.js')];

export function demyst(args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...cliArguments, ...args], {
    maxBuffer: 2 ** 28,
    ...options,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
