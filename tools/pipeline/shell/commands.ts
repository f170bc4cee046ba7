import type { Command } from 'just-bash';
import type { Random } from '../stdlib/random.ts';
import { startOfTime } from '../stdlib/timestamp.ts';
import { printed, type ShellJob } from './job.ts';

export const randomCommand = 'demyst-random';

/** Commands that tell of the machine. They tell of the simulated one, so that a seed gives one result. */
export function simulatedCommands(job: ShellJob, random: Random, slept: () => number): Command[] {
  let temporaries = 0;
  return [
    { name: randomCommand, execute: async () => printed(String(random.nextInt(2 ** 15))) },
    { name: 'nproc', execute: async () => printed(`${job.cpus}\n`) },
    { name: 'uname', execute: async (args) => printed(args.includes('-m') ? 'x86_64\n' : 'Linux\n') },
    {
      name: 'date',
      execute: async (args, { origCommand }) => {
        const now = new Date(startOfTime + job.now + slept()).toISOString();
        return (
          (await origCommand?.(
            args.some((arg) => /^(?:-d|--date)/.test(arg)) ? args : ['-u', '-d', now, ...args],
          )) ?? printed('')
        );
      },
    },
    {
      name: 'mktemp',
      execute: async (args, { fs, cwd }) => {
        const template = args.findLast((arg) => arg.includes('XXX')) ?? '/tmp/tmp.XXXXXXXXXX';
        const name = template.replace(/X{3,}/, (marks) => String(++temporaries).padStart(marks.length, '0'));
        const path = fs.resolvePath(cwd, name);
        await (args.includes('-d') ? fs.mkdir(path, { recursive: true }) : fs.writeFile(path, ''));
        return printed(`${name}\n`);
      },
    },
    {
      name: 'realpath',
      execute: async (args, { fs, cwd }) =>
        printed(args.flatMap((arg) => (arg.startsWith('-') ? [] : `${fs.resolvePath(cwd, arg)}\n`)).join('')),
    },
  ];
}
