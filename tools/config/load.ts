import { existsSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, UsageError } from '../diagnostics/index.ts';
import { findRepositoryRoot } from '../io/paths.ts';
import { readText } from '../io/read-text.ts';
import type { Config } from '../migrate/config.ts';
import { limits } from '../migrate/read/limits.ts';
import * as authoring from './authoring.ts';

const names = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((suffix) => `demyst.config.${suffix}`);

/** Looks in the working folder, then in the docs folder, then above that as far as its repository goes. */
export function findConfig(docsFolder: string): string | undefined {
  const top = findRepositoryRoot(docsFolder) ?? path.resolve(docsFolder);
  const folders = [process.cwd(), path.resolve(docsFolder)];
  while (folders.at(-1) !== top) folders.push(path.dirname(folders.at(-1) as string));
  return folders
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find((file) => existsSync(file));
}

/** Reads and checks a config file. Its paths come back absolute. */
export async function loadConfig(file: string): Promise<Config> {
  const shown = path.relative(process.cwd(), file);
  let value: unknown;
  try {
    value = await evaluate(path.resolve(file), shown);
  } catch (error) {
    if (error instanceof Diagnostic) throw new UsageError(error.reason);
    const message = error instanceof Error ? error.message : String(error);
    throw new UsageError(`Cannot load ${shown}: ${message.split('\nRequire stack')[0]}`);
  }
  const { configProblems } = await import('./schema.ts');
  const problems = configProblems(value);
  if (problems.length > 0) throw new UsageError([`${shown} is not valid:`, ...problems].join('\n  '));

  const config = value as Config;
  const from = (relative: string): string => path.resolve(path.dirname(file), relative);
  const inventories = Object.entries(config.inventories ?? {}).map(([name, source]) => [
    name,
    typeof source === 'string' ? from(source) : { ...source, file: from(source.file) },
  ]);
  return {
    ...config,
    out: config.out && from(config.out),
    into: config.into && from(config.into),
    root: config.root && from(config.root),
    // A bare name is a program on the PATH.
    python: config.python && (/[/\\]|^\./.test(config.python) ? from(config.python) : config.python),
    sphinxConfDir: config.sphinxConfDir && from(config.sphinxConfDir),
    sphinxSave: config.sphinxSave && from(config.sphinxSave),
    sphinxLoad: config.sphinxLoad && from(config.sphinxLoad),
    inventories: config.inventories && Object.fromEntries(inventories),
  };
}

async function evaluate(file: string, shown: string): Promise<unknown> {
  const { text } = readText(file, limits.textBytes, shown);
  if (file.endsWith('.json')) return parseJson(text);
  const { createJiti } = await import('jiti');
  // `demyst` need not be installed beside the file, and nothing may be written there.
  const jiti = createJiti(file, {
    virtualModules: { demyst: authoring },
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
  });
  const exported = (await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true })) as {
    default?: unknown;
  };
  const isModule = /^\s*export\s/m.test(text);
  if (isModule && exported.default === undefined) throw new Error('it has no `export default`.');
  return isModule ? exported.default : (exported.default ?? exported);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (_: string, offset: string): string =>
      `on line ${text.slice(0, Number(offset)).split('\n').length}`;
    throw new Error((error as Error).message.replace(/at position (\d+).*/, lineAt));
  }
}
