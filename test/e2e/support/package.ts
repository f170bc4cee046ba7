import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import { packageRoot } from '../../../tools/io/package-root.ts';

/**
 * Installs demyst in a project as npm would, but offline: the files that it ships are copied, and the
 * dependencies that it declares are linked. It can import nothing else, unless `peers` names it.
 */
export function installPackage(project: string, peers: string[] = []) {
  const modules = path.join(project, 'node_modules');
  const installed = path.join(modules, manifest.name);
  for (const file of ['package.json', ...manifest.files]) {
    cpSync(path.join(packageRoot(), file), path.join(installed, file), { recursive: true });
  }
  for (const name of [...Object.keys(manifest.dependencies), ...peers]) {
    mkdirSync(path.dirname(path.join(modules, name)), { recursive: true });
    symlinkSync(path.join(packageRoot(), 'node_modules', name), path.join(modules, name), 'junction');
  }
  return installed;
}
