import type { RootContent } from 'mdast';
import { paragraph, text } from '../../mdx/build.ts';
import { replaceNodes, walk } from '../../mdx/index.ts';
import type { Codemod } from '../codemod.ts';

export const footnotes: Codemod = {
  name: 'footnotes',
  description:
    'A footnote that Docusaurus would hide, since nothing refers to it or it repeats a name, stays visible.',
  prepare(page) {
    const referenced = new Set<string>();
    let hasDefinitions = false;
    walk(page.tree, (node) => {
      if (node.type === 'footnoteReference') referenced.add(node.identifier);
      hasDefinitions ||= node.type === 'footnoteDefinition';
    });
    if (!hasDefinitions || page.isMdx) return;
    replaceNodes(page.tree, (node): RootContent[] | undefined => {
      if (node.type !== 'footnoteDefinition' || referenced.delete(node.identifier)) return undefined;
      page.count('footnotes');
      const [first, ...rest] = node.children;
      const label = text(`[${node.label}] `);
      return first?.type === 'paragraph'
        ? [paragraph([label, ...first.children]), ...rest]
        : [paragraph([label]), ...node.children];
    });
  },
};
