import { fail } from '../errors.ts';
import { withinWorkDir } from '../files/file-system.ts';
import { matchesGlob } from '../files/glob.ts';
import { resolve } from '../files/paths.ts';
import { Closure } from '../runtime/closure.ts';
import type { Run } from '../runtime/run.ts';
import { show } from '../values/format.ts';
import type { ValueMap } from '../values/map.ts';
import { isTruthy, type Value } from '../values/value.ts';
import { resolveDynamic } from './directives.ts';
import type { Task } from './task.ts';

/** Carries out each `publishDir` of a task that has ended. */
export function publishTask(run: Run, { attempt, outputPaths }: Task): void {
  const { files } = run.session;
  for (const options of attempt.config.get('publishDir') as ValueMap[]) {
    const option = (name: string): Value => resolveDynamic(options.read(name), attempt.scope);
    if (!isTruthy(option('enabled') ?? true)) continue;
    const folder = files.resolve(show(option('path') ?? fail('publishDir needs a path.')));
    const [pattern, saveAs] = [option('pattern'), options.read('saveAs')];
    for (const path of outputPaths) {
      const name = withinWorkDir(path);
      if (pattern !== null && !matchesGlob(show(pattern), name)) continue;
      const saved = saveAs instanceof Closure ? saveAs.seeing(attempt.scope.variables).call(name) : name;
      if (saved === null) continue;
      const target = resolve(folder, show(saved));
      if (option('overwrite') !== false || !files.kind(target)) run.publish(path, target, []);
    }
  }
}
