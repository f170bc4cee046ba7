import type { Command } from 'just-bash';
import { locate, PipelineError } from '../../errors.ts';
import { exceeded } from '../../limits.ts';
import type { Random } from '../../stdlib/random.ts';
import { awk } from '../awk/awk.ts';
import { lackedOption, printed } from '../job.ts';
import { bc } from './bc.ts';
import { cmp, dd, truncate } from './bytes.ts';
import { corrections } from './corrections.ts';
import { cut, head, shuf, tail, uniq } from './lines.ts';
import { sort } from './sort.ts';
import { Lacking, printedBytes, type Tool, ToolError } from './tool.ts';

/** just-bash lacks these, or gives wrong answers for their everyday uses. */
const replacements = { awk, bc, cmp, cut, dd, gawk: awk, head, shuf, sort, tail, truncate, uniq };
const tools = new Map<string, Tool>(Object.entries({ ...corrections, ...replacements }));

/** What the tools ran into, which a pipe or a redirection cannot hide from the task. */
export interface Obstacles {
  lacking?: string;
  limit?: PipelineError;
}

const workBetweenClockChecks = 256;

/** Our own tools, and just-bash's commands of these names with an answer to `--version`. */
export function toolCommands(names: string[], random: Random, timeLimit: number, met: Obstacles): Command[] {
  const deadline = performance.now() + timeLimit;
  let work = 0;
  const checkTime = (): void => {
    if (++work % workBetweenClockChecks === 0 && performance.now() > deadline)
      exceeded("A task's script passed the shell's limit on time. Is there an endless loop?");
  };
  return [...new Set([...names, ...tools.keys()])].map((name) => ({
    name,
    async execute(args, context) {
      if (args.join() === '--version' && name !== 'echo') return printed(`${name} (just-bash)\n`);
      const original = context.origCommand ?? (async () => printed(''));
      try {
        const tool = tools.get(name);
        const result = await (tool ? tool({ args, context, random, original, checkTime }) : original(args));
        if (typeof result === 'string') return printedBytes(result);
        const option = result.exitCode === 0 ? undefined : lackedOption(result.stderr);
        if (option) met.lacking ??= option;
        return result;
      } catch (thrown) {
        const error = locate(thrown, undefined);
        if (error instanceof Lacking) met.lacking ??= `${error.message} of "${name}"`;
        else if (error instanceof PipelineError && error.kind === 'limit') met.limit ??= error;
        else if (!(error instanceof ToolError)) throw error;
        return printedBytes(
          '',
          2,
          `${name}: ${error.message}${error instanceof Lacking ? ' is not available' : ''}\n`,
        );
      }
    },
  }));
}
