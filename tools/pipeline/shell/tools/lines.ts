import { checkListLength } from '../../limits.ts';
import { readDevice } from './bytes.ts';
import { Flags, parseCount } from './flags.ts';
import {
  joinLines,
  readInput,
  readLines,
  type Tool,
  ToolError,
  toByteString,
  toText,
  writeOutput,
} from './tool.ts';

/** Whether a position, from 0, is in a list such as `1,3-5,7-`. */
function selection(list: string): (position: number) => boolean {
  const ranges = list.split(/[, ]/).map((range) => {
    const [, from, dash, to] = /^([1-9]\d*)?(-)?(\d*)$/.exec(range) ?? [];
    if (!from && !(dash && to)) throw new ToolError(`invalid list '${list}'`);
    return [Number(from ?? 1), Number(dash ? to || Infinity : from)] as const;
  });
  return (position) => ranges.some(([from, to]) => from <= position + 1 && position < to);
}

export const cut: Tool = async (call) => {
  const flags = new Flags(
    call.args,
    'b|bytes= c|characters= d|delimiter= f|fields= n s|only-delimited complement output-delimiter=',
  );
  const list = flags.get('f') ?? flags.get('c') ?? flags.get('b');
  if (list === undefined) throw new ToolError('you must specify a list of bytes, characters, or fields');
  const [isListed, isComplement] = [selection(list), flags.has('complement')];
  const delimiter = flags.has('f') ? toByteString(flags.get('d') ?? '\t') || '\0' : '';
  if (delimiter.length > 1) throw new ToolError('the delimiter must be a single character');
  const joint = toByteString(flags.get('output-delimiter') ?? delimiter);
  const pick = (parts: string[]): string =>
    parts.filter((_, at) => isListed(at) !== isComplement).join(joint);
  const cutLine = (line: string): string | string[] => {
    call.checkTime();
    if (flags.has('c') && /[\x80-\xff]/.test(line)) return toByteString(pick([...toText(line)]));
    return line.includes(delimiter) ? pick(line.split(delimiter)) : flags.has('s') ? [] : line;
  };
  return joinLines((await readLines(call, flags.operands)).flatMap(cutLine));
};

export const uniq: Tool = async (call) => {
  const flags = new Flags(
    call.args,
    'c|count d|repeated D f|skip-fields= i|ignore-case s|skip-chars= u|unique w|check-chars=',
  );
  const [fields = 0, bytes = 0, width] = [...'fsw'].map((name) =>
    flags.has(name) ? parseCount(flags.get(name) ?? '') : undefined,
  );
  const groups: { key: string; lines: string[] }[] = [];
  for (const line of await readLines(call, flags.operands.slice(0, 1))) {
    call.checkTime();
    const rest = fields > 0 ? (line.match(/[ \t]*[^ \t]*/g) ?? []).slice(fields).join('') : line;
    const compared = rest.slice(bytes).slice(0, width);
    const key = flags.has('i') ? compared.toLowerCase() : compared;
    const last = groups.at(-1);
    if (last?.key === key) last.lines.push(line);
    else groups.push({ key, lines: [line] });
  }
  const [showsAll, counts] = [flags.has('D'), flags.has('c')];
  const [hidesRepeated, hidesSingle] = [flags.has('u'), flags.has('d') || showsAll];
  const shown = groups.flatMap(({ lines }) => {
    if (lines.length > 1 ? hidesRepeated : hidesSingle) return [];
    return showsAll ? lines : `${counts ? `${String(lines.length).padStart(7)} ` : ''}${lines[0]}`;
  });
  return writeOutput(call, flags.operands[1], joinLines(shown));
};

export const shuf: Tool = async (call) => {
  const flags = new Flags(call.args, 'e|echo i|input-range= n|head-count= o|output= r|repeat random-source=');
  const [from = 1, to = 0] = flags.get('i')?.split('-').map(parseCount) ?? [];
  checkListLength(to - from);
  const pool = flags.has('i')
    ? Array.from({ length: to - from + 1 }, (_, step) => String(from + step))
    : flags.has('e')
      ? flags.operands.map(toByteString)
      : await readLines(call, flags.operands);
  const [count, repeats] = [flags.has('n') ? parseCount(flags.get('n') ?? '') : Infinity, flags.has('r')];
  const drawn: string[] = [];
  while (drawn.length < count && pool.length > 0) {
    const at = call.random.nextInt(pool.length);
    checkListLength(drawn.push(pool[at] ?? ''));
    if (repeats) continue;
    pool[at] = pool.at(-1) ?? '';
    pool.pop();
  }
  return writeOutput(call, flags.get('o'), joinLines(drawn));
};

/** `head` and `tail`, which differ in the part that a signed count selects. */
function end(bounds: (sign: string, count: number, length: number) => [from: number, to: number]): Tool {
  return async (call) => {
    const args = call.args.map((arg, at) =>
      /^[-+]\d+$/.test(arg) && !/^-[a-z]*[cn]$|^--(?:lines|bytes)$/.test(call.args[at - 1] ?? '')
        ? `-n${arg.replace('-', '')}`
        : arg,
    );
    const flags = new Flags(args, 'c|bytes= n|lines= q|quiet|silent v|verbose');
    const [, sign = '', size = ''] =
      /^([-+]?)(.*)$/s.exec((flags.get('c') ?? flags.get('n') ?? '10').trim()) ?? [];
    const count = parseCount(size);
    const names = flags.operands.length > 0 ? flags.operands : ['-'];
    const hasTitles = flags.has('v') || (names.length > 1 && !flags.has('q'));
    const parts: string[] = [];
    for (const name of names) {
      const contents =
        (flags.has('c') ? readDevice(call, name, count) : undefined) ?? (await readInput(call, name));
      const units = flags.has('c') ? contents : (contents.match(/[^\n]*\n|[^\n]+/g) ?? []);
      const [from, to] = bounds(sign, count, units.length);
      const kept = units.slice(Math.max(0, from), Math.max(0, to));
      const title = hasTitles ? `==> ${name === '-' ? 'standard input' : toByteString(name)} <==\n` : '';
      parts.push(title + (typeof kept === 'string' ? kept : kept.join('')));
    }
    return parts.join(hasTitles ? '\n' : '');
  };
}

export const head = end((sign, count, length) => [0, sign === '-' ? length - count : count]);
export const tail = end((sign, count, length) => [sign === '+' ? count - 1 : length - count, length]);
