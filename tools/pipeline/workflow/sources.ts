import { at, fail, failFor, unsupported } from '../errors.ts';
import { parentOf, resolve } from '../files/paths.ts';
import { checkProcess } from '../process/check.ts';
import type { Session } from '../runtime/session.ts';
import type { IncludeNode, Script } from '../syntax/ast.ts';
import { parseScript } from '../syntax/script.ts';
import type { Source } from '../syntax/source.ts';

export interface ScriptFile {
  path: string;
  source: Source;
  script: Script;
  includes: { node: IncludeNode; file: ScriptFile }[];
}

function locateModule({ files }: Session, directory: string, from: string): string {
  if (from.startsWith('plugin/')) unsupported(`The plugin ${from.slice('plugin/'.length)}`);
  if (!/^\.{0,2}\//.test(from)) {
    unsupported(
      `Including "${from}" from a registry`,
      undefined,
      `For a file beside this one, write './${from}'.`,
    );
  }
  const base = resolve(directory, from);
  const found = [`${base}.nf`, base, `${base}/main.nf`].find((path) => files.kind(path) === 'file');
  return found ?? failFor('file', `There is no module ${files.portable(base)}.`);
}

/** Parses and checks the main script and all that it includes. The main script comes last. */
export function readScripts(session: Session): ScriptFile[] {
  const read = new Map<string, ScriptFile>();
  const visit = (path: string, chain: string[]): ScriptFile => {
    if (chain.includes(path))
      fail(
        `These scripts include each other: ${[...chain, path].map((one) => session.files.portable(one)).join(' -> ')}.`,
      );
    const known = read.get(path);
    if (known) return known;
    const source = session.readSource(path);
    const script = parseScript(source);
    if (script.isTyped) session.typedSources.add(source);
    for (const process of script.processes) checkProcess(session, process);
    const includes = script.includes.map((node) => ({
      node,
      file: at(node.span, () => visit(locateModule(session, parentOf(path), node.from), [...chain, path])),
    }));
    const file = { path, source, script, includes };
    read.set(path, file);
    return file;
  };
  visit(session.mainPath, []);
  return [...read.values()];
}
