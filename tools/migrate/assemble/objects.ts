import { normalizeName } from '../../sphinx/ids.ts';
import type { ListedObject } from '../../sphinx/inventory.ts';
import type { Target } from '../../sphinx/outline.ts';
import { generatedPages, type ProjectIndex } from '../../sphinx/project-index.ts';
import { docIdOf } from './routes.ts';

function typeOf({ kind, type }: Target): string | undefined {
  return kind === 'label' || kind === 'term' ? `std:${kind}` : type;
}

function priorityOf(type: string): number {
  return /^std:(label|term|doc)$/.test(type) ? -1 : type === 'py:module' ? 0 : 1;
}

/** What Sphinx would list, worked out from the pages. */
function listIndex(index: ProjectIndex): ListedObject[] {
  const entry = (name: string, type: string, page: string, anchor = '', title = ''): ListedObject => ({
    name,
    type,
    priority: priorityOf(type),
    page,
    anchor,
    title,
  });
  const ofPages = [...index.pages.values()].flatMap(({ name, title, targets }) => [
    entry(name, 'std:doc', name, '', title ?? '<no title>'),
    ...targets.flatMap((target) => {
      const type = typeOf(target);
      // Sphinx lists `--force` of `git push` as `git-push.--force`.
      if (type === 'std:cmdoption')
        return entry(target.name.replace(/ (?=\S+$)/, '.').replaceAll(' ', '-'), type, name, target.id);
      if (type !== 'std:label') return type ? entry(target.name, type, name, target.id) : [];
      // Of two labels with one name, references go to one.
      if (index.target('label', target.name) !== target) return [];
      return entry(normalizeName(target.name), type, name, target.id, target.title);
    }),
  ]);
  const builtIn = [...generatedPages].map(([name, title]) =>
    entry(name, 'std:label', name === 'modindex' ? 'py-modindex' : name, '', title),
  );
  return [...builtIn, ...ofPages];
}

/** The entries of objects.inv, each with a doc's id and an anchor that the migrated page has. */
export function listObjects(
  index: ProjectIndex & { inventory?: ListedObject[] | undefined },
): ListedObject[] {
  const targets = new Map(
    [...index.pages.values()].flatMap(({ name, targets }) =>
      targets.map((target) => [`${name} ${normalizeName(target.name)}`, target] as const),
    ),
  );
  return (index.inventory ?? listIndex(index)).map((object) => {
    const { name, type, page, anchor } = object;
    // Sphinx's own pages, which the site's search stands in for.
    if (!index.pages.has(page)) return { ...object, page: 'search', anchor: '' };
    // What names a page's title needs no anchor, and has none.
    const target = targets.get(`${page} ${normalizeName(name)}`);
    const isAtTop = type !== 'std:doc' && target !== undefined && target.id === undefined;
    return { ...object, page: docIdOf(page), anchor: isAtTop ? '' : anchor };
  });
}
