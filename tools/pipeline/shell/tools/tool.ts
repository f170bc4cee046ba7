import type { ExecResult, ResolvedCommandContext } from 'just-bash';
import type { Random } from '../../stdlib/random.ts';

/** One call of a tool. Contents are byte strings, with a character for each byte, as in the C locale. */
export interface Call {
  args: string[];
  context: ResolvedCommandContext;
  random: Random;
  /** Runs just-bash's command of the same name. */
  original(args: string[]): Promise<ExecResult>;
  /** The shell cannot interrupt a tool, so one that loops must ask whether its time is up. */
  checkTime(): void;
}

/** It gives the bytes that it prints, or a whole result. */
export type Tool = (call: Call) => Promise<string | ExecResult>;

/** A mistake that the real tool would complain of too. */
export class ToolError extends Error {}

/** Something that the real tool has, and this one lacks. The message names it. */
export class Lacking extends Error {}

export function toByteString(contents: string | Uint8Array): string {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as never);
  return text;
}

function toBytes(byteString: string): Uint8Array {
  const bytes = new Uint8Array(byteString.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = byteString.charCodeAt(at);
  return bytes;
}

export function toText(byteString: string): string {
  return new TextDecoder().decode(toBytes(byteString));
}

export function printedBytes(stdout: string, exitCode = 0, stderr = ''): ExecResult {
  return { stdout, stderr, exitCode, stdoutKind: 'bytes', stdoutEncoding: 'binary' };
}

export function bytesPrintedBy({ stdout, stdoutKind, stdoutEncoding }: ExecResult): string {
  return stdoutKind === 'bytes' || stdoutEncoding === 'binary' ? stdout : toByteString(stdout);
}

export async function readInput({ context: { fs, cwd, stdin } }: Call, name = '-'): Promise<string> {
  if (name === '-' || name === '/dev/stdin') return stdin as unknown as string;
  const bytes = await fs.readFileBuffer(fs.resolvePath(cwd, name)).catch(({ message }: Error) => {
    throw new ToolError(
      `${name}: ${message.includes('EISDIR') ? 'Is a directory' : 'No such file or directory'}`,
    );
  });
  return toByteString(bytes);
}

function linesOf(contents: string): string[] {
  const lines = contents.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** The lines of these files, or of the standard input if there are none. */
export async function readLines(call: Call, names: string[]): Promise<string[]> {
  const inputs = await Promise.all((names.length > 0 ? names : ['-']).map((name) => readInput(call, name)));
  return inputs.flatMap(linesOf);
}

export function joinLines(lines: string[]): string {
  return lines.length > 0 ? `${lines.join('\n')}\n` : '';
}

/** It gives what is left to print: all of it, if no file is named. */
export async function writeOutput(
  { context: { fs, cwd } }: Call,
  name: string | undefined,
  contents: string,
): Promise<string> {
  if (name === undefined || name === '/dev/stdout') return contents;
  if (name !== '/dev/null') await fs.writeFile(fs.resolvePath(cwd, name), toBytes(contents));
  return '';
}

/** Whether a comparison such as `<=` holds between two values that are in this order. */
export function comparisonHolds(operator: string, order: number): boolean {
  return operator === '!=' ? order !== 0 : operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
}
