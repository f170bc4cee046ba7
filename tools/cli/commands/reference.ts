import { type Command, InvalidArgumentError, Option } from 'commander';
import { hasFailure, type ReportFormat, UsageError } from '../../diagnostics/index.ts';
import type { GenerateOptions } from '../../reference/index.ts';
import { formatOption } from '../format-option.ts';
import { reportingFatal } from '../report-fatal.ts';

type Since = NonNullable<GenerateOptions['since']>;

interface Flags extends Omit<GenerateOptions, 'inputs'> {
  format: ReportFormat;
  strict?: boolean;
}

export function registerReference(program: Command): void {
  program
    .command('reference')
    .description("generate reference pages from schemas, or put a schema's facts in your own pages")
    .argument(
      '<input...>',
      'annotated Nextflow sources, a plugin spec, nextflow_schema.json, JSON Schema, CRDs, OpenAPI or Swagger',
    )
    .option('-o, --out <dir>', 'the folder for the pages')
    .option('--sync <docs-dir>', 'put types, defaults and missing entries in these hand-written pages')
    .option(
      '--ignore <name>',
      'a name that --sync leaves alone; * matches any characters (repeatable)',
      (name: string, names: string[] = []) => [...names, name],
    )
    .option('--title <title>', "the reference's title, in place of the schema's")
    .option('--position <number>', "the folder's place in the sidebar", parsePosition)
    .addOption(
      new Option('--split <when>', 'a page for each scope (default: when large)').choices([
        'auto',
        'always',
        'never',
      ]),
    )
    .addOption(
      new Option(
        '--refs <style>',
        "show a JSON Schema's $refs in place or as links (default: by size)",
      ).choices(['expand', 'link']),
    )
    .option('--root <dir>', "the folder that a $ref cannot leave (default: the input's repository)")
    .option('--overlay <dir>', 'hand-written prose and examples to merge into entries')
    .option('--since <version=file>', 'the schema of an earlier version (repeatable)', collectSince)
    .option('--current-version <version>', "the inputs' version, if they do not state it")
    .option('--emit-schema <file>', 'save the model, for a later --since')
    .option('--check', 'write nothing, and exit with 1 if the files on disk are stale')
    .option('--dry-run', 'write nothing, and print the diff')
    .option('--drift <docs-dir>', 'list what hand-written pages lack, and what they have that is gone')
    .option('--strict', 'exit with 1 on warnings too, such as drift')
    .addOption(formatOption())
    .action((inputs: string[], flags: Flags) => reportingFatal(flags.format, () => run(inputs, flags)));
}

async function run(inputs: string[], { format, strict, ...flags }: Flags): Promise<void> {
  const trial = (flags.check && '--check') || (flags.dryRun && '--dry-run');
  if (trial && !flags.out && !flags.sync && !flags.emitSchema)
    throw new UsageError(`${trial} needs --out, --sync or --emit-schema.`);
  if (flags.ignore && !flags.sync) throw new UsageError('--ignore needs --sync.');
  if (flags.overlay && flags.sync && !flags.out)
    throw new UsageError('--overlay needs --out. With --sync, write in the pages themselves.');
  if (flags.sync && flags.drift) throw new UsageError('--sync reports drift too, so leave out --drift.');
  const { generateReference, summarizeReference } = await import('../../reference/index.ts');
  const { printWithDiff } = await import('../print-with-diff.ts');
  const options = { ...flags, inputs };
  const result = generateReference(options);
  const { references, entries, files, drift, sync, differences, diagnostics } = result;
  const read = references.map(({ title, format, version }) => ({ title, format, version }));
  const data = { references: read, entries, files, drift, sync };
  printWithDiff({ diagnostics, data, summary: summarizeReference(result, options) }, differences, format);
  if (hasFailure(diagnostics, strict)) process.exitCode = 1;
}

function collectSince(value: string, earlier: Since = []): Since {
  const [, version, input] = /^([^=\n]+)=(.+)$/.exec(value) ?? [];
  if (!version || !input)
    throw new InvalidArgumentError('Write the version and its file, such as 25.04=old.json.');
  return [...earlier, { version, input }];
}

function parsePosition(value: string): number {
  if (!/^-?\d+(\.\d+)?$/.test(value)) throw new InvalidArgumentError('It must be a number.');
  return Number(value);
}
