import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryTree, writeTree } from '../support/files.ts';

export const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));

export const made = (name: string) => readFileSync(path.join(fixtures, 'made', name), 'utf8');

/** A copy of the fixtures, with the site that the release wrote in site/. */
export function releasedProject() {
  const folder = temporaryTree();
  cpSync(fixtures, folder, { recursive: true });
  const versions: Record<string, { text: string }>[] = Object.values(JSON.parse(made('base.json')).versions);
  writeTree(path.join(folder, 'site'), {
    ...Object.fromEntries(versions.flatMap(Object.entries).map(([name, { text }]) => [name, text])),
    '.demyst/base.json': made('base.json'),
    'versions.json': made('versions.json'),
  });
  return folder;
}
