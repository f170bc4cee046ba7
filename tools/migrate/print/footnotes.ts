import type { Nodes, Root, RootContent } from 'mdast';
import { replaceNodes, walk } from '../../mdx/index.ts';

function namesOf(type: 'footnoteReference' | 'footnoteDefinition', tree: Nodes): string[] {
  const names: string[] = [];
  walk(tree, (node) => void (node.type === type && names.push(node.identifier)));
  return names;
}

/** Docusaurus parses an admonition after the text around it, so a footnote that is used outside moves below it. */
export function liftFootnotes(tree: Root): void {
  if (namesOf('footnoteDefinition', tree).length === 0) return;
  const uses = namesOf('footnoteReference', tree);
  const count = (names: string[], name: string): number => names.filter((each) => each === name).length;
  replaceNodes(tree, (node) => {
    if (node.type !== 'containerDirective') return undefined;
    const inside = namesOf('footnoteReference', node);
    const lifted: RootContent[] = [];
    replaceNodes(node, (inner) => {
      if (
        inner.type !== 'footnoteDefinition' ||
        count(inside, inner.identifier) === count(uses, inner.identifier)
      )
        return undefined;
      lifted.push(inner);
      return [];
    });
    return lifted.length > 0 ? [node, ...lifted] : undefined;
  });
}
