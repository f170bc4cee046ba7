import { sameBytes } from './files.ts';
import type { ShellJob, ShellResult } from './job.ts';

/** What tells a script its time, its seed or its folder, all of which depend on the order of the tasks. */
const readsCircumstances =
  /\b(?:date|stat|tar|RANDOM|s?rand|shuf|systime|strftime|pwd|PWD|realpath|readlink|env|printenv|export|declare|eval|source|bash|sh)\b|\b(?:ls|sort|find|printf)\b.*(?: -\w*[lR]|-random|-printf|-ls|%\()|\.\//;

const mostBytesKept = 64 * 2 ** 20;

type Contents = Uint8Array | null;

/** The results of task scripts, for runs that differ only in how their tasks are scheduled. */
export class ScriptResults {
  readonly #known = new Map<string, { inputs: Contents[]; result: ShellResult }[]>();
  #bytes = 0;

  async reuse(job: ShellJob, run: () => Promise<ShellResult>): Promise<ShellResult> {
    const { files, workDir, now: _now, seed: _seed, ...rest } = job;
    if (dependsOnCircumstances(job)) return run();
    const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
    const key = JSON.stringify([rest, sorted.map(([path]) => path.replace(workDir, ''))]);
    const inputs = sorted.map(([, contents]) => contents);
    const alike = this.#known.get(key) ?? [];
    const found = alike.find((earlier) => earlier.inputs.every((one, at) => isSame(one, inputs[at])));
    if (found) return found.result;

    const result = await run();
    this.#bytes += [...inputs, ...result.files.values()].reduce(
      (sum, contents) => sum + (contents?.length ?? 0),
      key.length + result.stdout.length + result.stderr.length,
    );
    if (this.#bytes <= mostBytesKept) this.#known.set(key, [...alike, { inputs, result }]);
    return result;
  }
}

function isSame(first: Contents, second: Contents | undefined): boolean {
  return first ? sameBytes(first, second) : second === null;
}

/** It errs towards running the script again. The project's `bin` folder counts, since any script may call it. */
function dependsOnCircumstances({ script, before, after, wanted, files }: ShellJob): boolean {
  const helpers = [...files].flatMap(([path, bytes]) =>
    bytes && path.includes('/bin/') ? new TextDecoder().decode(bytes).replace(/^#!.*/, '') : [],
  );
  return [script.replace(/^#!.*/, ''), before, after, ...wanted.eval, ...wanted.env, ...helpers].some(
    (text) => readsCircumstances.test(text),
  );
}
