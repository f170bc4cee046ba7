import { compareNames, groupBy, uniqueBy } from '../collections.ts';
import { type Entry, type EntryKind, entryKey, type Group, type Span } from '../model.ts';
import { paragraphs } from '../spans.ts';

export interface Parameter {
  name: string;
  type?: string | undefined;
}

/** As Nextflow's own manual writes one: `file(pattern: String) -> Path`. */
export function signature(name: string, parameters: Parameter[], returnType?: string): string {
  const list = parameters.map((one) => (one.type ? `${one.name}: ${one.type}` : one.name)).join(', ');
  return `${name}(${list})${returnType && returnType !== 'void' ? ` -> ${returnType}` : ''}`;
}

/** Drops packages: `java.util.List<java.lang.String>` is `List<String>`. */
export function simpleType(type: string): string {
  return type.replace(/\b(?:[a-z_]\w*\.)+(?=[A-Z])/g, '').replace(/,\s*/g, ', ');
}

/** Nextflow states a default only in prose: "(default: `10`)", "Defaults to `warn`." or "`on` (the default)". */
export function defaultInProse(description = ''): Span[] | undefined {
  const stated = [
    ...description.matchAll(/\((?:[^()`]*[,;] )?default:\s*((?:`[^`]*`|[^()`])+)\)/gi),
    ...description.matchAll(/\bDefaults? (?:to|is) ((?:environment variable )?`[^`]+`)\.(?=\s|$)/g),
    ...description.matchAll(/(?<=^|\. )Default: (`[^`]+`|true|false|\d+)(?=\.\s|\.?$| \()/gm),
    ...description.matchAll(/\(defaults to (`[^`]+`)\)/g),
    ...description.matchAll(/(`[^`\s]+`) \((?:the )?default\)/g),
  ];
  // Several defaults belong to several things, such as the keys of a map.
  const text = new Set(stated.map((match) => match[1])).size === 1 ? stated[0]?.[1] : undefined;
  return text
    ?.replace(/\s+/g, ' ')
    .trim()
    .split('`')
    .flatMap((piece, index): Span[] => (piece ? [index % 2 ? { code: piece } : piece] : []));
}

const sections: [EntryKind, string][] = [
  ['flag', 'Feature flags'],
  ['function', 'Functions'],
  ['factory', 'Channel factories'],
  ['operator', 'Operators'],
];

/** Arranges what a source tree or a plugin spec declares, with overloads as one entry. */
export function nextflowGroups(declared: Entry[]): Group[] {
  const entries = [...groupBy(declared, entryKey).values()]
    .map((overloads) => overloads.reduce(mergeOverloads))
    .sort((a, b) => compareNames(a.name, b.name));
  const section = ([kind, title]: [EntryKind, string]): Group => ({
    title,
    entries: entries.filter((entry) => entry.kind === kind),
  });
  return [
    section(['directive', 'Process directives']),
    section(['task-property', 'Task properties']),
    ...configGroups(entries.filter(({ kind }) => kind === 'scope' || kind === 'option')),
    ...sections.map(section),
  ].filter((group) => group.entries.length > 0 || group.isName);
}

function configGroups(entries: Entry[]): Group[] {
  const category = 'Configuration';
  const rootOf = ({ kind, name }: Entry): string =>
    kind === 'option' && !name.includes('.') ? '' : name.replace(/\..*/, '');
  return [...groupBy(entries, rootOf)]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([root, members]) => {
      if (!root) return { title: 'Unscoped options', category, entries: members };
      const scope = members.find(({ name, kind }) => name === root && kind === 'scope');
      const { description, deprecated, examples } = scope ?? {};
      const shown = [...groupBy(members, ({ name }) => name).values()]
        .map(asOneEntry)
        .filter((entry) => entry !== scope && (entry.kind === 'option' || entry.description));
      return { title: root, isName: true, category, description, deprecated, examples, entries: shown };
    });
}

/** A name that is both an option and a scope is still one thing to look up. */
function asOneEntry(namesakes: Entry[]): Entry {
  return namesakes.reduce((first, next) => ({
    ...(first.kind === 'option' ? first : next),
    description: paragraphs(first.description, next.description),
  }));
}

function mergeOverloads(first: Entry, next: Entry): Entry {
  const lists = groupBy([...(first.lists ?? []), ...(next.lists ?? [])], ({ title }) => title);
  return {
    ...first,
    signatures: [...new Set([...(first.signatures ?? []), ...(next.signatures ?? [])])],
    description: paragraphs(
      first.description,
      first.description?.includes(next.description ?? '') ? '' : next.description,
    ),
    deprecated: first.deprecated && next.deprecated,
    examples: uniqueBy([...(first.examples ?? []), ...(next.examples ?? [])], ({ code }) => code),
    lists: [...lists].map(([title, same]) => ({
      title,
      items: uniqueBy(
        same.flatMap(({ items }) => items),
        ({ name }) => name,
      ),
    })),
  };
}
