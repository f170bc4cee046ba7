import type { SidebarItem } from '../plan.ts';
import { literal } from './javascript.ts';

type Category = Extract<SidebarItem, { type: 'category' }>;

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

const rowsInWindow = 30;

const isOpen = (item: SidebarItem): item is Category =>
  typeof item === 'object' && 'collapsed' in item && item.collapsed === false;

/** In a sidebar longer than the window, the current page would be out of sight. Docusaurus opens its category. */
function closedWhenLong(items: SidebarItem[]): SidebarItem[] {
  const open = items.filter(isOpen);
  if (items.length + open.flatMap((category) => category.items).length <= rowsInWindow) return items;
  return items.map((item) => {
    if (!isOpen(item) || item === open[0]) return item;
    const { collapsed: _, ...closed } = item;
    return closed;
  });
}

function accepted(items: SidebarItem[]): unknown[] {
  return withUniqueKeys(closedWhenLong(withoutEmptyCategories(items)), new Map());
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
