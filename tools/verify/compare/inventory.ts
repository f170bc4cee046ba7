import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import type { BuiltSite } from '../html/built-site.ts';
import { type Miss, type PageResult, resultOf } from '../result.ts';
import { describeDestination, leadsToSame } from './links.ts';
import { isGeneratedPage, type Sites } from './sites.ts';

const name = 'objects.inv';
const maxBytes = 200 * 2 ** 20;

/** Each entry's address, by its type and name. Nothing, if Sphinx could not read the file. */
function readInventory(build: BuiltSite, file: string): Map<string, string> | undefined {
  const bytes = readFileSync(build.pathOf(file));
  const header = /^# Sphinx inventory version 2\n(?:.*\n){3}/.exec(bytes.toString('latin1', 0, 4096))?.[0];
  try {
    const text =
      header && inflateSync(bytes.subarray(header.length), { maxOutputLength: maxBytes }).toString();
    const lines = text?.matchAll(/^(.+?) +(\S+:\S+) +-?\d+ (\S*) .*$/gm);
    return (
      lines &&
      new Map(
        [...lines].map(([, key = '', type, url = '']) => [`${type} ${key}`, url.replace(/\$$/, () => key)]),
      )
    );
  } catch {
    return undefined;
  }
}

/** Other projects link through objects.inv. Each entry must be there at each old address, and land on the same words. */
export function compareInventory(sites: Sites): PageResult[] {
  const old = sites.old.files.has(name) ? readInventory(sites.old, name) : undefined;
  if (!old) return [];
  // Before 0.19, MyST-Parser resolved its own links to headings by listing each as a label.
  for (const key of old.keys()) if (/^std:label .*\.\w+#/.test(key)) old.delete(key);
  const misses = new Map<string, Omit<Miss, 'page'>>();
  for (const root of sites.roots) {
    const answer = sites.new.ask(root + name);
    const current = answer.type === 'file' ? readInventory(sites.new, answer.file) : undefined;
    if (!current) {
      const problem = answer.type === 'file' ? 'The inventory cannot be read.' : 'The inventory is missing.';
      return [
        {
          ...resultOf(name, 'objects', old.size, [{ measure: 'objects', problem, old: root + name }]),
          isGone: true,
        },
      ];
    }
    for (const [key, url] of old) {
      const was = sites.old.follow(url || './', name);
      const listed = current.get(key);
      const now = listed === undefined ? undefined : sites.new.follow(encodeURI(root) + listed, '');
      // Sphinx lists its index and search pages, whether or not it wrote them.
      const isStandIn =
        was.type === 'missing' || (was.type === 'page' && isGeneratedPage(was.file, sites.old));
      if (now && (isStandIn ? now.type === 'page' : leadsToSame(was, now, sites))) continue;
      const problem = now ? 'An entry leads somewhere else.' : 'An entry is missing.';
      const [before, after] = [was, now].map((to) => to && `${key} → ${describeDestination(to)}`);
      if (!misses.has(key)) misses.set(key, { measure: 'objects', problem, old: before ?? key, new: after });
    }
  }
  return [resultOf(name, 'objects', old.size, [...misses.values()])];
}
