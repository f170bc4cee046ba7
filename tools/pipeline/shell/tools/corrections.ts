import { baseName } from '../../files/paths.ts';
import { Flags } from './flags.ts';
import {
  bytesPrintedBy,
  type Call,
  Lacking,
  printedBytes,
  readInput,
  type Tool,
  writeOutput,
} from './tool.ts';

/** A lone count is not padded. Columns are as wide as the files' total size, or 7 for a pipe. */
const wc: Tool = async ({ args, original, context: { fs, cwd } }) => {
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
const xargs: Tool = ({ args, original }) => {
  const end = args.findIndex(
    (arg, index) => !arg.startsWith('-') && !/^-[IdnP]$/.test(args[index - 1] ?? ''),
  );
  return original(
    args.flatMap((arg, index) => ((end < 0 || index < end) && /^(-[IdnP])(.+)$/s.exec(arg)?.slice(1)) || arg),
  );
};

/** It does not read the standard input unless told to. */
const paste: Tool = ({ args, original }) => {
  const flags = new Flags(args, 'd|delimiters= s|serial');
  return original([...flags.words(), ...(flags.operands.length > 0 ? flags.operands : ['-'])]);
};

/** `cp`, `mv` and `ln`, with the flags that change nothing in a folder where links count as their targets. */
function placing(declared: string, idle: string[]): Tool {
  return async ({ args, original, context: { fs, cwd } }) => {
    const flags = new Flags(args, `${declared} t|target-directory= v|verbose`);
    const words = flags.words('t', ...idle);
    const sources = [...flags.operands];
    const target = flags.get('t') ?? (sources.length > 1 || !flags.has('s') ? sources.pop() : '.') ?? '';
    const stats = await fs.stat(fs.resolvePath(cwd, target)).catch(() => undefined);
    if (!flags.has('s') || !stats?.isDirectory || flags.has('n'))
      return original([...words, ...sources, target]);
    for (const source of sources) {
      const result = await original([...words, source, `${target}/${baseName(source.replace(/\/+$/, ''))}`]);
      if (result.exitCode !== 0) return result;
    }
    return '';
  };
}

/** It lacks `-H`, lookarounds, and several flags that only change how it looks. */
const grep: Tool = async ({ args, original }) => {
  const idle = /^--(?:colou?r(?:=.*)?|line-buffered|no-group-separator|text)$|^-[as]$/;
  const corrected = args.flatMap((arg, at) => {
    const isPattern = /^-[e-]$/.test(args[at - 1] ?? '');
    if (!isPattern && idle.test(arg)) return [];
    // It names the files when there are several.
    if (!isPattern && /^-[a-zA-Z]*H/.test(arg)) return arg === '-H' ? [] : arg.replace('H', '');
    return arg.replace(/^\(\?<=([^()|]*)\)/, '$1\\K');
  });
  const namesFiles = args.some((arg) => /^-[a-zA-Z]*H/.test(arg));
  const result = await original(namesFiles ? [...corrected, '/dev/null'] : corrected);
  if (result.stderr.includes('invalid regular expression') && args.some((arg) => /\(\?<?[=!]/.test(arg)))
    throw new Lacking('A lookaround in a pattern');
  const surplus = args.includes('--no-group-separator') ? /^(?:--|\/dev\/null:0)\n/gm : /^\/dev\/null:0\n/gm;
  return { ...result, stdout: result.stdout.replace(surplus, '') };
};

/** It would take `\U` for a letter, keep the backslash of `1i\text`, and make no backup. */
const sed: Tool = async (call) => {
  const backup = call.args.map((arg) => /^(?:-i|--in-place=)(\..+)$/.exec(arg)?.[1]).find(Boolean);
  const flags = new Flags(
    call.args.map((arg) => (backup && /^(?:-i|--in-place=)\./.test(arg) ? '-i' : arg)),
    'e|expression= E|r|regexp-extended f|file= i|in-place n|quiet|silent u|unbuffered',
  );
  const files = [...flags.operands];
  const scripts = flags.has('e') || flags.has('f') ? flags.all('e') : files.splice(0, 1);
  const caseChange = /\\[ULul](?:&|\\\d)/.exec(scripts.join('\n').replaceAll('\\\\', ''));
  if (caseChange) throw new Lacking(`The case conversion ${caseChange[0].slice(0, 2)}`);
  for (const name of backup ? files : []) await writeOutput(call, name + backup, await readInput(call, name));
  const corrected = scripts.map((script) => script.replace(/^((?:[\d$]+|\/[^/]*\/) ?[aic])\\(?=.)/, '$1 '));
  return call.original([
    ...flags.words('e', 'u'),
    ...corrected.flatMap((script) => ['-e', script]),
    ...files,
  ]);
};

/** With `-f`, what is not compressed is printed as it is. */
function unzipping(printsWith: RegExp[]): Tool {
  return async (call: Call) => {
    const { args, original } = call;
    const wanted = [/^-[a-z]*f|^--force$/, ...printsWith];
    if (!wanted.every((flag) => args.some((arg) => flag.test(arg)))) return original(args);
    const names = args.filter((arg) => !/^-./.test(arg));
    let output = '';
    for (const name of names.length > 0 ? names : ['-']) {
      const contents = await readInput(call, name);
      const result = contents.startsWith('\x1f\x8b') ? await original(['-dc', name]) : printedBytes(contents);
      if (result.exitCode !== 0) return result;
      output += bytesPrintedBy(result);
    }
    return output;
  };
}

const toStandardOutput = /^-[a-z]*c|^--stdout$/;

/** Where just-bash's command is kept, and brought in line with GNU's. */
export const corrections: Record<string, Tool> = {
  cat: ({ args, original }) => original(args.map((arg) => (arg === '/dev/stdin' ? '-' : arg))),
  cp: placing('r|R|a|recursive|archive f|force L|H|dereference n|no-clobber p|preserve P|d u|update', [
    ...'fLpPu',
  ]),
  find: ({ args, original }) => original(/^-[HLP]$/.test(args[0] ?? '') ? args.slice(1) : args),
  grep,
  gunzip: unzipping([toStandardOutput]),
  gzip: unzipping([toStandardOutput, /^-[a-z]*d|^--decompress$/]),
  ln: placing('f|force n|no-dereference s|symbolic', []),
  mv: placing('f|force n|no-clobber', []),
  paste,
  sed,
  wc,
  xargs,
  zcat: unzipping([]),
};
