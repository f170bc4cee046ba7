import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import type { SourceFolder } from './source-folder.ts';

/** The files below a folder, sorted. Symbolic links are followed, except out of the root or round in a circle. */
export function listFiles(
  source: SourceFolder,
  start: string,
  isExcluded: (file: string, real: string) => boolean,
): string[] {
  const files: string[] = [];
  const skip = (ruleId: 'symlink-loop' | 'file-unreadable', file: string, reason: string): void => {
    source.diagnostics.push(new Diagnostic(ruleId, reason, { file: source.show(file) }));
  };

  function visitFolder(folder: string, trail: string[]): void {
    const real = trail.at(-1) as string;
    // Dependencies hold Markdown too.
    if (trail.length > 1 && existsSync(path.join(real, 'pyvenv.cfg'))) return;
    try {
      for (const entry of readdirSync(real, { withFileTypes: true })) {
        const file = folder ? `${folder}/${entry.name}` : entry.name;
        const own = path.join(real, entry.name);
        if (entry.name === '.git' || entry.name === 'node_modules' || isExcluded(file, own)) continue;
        if (entry.isSymbolicLink()) visitLink(file, own, trail);
        else if (entry.isDirectory()) visitFolder(file, [...trail, own]);
        else files.push(file);
      }
    } catch (error) {
      skip('file-unreadable', folder, `Cannot list this folder: ${describeSystemError(error)}.`);
    }
  }

  function visitLink(file: string, link: string, trail: string[]): void {
    try {
      const real = realpathSync.native(link);
      if (!statSync(real).isDirectory()) return void files.push(file);
      const refusal = source.refusal(file);
      if (trail.some((folder) => `${folder}${path.sep}`.startsWith(path.join(real, path.sep))))
        skip('symlink-loop', file, 'This link leads back to a folder that holds it.');
      else if (refusal) source.diagnostics.push(refusal);
      else visitFolder(file, [...trail, real]);
    } catch (error) {
      skip('symlink-loop', file, `Cannot follow this link: ${describeSystemError(error)}.`);
    }
  }

  visitFolder(start, [realpathSync.native(source.locate(start))]);
  return files.sort();
}
