import type { PhrasingContent, RootContent } from 'mdast';
import { text } from '../../mdx/build.ts';
import { mapTree } from '../trees.ts';
import { isWebUrl } from './spans.ts';

/** Code such as `handlers[i](event)` or `[]() {}` reads as a link. This gives it back its brackets. */
export function withoutFalseLinks(blocks: RootContent[]): RootContent[] {
  return mapTree(blocks, (parent) => {
    if (!('children' in parent) || !parent.children) return parent;
    const siblings: RootContent[] = parent.children;
    const children = siblings.flatMap((node, at) => asWritten(node, siblings[at - 1]) ?? node);
    return children.length === siblings.length ? parent : ({ ...parent, children } as RootContent);
  });
}

function asWritten(node: RootContent, before: RootContent | undefined): PhrasingContent[] | undefined {
  // The conversion makes a tag of a link with no address, since Docusaurus refuses one.
  if (node.type === 'mdxJsxTextElement' && node.name === 'a') {
    const isEmpty = node.attributes.some((one) => 'name' in one && one.name === 'href' && one.value === '');
    return isEmpty ? [text('['), ...node.children, text(']()')] : undefined;
  }
  const isIndex = before?.type === 'text' && /[\w)\]]$/.test(before.value);
  if (node.type !== 'link' || !isIndex || isWebUrl(node.url)) return undefined;
  return [text('['), ...node.children, text(`](${node.url})`)];
}
