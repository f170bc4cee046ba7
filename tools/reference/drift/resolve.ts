import { groupBy } from '../collections.ts';
import { type Entry, entriesOf, type Reference } from '../model.ts';
import { impliedScopes } from './implied-scope.ts';
import type { Mention } from './mentions.ts';

export interface Resolved extends Mention {
  /** Whether the schema has this name, if only as a scope. */
  isKnown: boolean;
  /** Whether it is known only as part of the heading's name, which a single match does not prove. */
  isRelative: boolean;
  entries: Entry[];
  /** What an unknown name is in the scope of the names beside it. */
  implied: Entry[];
}

/** Finds the entries that each mention may stand for. */
export function resolveMentions(references: Reference[], written: Mention[]): Resolved[] {
  const entries = references.flatMap(entriesOf);
  const groupNames = references.flatMap(({ groups }) =>
    groups.filter(({ isName }) => isName).map(({ title }) => title),
  );
  const declared = groupBy(entries, ({ name }) => comparable(name));
  const known = new Set([...declared.keys(), ...groupNames].flatMap(prefixesOf));
  const mentions = written.map((mention) => {
    // Under the heading `aws.batch`, the term `cliPath` is `aws.batch.cliPath`.
    const names = [
      ...mention.within.map((outer) => `${outer}.${mention.name}`),
      mention.name,
      mention.name.replace(/^params\./, ''),
    ];
    const name = names.map(comparable).find((one) => known.has(one));
    return {
      ...mention,
      entries: declared.get(name ?? '') ?? [],
      isKnown: name !== undefined,
      isRelative: name !== comparable(mention.name),
    };
  });

  const scopes = impliedScopes(mentions, [...declared.keys()]);
  return mentions.map((mention) => ({
    ...mention,
    implied: (scopes.has(mention) && declared.get(`${scopes.get(mention)}.${mention.name}`)) || [],
  }));
}

export function entriesMeant({ isKnown, entries, implied }: Resolved): Entry[] {
  return isKnown ? entries : implied;
}

/** The entries that a manual with these still lacks. */
export function undocumentedBeside(documented: Set<Entry>, entries: Entry[]): Entry[] {
  // A page that lists `a.b` need not list `a`.
  const covered = new Set([...documented].flatMap(({ name }) => prefixesOf(comparable(name))));
  // Each directive is also a task property, which needs no second description.
  for (const { kind, name } of documented) if (kind === 'directive') covered.add(`task.${name}`);
  return entries.filter(
    (entry) => !documented.has(entry) && entry.kind !== 'scope' && !covered.has(comparable(entry.name)),
  );
}

/** Writers spell placeholders and list items in several ways. */
function comparable(name: string): string {
  return name
    .replace(/<[^>]*>|\{[^}]*\}|(?<=\/):\w+/g, '*')
    .replace(/\[[\d*]?\]/g, '')
    .replace(/^\./, '');
}

function prefixesOf(name: string): string[] {
  const parts = name.split('.');
  return parts.map((_, index) => parts.slice(0, index + 1).join('.'));
}
