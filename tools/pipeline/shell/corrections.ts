import type { Command, ExecResult, ResolvedCommandContext } from 'just-bash';
import type { Random } from '../stdlib/random.ts';
import { printed } from './job.ts';

type Correction = (
  args: string[],
  original: (args: string[]) => Promise<ExecResult>,
  context: ResolvedCommandContext,
) => Promise<ExecResult>;

const uniq: Correction = async (args, original) => {
  const result = await original(args);
  if (!args.some((arg) => /^-[a-z]*c|^--count$/.test(arg))) return result;
  return { ...result, stdout: result.stdout.replace(/^ *(\d+)/gm, (_, count: string) => count.padStart(7)) };
};

/** A lone count is not padded. Columns are as wide as the files' total size, or 7 for a pipe. */
const wc: Correction = async (args, original, { fs, cwd }) => {
  const result = await original(args);
  const names = args.filter((arg) => !arg.startsWith('-'));
  const letters = args.flatMap((arg) =>
    arg.startsWith('--') ? arg : arg.startsWith('-') ? [...arg.slice(1)] : [],
  );
  const columns = new Set(letters).size || 3;
  if (result.exitCode !== 0 || args.includes('--help') || (columns === 1 && names.length < 2)) return result;
  const stats = await Promise.all(names.map((name) => fs.stat(fs.resolvePath(cwd, name))));
  const width = names.length > 0 ? String(stats.reduce((sum, { size }) => sum + size, 0)).length : 7;
  const align = (counts: string): string =>
    (counts.match(/\d+/g) ?? []).map((count) => count.padStart(width)).join(' ');
  return { ...result, stdout: result.stdout.replace(new RegExp(`^(?: *\\d+\\b){${columns}}`, 'gm'), align) };
};

/** It takes `-I {}`, but not `-I{}`. */
const xargs: Correction = (args, original) => {
  const end = args.findIndex(
    (arg, index) => !arg.startsWith('-') && !/^-[IdnP]$/.test(args[index - 1] ?? ''),
  );
  return original(
    args.flatMap((arg, index) => ((end < 0 || index < end) && /^(-[IdnP])(.+)$/s.exec(arg)?.slice(1)) || arg),
  );
};

const modulus = 2 ** 31 - 1;
const awkRandom = (seed: number): string => `
function seeded_rand() { seeded_state = (seeded_state ? seeded_state : ${seed}) * 48271 % ${modulus}; return seeded_state / ${modulus} }
function seeded_srand(seed) { if (seed != "") seeded_state = int(seed) % ${modulus} * 16807 % ${modulus} + 1 }`;

/** It reads `"seq_"++n` as an increment of the string, and would take `rand()` from the host. */
function awk(random: Random): Correction {
  return (args, original) => {
    const at = args.findIndex((arg, index) => !arg.startsWith('-') && !/^-[Fv]$/.test(args[index - 1] ?? ''));
    const program = args[at];
    if (program === undefined || args[at - 1] === '-f') return original(args);
    const corrected = program.replace(
      /("(?:\\.|[^"\\\n])*")(?: *((?:\+\+|--)\w+\b(?!\[)))?|\b(s?rand)\(/g,
      (whole, text?: string, increment?: string, call?: string) =>
        call ? `seeded_${call}(` : increment ? `${text} (${increment})` : whole,
    );
    const functions = corrected.includes('seeded_') ? awkRandom(1 + random.nextInt(modulus - 1)) : '';
    return original(args.with(at, corrected + functions));
  };
}

/** Brings just-bash's commands in line with GNU's where pipelines commonly show the difference. */
export function correctedCommands(names: string[], random: Random): Command[] {
  const corrections = new Map(Object.entries({ awk: awk(random), uniq, wc, xargs }));
  return [...new Set([...names, ...corrections.keys()])].map((name) => ({
    name,
    execute: (args, context) => {
      const original = async (given: string[]): Promise<ExecResult> =>
        (await context.origCommand?.(given)) ?? printed('');
      if (args.join() === '--version' && name !== 'echo')
        return Promise.resolve(printed(`${name} (just-bash)\n`));
      return corrections.get(name)?.(args, original, context) ?? original(args);
    },
  }));
}
