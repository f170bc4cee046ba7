import { normalizeName } from './ids.ts';

export interface InventoryEntry {
  /** Such as `py:class` or `std:label`. */
  type: string;
  url: string;
  title: string;
}

/** An entry of this project's own inventory. */
export interface ListedObject {
  name: string;
  /** Such as `py:class` or `std:label`. */
  type: string;
  priority: number;
  /** A document's name. */
  page: string;
  /** Like `title`, empty when there is none. */
  anchor: string;
  title: string;
}

/** Another project's objects, by name. */
export type Inventory = Map<string, InventoryEntry[]>;

/** Reads the lines of an inflated `objects.inv`, whose addresses are relative to `baseUrl`. */
export function parseInventory(lines: string, baseUrl: string): Inventory {
  const inventory: Inventory = new Map();
  for (const line of lines.split('\n')) {
    const [, name, type = '', location = '', title = ''] =
      /^(.+?)\s+(\S+:\S+)\s+-?\d+\s(\S*)\s+(.*)$/.exec(line.trimEnd()) ?? [];
    if (!name) continue;
    const url = baseUrl.replace(/\/*$/, '/') + location.replace(/\$$/, () => name);
    const key = /^std:(?:label|term)$/.test(type) ? normalizeName(name) : name;
    inventory.set(key, [...(inventory.get(key) ?? []), { type, url, title: title === '-' ? name : title }]);
  }
  return inventory;
}

// The kinds of object that a role can name, where they differ from the role's own name.
const typesOfRole: Record<string, string[]> = {
  ref: ['label'],
  option: ['cmdoption'],
  keyword: ['label'],
  func: ['function'],
  meth: ['method', 'classmethod', 'staticmethod'],
  class: ['class', 'exception', 'struct'],
  exc: ['exception', 'class'],
  attr: ['attribute', 'property'],
  mod: ['module'],
  const: ['data', 'attribute'],
  var: ['member'],
  dir: ['directive'],
};

/**
 * Finds what a role such as `py:class` or `ref` names. `target` may start with an inventory's name and a colon.
 * The roles `any` and `obj` match every kind.
 */
export function findInInventories(
  inventories: Map<string, Inventory>,
  role: string,
  target: string,
): InventoryEntry | undefined {
  const [name = '', domain] = role.split(':').reverse();
  const types = [name, ...(Object.hasOwn(typesOfRole, name) ? (typesOfRole[name] ?? []) : [])];
  const fits = ({ type }: InventoryEntry): boolean => {
    const [ownDomain, ownType = ''] = type.split(':');
    return (!domain || domain === ownDomain) && (name === 'any' || name === 'obj' || types.includes(ownType));
  };
  for (const [project, inventory] of inventories) {
    const key = target.startsWith(`${project}:`) ? target.slice(project.length + 1) : target;
    const entry =
      inventory.get(key)?.find(fits) ??
      inventory
        .get(normalizeName(key))
        ?.filter(({ type }) => type.startsWith('std:'))
        .find(fits);
    if (entry) return entry;
  }
  return undefined;
}
