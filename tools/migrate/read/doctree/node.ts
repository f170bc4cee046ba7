import type { DoctreeNode } from '../../../sphinx/record/record.ts';

export type Child = DoctreeNode | string;

export const isNode = (child: Child | undefined): child is DoctreeNode => typeof child === 'object';

/** The elements among a node's children, or those of some types. */
export function elementsOf({ children = [] }: DoctreeNode, ...types: string[]): DoctreeNode[] {
  return children.filter(isNode).filter(({ type }) => types.length === 0 || types.includes(type));
}

export function without(node: DoctreeNode, ...left: (DoctreeNode | undefined)[]): DoctreeNode {
  return { ...node, children: (node.children ?? []).filter((child) => !left.includes(child as DoctreeNode)) };
}

export function textOf(child: Child | undefined): string {
  if (!isNode(child)) return child ?? '';
  return child.type === 'system_message' ? '' : (child.children ?? []).map(textOf).join('');
}

export function stringAt({ attrs }: DoctreeNode, name: string): string | undefined {
  const value = attrs?.[name];
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

export const numberAt = (node: DoctreeNode, name: string): number | undefined =>
  Number(stringAt(node, name)) || undefined;

export function listAt({ attrs }: DoctreeNode, name: string): unknown[] {
  return Array.isArray(attrs?.[name]) ? attrs[name] : [];
}

/** The parts of one of Python's tuples. `None` is empty. */
export const stringsIn = (tuple: unknown): string[] => [tuple].flat().map((part) => String(part ?? ''));

export const idsOf = (node: DoctreeNode): string[] => listAt(node, 'ids').map(String);

export const classesOf = (node: DoctreeNode): string[] =>
  listAt(node, 'classes').flatMap((names) => String(names).split(' '));

export const hasClass = (node: DoctreeNode, name: string): boolean => classesOf(node).includes(name);

/** Calls `visit` on each element, parents first, with the number of sections around it. `false` skips what is below. */
export function visitDoctree(
  node: DoctreeNode,
  visit: (node: DoctreeNode, depth: number) => unknown,
  depth = 0,
): void {
  if (visit(node, depth) === false) return;
  for (const child of node.children ?? [])
    if (isNode(child)) visitDoctree(child, visit, node.type === 'section' ? depth + 1 : depth);
}

export function findNode(
  root: DoctreeNode,
  matches: (node: DoctreeNode) => boolean,
): DoctreeNode | undefined {
  let found: DoctreeNode | undefined;
  visitDoctree(root, (node) => {
    found ??= matches(node) ? node : undefined;
    return !found;
  });
  return found;
}

/** The characters that Python's libraries escape when they write markup. */
export const fromXml = (value: string): string =>
  value.replace(/&(?:#(\d{1,5})|(amp|lt|gt|quot));/g, (_, number, name: 'amp') =>
    number ? String.fromCharCode(Number(number)) : { amp: '&', lt: '<', gt: '>', quot: '"' }[name],
  );
