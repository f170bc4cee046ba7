import type { RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { parseMyst } from '../../myst/index.ts';

export function parseDescription(markdown: string): RootContent[] {
  const tree = parseMyst(markdown, { extensions: ['strikethrough'], frontMatter: false });
  visit(tree, (node, index, parent) => {
    if (!/^(myst|html)/.test(node.type) || !parent || index === undefined) return;
    parent.children[index] = {
      type: 'text',
      value: markdown.slice(node.position?.start.offset, node.position?.end.offset),
    };
  });
  return tree.children;
}
