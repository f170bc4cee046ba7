import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { packageRoot } from '../../tools/io/package-root.ts';
import type { OutputFile } from '../../tools/migrate/assemble/plan.ts';

export const websiteFolder = path.join(packageRoot(), 'website');
export const examplesFolder = path.join(websiteFolder, 'examples');
export const generatedFolder = path.join(websiteFolder, 'generated');

/** Makes generated/<name> hold these files. Unchanged ones are not touched, so that only edited pages reload. */
export function syncFolder(name: string, files: OutputFile[], keep: string[] = []): void {
  const folder = path.join(generatedFolder, name);
  const wanted = new Set(files.map((file) => file.path));
  for (const { path: relative, contents } of files) {
    const file = path.join(folder, relative);
    if (existsSync(file) && readFileSync(file).equals(Buffer.from(contents))) continue;
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, contents);
  }
  for (const file of globSync('**', { cwd: folder, ignore: keep })) {
    if (!wanted.has(file)) rmSync(path.join(folder, file));
  }
}

export function jsonFile(name: string, value: unknown): OutputFile {
  return { path: name, contents: `${JSON.stringify(value, null, 2)}\n` };
}
