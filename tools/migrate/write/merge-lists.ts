// Two files are lists whose entries stand alone, so they are merged entry by entry, and never conflict.
// Where both sides changed an entry, the site's stays.
import { isDeepStrictEqual } from 'node:util';
import { isDictionary } from '../../sphinx/python-value.ts';
import { printOldSite } from '../assemble/scaffold/old-site.ts';
import { type Merge, mergeText } from './merge.ts';

/** The lines of a `_redirects`, whose order matters. */
export function mergeRules(base: string, site: string, source: string): Merge {
  const [before, ours, theirs] = [base, site, source].map((text) => text.trimEnd().split('\n')) as [
    string[],
    string[],
    string[],
  ];
  const keyOf = (line: string): string => /^\s*(\/\S*)/.exec(line)?.[1] ?? line;
  const [inBase, inSite, inSource] = [new Set(before), new Set(ours), new Set(theirs)];
  const lines = ours.filter((line) => inSource.has(line) || !inBase.has(line));
  const edited = [...ours.filter((line) => !inBase.has(line)), ...before.filter((line) => !inSite.has(line))];
  const decided = new Set(edited.map(keyOf));
  let at = 0;
  for (const line of theirs) {
    if (inSite.has(line)) at = lines.indexOf(line) + 1;
    else if (!inBase.has(line) && !decided.has(keyOf(line))) lines.splice(at++, 0, line);
  }
  return { text: `${lines.join('\n')}\n`, conflicts: [] };
}

function mergeValues(base: unknown, site: unknown, source: unknown): unknown {
  if (isDeepStrictEqual(base, site)) return source;
  if (Array.isArray(base) && Array.isArray(site) && Array.isArray(source)) {
    const kept = site.filter((item) => source.includes(item) || !base.includes(item));
    return [...new Set([...kept, ...source.filter((item) => !base.includes(item))])];
  }
  if (!isDictionary(base) || !isDictionary(site) || !isDictionary(source)) return site;
  const entries = Object.keys({ ...source, ...site }).map((key) => [
    key,
    mergeValues(base[key], site[key], source[key]),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function mergeOldSite(base: string, site: string, source: string): Merge {
  try {
    const merged = mergeValues(JSON.parse(base), JSON.parse(site), JSON.parse(source));
    if (isDictionary(merged)) return { text: printOldSite(merged), conflicts: [] };
  } catch {
    // The site's build reports a file that is no JSON.
  }
  return mergeText(base, site, source);
}
