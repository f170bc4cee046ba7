import { replaceNodes } from '../../mdx/index.ts';
import type { Page } from '../../neutral/page.ts';

/** A fragment goes on someone else's page, so its links stay as they are written, and its references are only words. */
export function detachPage({ tree }: Page): void {
  replaceNodes(tree, (node) => {
    if (node.type === 'crossReference') return node.children;
    return node.type === 'toctree' || node.type === 'contents' ? [] : undefined;
  });
}
