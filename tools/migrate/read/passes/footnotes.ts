import type { RootContent } from 'mdast';
import { paragraph, text } from '../../../mdx/build.ts';
import { replaceNodes, walk } from '../../../mdx/index.ts';
import type { Page } from '../../../neutral/page.ts';

/** Sphinx shows a footnote that nothing refers to, or that repeats a name, where Markdown would hide it. */
export function showUnusedFootnotes(page: Page): void {
  const referenced = new Set<string>();
  let hasDefinitions = false;
  walk(page.tree, (node) => {
    if (node.type === 'footnoteReference') referenced.add(node.identifier);
    hasDefinitions ||= node.type === 'footnoteDefinition';
  });
  if (!hasDefinitions || page.isMdx) return;
  replaceNodes(page.tree, (node): RootContent[] | undefined => {
    if (node.type !== 'footnoteDefinition' || referenced.delete(node.identifier)) return undefined;
    page.log.count('footnotes');
    const [first, ...rest] = node.children;
    const label = text(`[${node.label}] `);
    return first?.type === 'paragraph'
      ? [paragraph([label, ...first.children]), ...rest]
      : [paragraph([label]), ...node.children];
  });
}
