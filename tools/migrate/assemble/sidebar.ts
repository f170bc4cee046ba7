import { numberedTitle, type Outline, type Toctree, toctreesOf } from '../../sphinx/outline.ts';
import { baseName } from '../../sphinx/paths.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';
import type { SidebarItem } from './plan.ts';
import { docIdOf } from './routes.ts';

export interface Sidebar {
  items: SidebarItem[];
  listed: Set<Outline>;
}

const titleOf = ({ title, name }: Outline): string => title || baseName(name);

/** The toctrees below the root page, in order. A tree with none is listed by its folders. */
export function buildSidebar(root: Outline, index: ProjectIndex): Sidebar {
  const toctrees = toctreesOf(root.contents);
  const pages = [...index.pages.values()];
  if (toctrees.length === 0)
    return {
      items: [
        docIdOf(root.name),
        ...byFolder(
          pages.filter((page) => page !== root),
          '',
        ),
      ],
      listed: new Set(pages),
    };

  const listsItself = toctrees.some((toctree) =>
    index.destinationsOf(toctree).some((entry) => 'page' in entry && entry.page === root),
  );
  const listed = new Set(listsItself ? [] : [root]);

  function ofToctree(toctree: Toctree, isTop: boolean): SidebarItem[] {
    const items = index.destinationsOf(toctree).map((entry): SidebarItem => {
      if ('url' in entry) return { type: 'link', href: entry.url, label: entry.title ?? entry.url };
      const { page } = entry;
      const id = docIdOf(page.name);
      const label = numberedTitle(
        entry.title ?? titleOf(page),
        page.contents.find((part) => part.kind === 'section'),
      );
      if (listed.has(page)) return { type: 'ref', id, label };
      listed.add(page);
      const below = page === root ? [] : toctreesOf(page.contents).flatMap((each) => ofToctree(each, false));
      if (below.length > 0) return { type: 'category', label, link: { type: 'doc', id }, items: below };
      return label === titleOf(page) ? id : { type: 'doc', id, label };
    });
    return toctree.caption && items.length > 0
      ? [{ type: 'category', label: toctree.caption, ...(isTop && { collapsed: false }), items }]
      : items;
  }

  return {
    items: [
      ...(listsItself ? [] : [docIdOf(root.name)]),
      ...toctrees.flatMap((toctree) => ofToctree(toctree, true)),
    ],
    listed,
  };
}

function byFolder(pages: Outline[], prefix: string): SidebarItem[] {
  const folders = new Map<string, Outline[]>();
  const files: string[] = [];
  for (const page of pages) {
    const [first = '', ...rest] = page.name.slice(prefix.length).split('/');
    if (rest.length === 0) files.push(docIdOf(page.name));
    else folders.set(first, [...(folders.get(first) ?? []), page]);
  }
  const categories = [...folders].map(([name, inside]): SidebarItem => {
    const front = inside.find((page) => page.name === `${prefix}${name}/index`);
    const items = byFolder(
      inside.filter((page) => page !== front),
      `${prefix}${name}/`,
    );
    return {
      type: 'category',
      label: front?.title || name,
      ...(front && { link: { type: 'doc', id: docIdOf(front.name) } }),
      items,
    };
  });
  return [...files, ...categories];
}
