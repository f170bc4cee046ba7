import { existsSync } from 'node:fs';
import { Diagnostic } from '../../diagnostics/index.ts';
import { readText } from '../../io/read-text.ts';
import type { Snapshot } from './snapshot.ts';

/** What was last generated for one docs version, by path in the site. */
export type Generated = Map<
  string,
  Snapshot & {
    /** The source's name for a file that the owner has moved. */ generatedAs?: string | undefined;
  }
>;

/** The merge base, by docs version. */
export type Base = Map<string, Generated>;

/** Docusaurus's name for the version in docs/. */
export const currentVersion = 'current';

const formatVersion = 1;
const maxBytes = 500 * 2 ** 20;

export function printBase(base: Base): string {
  const sorted = <Value>(map: Map<string, Value>): [string, Value][] =>
    [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  const versions = sorted(base).map(([name, files]) => [name, Object.fromEntries(sorted(files))]);
  return `${JSON.stringify({ formatVersion, versions: Object.fromEntries(versions) }, null, 2)}\n`;
}

/** Returns nothing when there is no such file. */
export function readBase(file: string, shownAs: string): Base | undefined {
  if (!existsSync(file)) return undefined;
  const damaged = (cause: string): Diagnostic =>
    new Diagnostic('base-unreadable', `The merge base is damaged: ${cause}.`, { file: shownAs });
  const { text } = readText(file, maxBytes, shownAs);
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    throw damaged('it is not JSON');
  }
  if (!isRecord(stored) || typeof stored.formatVersion !== 'number') throw damaged('it has no formatVersion');
  if (stored.formatVersion > formatVersion) {
    const reason = `The merge base has format ${stored.formatVersion}, and this demyst reads format ${formatVersion}.`;
    throw new Diagnostic('base-unreadable', reason, { file: shownAs, remedy: 'Upgrade demyst.' });
  }
  if (!isRecord(stored.versions)) throw damaged('it has no versions');

  const base: Base = new Map();
  for (const [version, files] of Object.entries(stored.versions)) {
    if (!isRecord(files)) throw damaged(`version ${version} lists no files`);
    const generated: Generated = new Map();
    for (const [name, entry] of Object.entries(files)) {
      const {
        text,
        sha256,
        generatedAs: oldName,
      } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
      const generatedAs = typeof oldName === 'string' ? oldName : undefined;
      if (typeof text === 'string') generated.set(name, { text, generatedAs });
      else if (typeof sha256 === 'string') generated.set(name, { sha256, generatedAs });
      else throw damaged(`${name} has neither text nor sha256`);
    }
    base.set(version, generated);
  }
  return base;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
