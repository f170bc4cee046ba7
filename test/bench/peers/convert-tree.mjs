// Peers are plain JavaScript, so that no TypeScript loader is timed with them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Passes each Markdown file under the first argument through `convert`, into the second. */
export function convertTree(convert) {
  const [source, out] = process.argv.slice(2);
  for (const name of readdirSync(source, { recursive: true })) {
    if (!name.endsWith('.md')) continue;
    const text = convert(readFileSync(path.join(source, name), 'utf8'));
    mkdirSync(path.dirname(path.join(out, name)), { recursive: true });
    writeFileSync(path.join(out, name), text);
  }
}
