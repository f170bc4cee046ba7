import type { Html, Nodes, Parents, RootContent } from 'mdast';
import { childrenOf, setChildren } from '../tree.ts';

const closingTag = /^\s*<\/(div|details|section|center|figure|aside|blockquote)>(?:\s*<\/\w+>)*\s*$/i;
const swallowers = new Set([
  'list',
  'listItem',
  'paragraph',
  'blockquote',
  'definitionList',
  'definitionDescription',
]);

/**
 * A list or a paragraph swallows the `</div>` below it, which a browser still takes for the end of the outer element.
 * This moves such a tag out to where it is opened. It returns the one that must move further.
 */
export function liftClosingTags(node: Nodes): Html | undefined {
  const children = childrenOf(node).flatMap((child): RootContent[] =>
    [child, liftClosingTags(child) ?? []].flat(),
  );
  const last = children.at(-1);
  const name =
    last?.type === 'html' && swallowers.has(node.type) && closingTag.exec(last.value)?.[1]?.toLowerCase();
  const opens = (child: RootContent): boolean =>
    child.type === 'html' && child.value.toLowerCase().includes(`<${name}`);
  const lifted = name && !children.some(opens) ? (children.pop() as Html) : undefined;
  // Only items can stand in a list, so a tag from any but the last is dropped, as a browser's error.
  const isList = node.type === 'list' || node.type === 'definitionList';
  const kept = isList ? children.filter(({ type }) => type !== 'html') : children;
  if (kept.length !== childrenOf(node).length) setChildren(node as Parents, kept);
  return lifted;
}
