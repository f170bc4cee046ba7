import { groupBy } from '../collections.ts';
import type { Mention } from './mentions.ts';

/**
 * The scope that a page leaves unsaid, as a plugin's manual does when it lists `lenient` for `validation.lenient`.
 * It is the one that has most of the short names that stand together, or else most of those on the page.
 */
export function impliedScopes(mentions: Mention[], declared: string[]): Map<Mention, string> {
  const holders = groupBy(
    declared.map((name) => ({ scope: name.replace(/\.?[^.]*$/, ''), last: name.replace(/.*\./, '') })),
    ({ last }) => last,
  );
  const scopeOf = (peers: Mention[]): string | undefined => {
    const names = [...new Set(peers.flatMap(({ name, isAdded }) => (isAdded ? [] : name)))];
    const found = names.flatMap((name) => holders.get(name) ?? []);
    const counted = [...groupBy(found, ({ scope }) => scope)].sort(([, a], [, b]) => b.length - a.length);
    const most = counted[0]?.[1].length ?? 0;
    if (most < Math.max(2, names.length / 2)) return undefined;
    const best = counted.filter(([, same]) => same.length === most).map(([scope]) => scope);
    // Scopes often have names in common, and then only a heading can tell them apart.
    const words = peers[0]?.within.join(' ').toLowerCase().split(/\W+/) ?? [];
    const titled = best.filter((scope) => words.includes(scope.replace(/.*\./, '').toLowerCase()));
    return [best, titled].find(({ length }) => length === 1)?.[0];
  };

  const scopes = new Map<Mention, string>();
  const short = mentions.filter(({ name }) => !name.includes('.'));
  const onPages = groupBy(short, ({ file, form }) => `${file} ${form}`);
  for (const peers of [...onPages.values(), ...groupBy(short, ({ siblings }) => siblings).values()]) {
    const scope = scopeOf(peers);
    if (scope !== undefined) for (const mention of peers) scopes.set(mention, scope);
  }
  return scopes;
}
