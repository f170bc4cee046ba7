import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { registerCheck } from './commands/check.ts';
import { registerExamples } from './commands/examples.ts';
import { registerLineage } from './commands/lineage.ts';
import { registerMigrate } from './commands/migrate.ts';
import { registerReference } from './commands/reference.ts';
import { registerRun } from './commands/run.ts';
import { registerScheduler } from './commands/scheduler.ts';
import { registerVerify } from './commands/verify.ts';

/** Each command declares its flags here and imports its work when it runs, so that `--help` stays quick. */
export function createProgram(): Command {
  const program = new Command('demyst')
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .showSuggestionAfterError()
    .exitOverride();
  registerMigrate(program);
  registerVerify(program);
  registerCheck(program);
  registerReference(program);
  registerExamples(program);
  registerRun(program);
  registerLineage(program);
  registerScheduler(program);
  return program;
}
