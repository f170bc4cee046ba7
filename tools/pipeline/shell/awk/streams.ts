import type { ExecResult } from 'just-bash';
import { checkStringLength } from '../../limits.ts';
import { bytesPrintedBy, type Call, printedBytes, readInput, toText, writeOutput } from '../tools/tool.ts';

/** Ends a pass of the program, which starts again when `fetch` has got what it needs. */
export class Wait extends Error {
  readonly fetch: () => Promise<void>;

  constructor(fetch: () => Promise<void>) {
    super();
    this.fetch = fetch;
  }
}

/** What the earlier passes found out. A file that cannot be read is `null`. */
export interface Known {
  files: Map<string, string | null>;
  commands: ExecResult[];
}

/**
 * The files and commands of one pass over a program. The interpreter never waits, so it holds what it writes
 * until it ends or runs a command, and gets what it reads from the passes before.
 */
export class Streams {
  readonly #call: Call;
  readonly #known: Known;
  readonly #open = new Map<string, string>();
  readonly #written = new Map<string, string>();
  readonly #pipes = new Map<string, string>();
  #commandsRun = 0;
  #size = 0;
  #stdout = '';
  #stderr = '';

  constructor(call: Call, known: Known) {
    this.#call = call;
    this.#known = known;
  }

  read(name: string): string | null {
    const contents = this.#written.get(name) ?? this.#known.files.get(name);
    if (contents !== undefined) return contents;
    throw new Wait(async () => {
      this.#known.files.set(name, await readInput(this.#call, toText(name)).catch(() => null));
    });
  }

  write(text: string, mode = '>', target = '/dev/stdout'): void {
    this.#size += text.length;
    checkStringLength(this.#size);
    if (mode === '|') this.#pipes.set(target, (this.#pipes.get(target) ?? '') + text);
    else if (target === '/dev/stdout' || target === '-') this.#stdout += text;
    else if (target === '/dev/stderr') this.#stderr += toText(text);
    else {
      const contents = (this.#open.get(target) ?? (mode === '>>' ? this.read(target) : null) ?? '') + text;
      this.#open.set(target, contents);
      this.#written.set(target, contents);
    }
  }

  /** The command's output is the caller's to print or to read. */
  run(command: string, stdin = ''): { output: string; exitCode: number } {
    const result = this.#known.commands[this.#commandsRun++];
    if (!result) {
      throw new Wait(async () => {
        const { exec, cwd } = this.#call.context;
        await this.#save();
        this.#known.commands.push(
          (await exec?.(toText(command), { cwd, stdin, stdinKind: 'bytes' })) ?? printedBytes(''),
        );
      });
    }
    // The command may have moved or changed a file that was closed.
    for (const name of this.#written.keys()) if (!this.#open.has(name)) this.#written.delete(name);
    this.#stderr += result.stderr;
    return { output: bytesPrintedBy(result), exitCode: result.exitCode };
  }

  close(name: string): void {
    const piped = this.#pipes.get(name);
    if (piped !== undefined) this.write(this.run(name, piped).output);
    this.#pipes.delete(name);
    this.#open.delete(name);
  }

  async finish(exitCode: number): Promise<ExecResult> {
    for (const command of this.#pipes.keys()) this.close(command);
    await this.#save();
    return printedBytes(this.#stdout, exitCode, this.#stderr);
  }

  async #save(): Promise<void> {
    for (const [name, contents] of this.#written) await writeOutput(this.#call, toText(name), contents);
  }
}
