import type { Parents } from 'mdast';
import { childrenOf, setChildren, walk } from '../../../mdx/index.ts';
import type { Page } from '../../../neutral/page.ts';
import { groupTabs } from '../../../neutral/tabs.ts';

/** Inline tabs have no set around them, and switch together by their labels. */
export function groupInlineTabs({ tree }: Page): void {
  walk(tree, (node) => {
    if (node.type !== 'tabSet' && childrenOf(node).some(({ type }) => type === 'tabItem'))
      setChildren(node as Parents, groupTabs(childrenOf(node), 'inline-tabs'));
    return node.type !== 'paragraph';
  });
}
