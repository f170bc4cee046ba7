import type { RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { paragraph } from '../../mdx/build.ts';
import { parseMyst } from '../../myst/index.ts';

/** Most descriptions are sentences with no markup, and parsing them would be half the work of a run. */
function isPlain(text: string): boolean {
  // Every line starts with a letter and ends with no space, and an underscore is inside a word.
  return !/^[^\p{L}\n]|[^\S\n]$|[\\`*[<&~|{$\r\0]|(?<![\p{L}\d])_|_(?![\p{L}\d])/mu.test(text);
}

export function parseDescription(markdown: string): RootContent[] {
  const text = markdown.trim();
  if (!/^\s/.test(markdown) && isPlain(text))
    return text.split(/\n{2,}/).map((value) => paragraph([{ type: 'text', value }]));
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
