import { type Command, InvalidArgumentError, Option } from 'commander';
import type { RunFlags } from '../pipeline/run.ts';
import { wholeNumber } from '../whole-number.ts';

/** A flag with one dash, as Nextflow has them. With two dashes, the same word is a parameter of the pipeline. */
function nextflowFlag(flags: string, description: string): Option {
  const option = new Option(`-${flags}`, description);
  return Object.assign(option, { flags, short: option.long?.slice(1), long: undefined });
}

function addAll(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').filter(Boolean)];
}

function parseUrl(text: string): string {
  if (URL.canParse(text) && /^https?:$/.test(new URL(text).protocol)) return text;
  throw new InvalidArgumentError('Expected a URL such as http://127.0.0.1:8080.');
}

export function registerRun(program: Command): void {
  const count = wholeNumber(1, Number.MAX_SAFE_INTEGER);
  program
    .command('run')
    .description('Interpret a Nextflow script, and run its tasks on a simulated cluster.')
    .usage('<script> [options] [--<param> <value>...]')
    .argument('[script]', 'a script, or a folder with a main.nf')
    .argument('[params...]', "the pipeline's parameters, as --name value")
    .addOption(nextflowFlag('-params-file <file>', 'parameters, as JSON or YAML'))
    .addOption(nextflowFlag('-c <file>', 'a config file, read after any nextflow.config').argParser(addAll))
    .addOption(
      nextflowFlag('-profile <names>', 'config profiles, with commas between them').argParser(addAll),
    )
    .addOption(
      nextflowFlag('-resume [run]', "reuse the unchanged tasks of this script's last run, or of a named one"),
    )
    .addOption(nextflowFlag('-stub-run', 'run the stub section of each process that has one'))
    .addOption(nextflowFlag('-stub', 'the same as -stub-run').implies({ stubRun: true }).hideHelp())
    .addOption(nextflowFlag('-entry <name>', 'a named workflow to run'))
    .addOption(nextflowFlag('-output-dir <folder>', 'where the output block publishes to'))
    .addOption(nextflowFlag('-dump-channels [tags]', 'show the dump and view calls with these tags'))
    .addOption(nextflowFlag('-quiet', 'print no summary and no notes on what has no effect'))
    .addOption(nextflowFlag('-q', 'the same as -quiet').implies({ quiet: true }).hideHelp())
    .option('--scheduler <url>', 'a demyst scheduler to use (default: one in this process)', parseUrl)
    .option('--strategy <name>', 'a priority and an assignment, such as rank_min-fair')
    .option('--memory-predictor <name>', 'a predictor and an offset, such as linear-offset=max')
    .option('--seed <number>', 'the seed of everything random', wholeNumber(0, 2 ** 32 - 1), 0)
    .option('--trace <file>', 'write all that the run did to a JSON file')
    .option('--max-tasks <count>', 'the most task attempts (default: 2000)', count)
    .option('--max-steps <count>', 'the most steps of script code (default: 20000000)', count)
    .option('--emit-launch', 'run nothing, and print what would run the pipeline on Kubernetes')
    .allowUnknownOption()
    .action(async (script: string | undefined, rest: string[], flags: RunFlags) => {
      const { runCommand } = await import('../pipeline/run.ts');
      process.exitCode = await runCommand(script === undefined ? [] : [script, ...rest], flags);
    });
}
