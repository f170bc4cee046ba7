import { checkStringLength } from '../../limits.ts';
import { endlessDevices } from '../files.ts';
import { Flags, parseCount } from './flags.ts';
import {
  type Call,
  Lacking,
  printedBytes,
  readInput,
  type Tool,
  ToolError,
  toByteString,
  writeOutput,
} from './tool.ts';

/** So many bytes of an endless device, or nothing for any other file. */
export function readDevice({ random }: Call, name: string, count: number): string | undefined {
  if (!endlessDevices.test(name)) return undefined;
  checkStringLength(count);
  if (name === '/dev/zero') return '\0'.repeat(count);
  // A 32-bit xorshift, since the seeded generator is too slow for megabytes.
  let state = 1 + random.nextInt(2 ** 30);
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  };
  return toByteString(new Uint8Array(count).map(next));
}

export const cmp: Tool = async (call) => {
  const flags = new Flags(call.args, 's|quiet|silent');
  const [first, second] = flags.operands;
  const [left, right] = [await readInput(call, first), await readInput(call, second)];
  if (left === right) return '';
  let at = 0;
  while (left[at] === right[at]) at++;
  const report = `${first} ${second ?? '-'} differ: byte ${at + 1}, line ${left.slice(0, at).split('\n').length}\n`;
  return printedBytes(flags.has('s') ? '' : toByteString(report), 1);
};

export const dd: Tool = async (call) => {
  const given = new Map(
    call.args.map((arg) => {
      const [, name, value = ''] = /^(if|of|bs|count|skip|status|iflag)=(.*)$/s.exec(arg) ?? [];
      if (!name) throw new Lacking(`The operand ${arg}`);
      return [name, value];
    }),
  );
  const bytesIn = (name: string): number =>
    parseCount(given.get(name) ?? '0') * parseCount(given.get('bs') ?? '512');
  const [source, size] = [given.get('if') ?? '-', given.has('count') ? bytesIn('count') : Infinity];
  const contents = readDevice(call, source, size) ?? (await readInput(call, source)).slice(bytesIn('skip'));
  return writeOutput(call, given.get('of'), contents.slice(0, size));
};

export const truncate: Tool = async (call) => {
  const flags = new Flags(call.args, 's|size=');
  if (!flags.has('s')) throw new ToolError("you must specify '--size'");
  const [, sign, count = ''] = /^([-+]?)(.*)$/s.exec(flags.get('s') ?? '') ?? [];
  for (const name of flags.operands) {
    const contents = await readInput(call, name).catch(() => '');
    const size = Math.max(0, (sign ? contents.length : 0) + (sign === '-' ? -1 : 1) * parseCount(count));
    checkStringLength(size);
    await writeOutput(call, name, contents.slice(0, size).padEnd(size, '\0'));
  }
  return '';
};
