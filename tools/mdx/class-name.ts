import type { RootContent } from 'mdast';

/** Adds classes to an admonition or an element, and returns whether the node can carry them. */
export function addClassName(block: RootContent, className: string): boolean {
  if (block.type === 'containerDirective') {
    block.attributes = { class: [block.attributes?.class || [], className].flat().join(' ') };
    return true;
  }
  if (block.type !== 'mdxJsxFlowElement' || !/^[a-z]|^Tab(?:s|Item)$/.test(block.name ?? '')) return false;
  const own = block.attributes.find((each) => 'name' in each && each.name === 'className');
  if (own) own.value = `${own.value} ${className}`;
  else block.attributes.push({ type: 'mdxJsxAttribute', name: 'className', value: className });
  return true;
}
