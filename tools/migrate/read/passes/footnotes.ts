import type { PhrasingContent, RootContent } from 'mdast';
import { paragraph, text } from '../../../mdx/build.ts';
import { replaceNodes, sourceText, walk } from '../../../mdx/index.ts';
import type { Page } from '../../../neutral/page.ts';
import type { Expansion } from '../myst/expansion.ts';

/** A directive's body is parsed after the text around it, which so did not know the footnotes that it defines. */
export function linkLateFootnotes({ tree }: Page, { shared }: Expansion): void {
  if (shared.footnotes.size === 0) return;
  replaceNodes(tree, (node) => {
    if (node.type !== 'text' || !node.position || !node.value.includes('[^')) return undefined;
    const source = sourceText(node);
    const parts = node.value.split(/\[\^([^\s\]]+)\]/).map((part, at): PhrasingContent => {
      if (at % 2 === 0) return text(part);
      const isMark = shared.footnotes.has(part.toUpperCase()) && !source.includes(`\\[^${part}`);
      return isMark
        ? { type: 'footnoteReference', identifier: part.toLowerCase(), label: part }
        : text(`[^${part}]`);
    });
    return parts.some(({ type }) => type !== 'text') ? parts : undefined;
  });
}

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
