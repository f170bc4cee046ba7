import type { RootContent } from 'mdast';
import { childrenOf, replaceChildren, walk } from '../../../mdx/index.ts';
import { comment } from '../../../neutral/build.ts';
import type { Page } from '../../../neutral/page.ts';

function isNextLine(above: RootContent | undefined, below: RootContent | undefined): boolean {
  return (
    above?.type === 'mystComment' &&
    below?.type === 'mystComment' &&
    above.position?.end.line === (below.position?.start.line ?? 0) - 1
  );
}

/** Joins the lines of each `%` comment. `+++` shows nothing, and leaves only its metadata. */
export function readComments(page: Page): void {
  walk(page.tree, (parent) => {
    const siblings = childrenOf(parent);
    let at = 0;
    let lines: string[] = [];
    replaceChildren(parent, (node) => {
      const next = siblings[++at];
      if (node.type === 'mystBreak') return node.value ? comment(node.value) : [];
      if (node.type !== 'mystComment') return undefined;
      lines.push(node.value);
      if (isNextLine(node, next)) return [];
      const value = lines.join('\n');
      lines = [];
      page.log.count('comments');
      return comment(value);
    });
    return parent.type !== 'paragraph';
  });
}
