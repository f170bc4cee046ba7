import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { layoutOf } from '../../../tools/migrate/assemble/layout.ts';
import type { WriteOptions } from '../../../tools/migrate/write/index.ts';
import { writeFiles } from '../../../tools/migrate/write/write-files.ts';

export function write(
  out: string,
  files: Record<string, string | Uint8Array>,
  more: Partial<WriteOptions> = {},
) {
  const { version, folder } = layoutOf(more);
  const list = Object.entries(files).map(([path, contents]) => ({ path, contents }));
  const docs = list.filter(({ path }) => path.startsWith(`${folder}/`));
  const others = () => list.filter((file) => !docs.includes(file));
  return writeFiles({ version, folder, docs, others }, { out, ...more });
}

/** Every file of a site but the merge base. */
export function readSite(out: string) {
  const entries = readdirSync(out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => [path.relative(out, file), readFileSync(file, 'utf8')]);
  return Object.fromEntries(entries.filter(([name]) => !name.startsWith('.demyst')));
}
