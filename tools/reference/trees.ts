import type { Definition, RootContent } from 'mdast';

/** Replaces nodes, children first. What stays the same keeps its identity, so the printer can copy its source. */
export function mapTree(
  nodes: RootContent[],
  replace: (node: RootContent) => RootContent | RootContent[],
): RootContent[] {
  const mapped = nodes.flatMap((node) => {
    if (!('children' in node && node.children)) return replace(node);
    const children = mapTree(node.children, replace);
    return replace(children === node.children ? node : ({ ...node, children } as RootContent));
  });
  return mapped.length === nodes.length && mapped.every((node, at) => node === nodes[at]) ? nodes : mapped;
}

/** Turns `[words][label]` into `[words](url)`, so that any block can stand without the others. */
export function inlineDefinitions(blocks: RootContent[]): RootContent[] {
  const definitions = new Map<string, Definition>();
  const rest = mapTree(blocks, (node) => {
    if (node.type !== 'definition') return node;
    if (!definitions.has(node.identifier)) definitions.set(node.identifier, node);
    return [];
  });
  if (definitions.size === 0) return blocks;
  return mapTree(rest, (node) => {
    if (node.type !== 'linkReference' && node.type !== 'imageReference') return node;
    const { url = '', title } = definitions.get(node.identifier) ?? {};
    return node.type === 'linkReference'
      ? { type: 'link', url, title, children: node.children }
      : { type: 'image', url, title, alt: node.alt };
  });
}
