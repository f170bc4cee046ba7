import { didYouMean, UsageError } from '../../diagnostics/index.ts';

const flag = /^(--?)([a-z_][\w.-]*)(?:=(.*))?$/is;
const ownFlags = [
  'c',
  'dump-channels',
  'entry',
  'output-dir',
  'params-file',
  'profile',
  'quiet',
  'resume',
  'stub-run',
];
const nextflowOnlyFlag =
  /^(?:with(?:out)?-.+|ansi-log|bg|config|dump-hashes|hub|latest|lib|main-script|name|offline|preview|process\..+|qs|queue-size|r|revision|w|work-dir)$/;
/** With two dashes these would be taken for parameters, and silently do nothing. */
const easilyMistyped = ['params-file', 'resume', 'stub-run'];

/** Sorts the words that are none of the command's own flags. A parameter with no value is `true`. */
export function readArguments(words: string[]): {
  script: string;
  params: Record<string, string>;
  args: string[];
} {
  const params: [string, string][] = [];
  const operands: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    const [, dashes, name = '', attached] = flag.exec(word) ?? [];
    const next = words[at + 1];
    if (dashes === '-' && nextflowOnlyFlag.test(name))
      throw new UsageError(`Nextflow's flag "${word}" is unsupported in this simulator.`);
    if (dashes === '-') {
      const advice =
        didYouMean(
          word,
          ownFlags.map((own) => `-${own}`),
        ) || ` A parameter has two dashes: -${word}.`;
      throw new UsageError(`Unknown flag "${word}".${advice}`);
    }
    if (easilyMistyped.includes(name)) throw new UsageError(`Write -${name}, with one dash.`);
    if (!dashes) operands.push(word);
    else if (attached !== undefined || next === undefined || flag.test(next))
      params.push([name, attached ?? 'true']);
    else params.push([name, words[++at] ?? '']);
  }
  const [script, ...args] = operands;
  if (script === undefined) throw new UsageError('Name a script, as in: demyst run main.nf');
  return { script, params: Object.fromEntries(params), args };
}
