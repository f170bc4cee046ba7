import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { parseDocument, visit } from 'yaml';
import { UsageError } from '../../diagnostics/index.ts';
import { decodeText } from '../../io/decode.ts';
import type { Project } from '../../pipeline/index.ts';
import { readArguments } from './arguments.ts';
import { HostFiles, toEnginePath } from './host-files.ts';
import type { RunFlags } from './run.ts';

const runName = /^(?:last|[a-z]+_[a-z]+|[\da-f]{8}-[\da-f-]{27})$/;

function existingFile(file: string, what: string): string {
  if (!existsSync(file)) throw new UsageError(`There is no ${what} ${file}.`);
  if (!statSync(file).isFile()) throw new UsageError(`The ${what} ${file} is not a file.`);
  return file;
}

/** JSON is YAML too. What is wrong with the file is the engine's to report. */
function stringsIn(file: string): string[] {
  const strings: string[] = [];
  visit(parseDocument(decodeText(readFileSync(file))?.text ?? ''), {
    Scalar: (role, { value }) => {
      if (role !== 'key' && typeof value === 'string') strings.push(value);
    },
  });
  return strings;
}

export function readProject(words: string[], flags: RunFlags): Project & { files: HostFiles } {
  // As in Nextflow, the word after -resume names a run only if it looks like one. Otherwise it may be the script.
  const after = typeof flags.resume === 'string' ? flags.resume : undefined;
  const isRun = after === undefined || (runName.test(after) && !existsSync(after));
  const { script, params, args } = readArguments(
    isRun ? words : existsSync(words[0] ?? '') ? [...words, after] : [after, ...words],
  );
  const main = existingFile(
    existsSync(script) && statSync(script).isDirectory() ? path.join(script, 'main.nf') : script,
    'script',
  );
  const configFiles = (flags.c ?? []).map((file) => existingFile(file, 'config file'));
  const paramsFile = flags.paramsFile && existingFile(flags.paramsFile, 'params file');
  const named = [
    ...Object.values(params),
    ...args,
    ...(paramsFile ? [paramsFile, ...stringsIn(paramsFile)] : []),
    flags.outputDir ?? '',
  ];
  const files = new HostFiles();
  for (const folder of ['.', ...[main, ...configFiles].map((file) => path.dirname(file))])
    files.allowFolder(folder);
  for (const text of new Set(named)) if (/[\\/]/.test(text) && !text.includes('\0')) files.allow(text);
  return {
    files,
    launchDir: toEnginePath('.'),
    main: toEnginePath(main),
    configFiles: configFiles.map(toEnginePath),
    paramsFile: paramsFile && toEnginePath(paramsFile),
    params,
    args,
    profiles: flags.profile,
    strategy: flags.strategy,
    memoryPredictor: flags.memoryPredictor,
    resume: isRun && after !== 'last' ? flags.resume : true,
    stubRun: flags.stubRun,
    entry: flags.entry,
    outputDir: flags.outputDir,
  };
}
