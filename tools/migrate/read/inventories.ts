import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { Diagnostic, didYouMean, UsageError } from '../../diagnostics/index.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { type Inventory, parseInventory } from '../../sphinx/inventory.ts';
import type { Settings } from '../../sphinx/settings.ts';

/** The path of an `objects.inv`, and the address of its site if `intersphinx_mapping` does not give it. */
export type InventorySource = string | { file: string; url: string };

const largestInventory = 200_000_000;

export function readInventories(
  sources: Record<string, InventorySource>,
  { intersphinx }: Settings,
): Map<string, Inventory> {
  const entries = Object.entries(sources).map(([name, source]): [string, Inventory] => {
    const { file, url } = typeof source === 'string' ? { file: source, url: intersphinx.get(name) } : source;
    if (url) return [name, parseInventory(inflate(file), url)];
    const hint = didYouMean(name, intersphinx.keys());
    throw new UsageError(
      `intersphinx_mapping has no "${name}", so the address of its site is unknown.${hint} Give it as --inventory ${name}=${file},https://example.org/docs/`,
    );
  });
  return new Map(entries);
}

/** Four lines of comments, and then the rest is compressed. */
function inflate(file: string): string {
  try {
    const bytes = readFileSync(file);
    const header = /^# Sphinx inventory version 2\r?\n(?:.*\r?\n){3}/.exec(
      bytes.toString('latin1', 0, 4096),
    )?.[0];
    if (!header) throw new Error('it is not a Sphinx inventory of version 2');
    return inflateSync(bytes.subarray(header.length), { maxOutputLength: largestInventory }).toString();
  } catch (error) {
    throw new Diagnostic('conf-failed', `Cannot read the inventory ${file}: ${describeSystemError(error)}.`, {
      file,
    });
  }
}
