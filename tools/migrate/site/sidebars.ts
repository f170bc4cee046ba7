import type { SidebarItem } from '../plan.ts';
import { literal } from './javascript.ts';

/** Docusaurus names an item's translation after its label, and refuses two of one name. */
function withUniqueKeys(items: SidebarItem[], counts: Map<string, number>): unknown[] {
  return items.map((item) => {
    if (typeof item === 'string' || !item.label) return item;
    const name = `${item.type === 'ref' ? 'doc' : item.type} ${item.label}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const keyed = count > 1 ? { ...item, key: `${item.label} (${count})` } : item;
    return item.type === 'category' ? { ...keyed, items: withUniqueKeys(item.items, counts) } : keyed;
  });
}

/** Docusaurus refuses a category that leads nowhere. */
function withoutEmptyCategories(items: SidebarItem[]): SidebarItem[] {
  return items.flatMap((item): SidebarItem[] => {
    if (typeof item === 'string' || item.type !== 'category') return [item];
    const children = withoutEmptyCategories(item.items);
    return children.length > 0 || item.link ? [{ ...item, items: children }] : [];
  });
}

function accepted(items: SidebarItem[]): unknown[] {
  return withUniqueKeys(withoutEmptyCategories(items), new Map());
}

export function versionedSidebarsFile(items: SidebarItem[]): string {
  return `${JSON.stringify({ docs: accepted(items) }, null, 2)}\n`;
}

export function sidebarsFile(items: SidebarItem[]): string {
  return `/** @type {import('@docusaurus/plugin-content-docs').SidebarsConfig} */
const sidebars = {
  docs: ${literal(accepted(items), '  ')},
};

export default sidebars;
`;
}
