import type { Nodes, PhrasingContent } from 'mdast';

const phrasingTypes = new Set([
  'break',
  'delete',
  'emphasis',
  'footnoteReference',
  'image',
  'imageReference',
  'inlineCode',
  'inlineMath',
  'link',
  'linkReference',
  'mdxJsxTextElement',
  'mdxTextExpression',
  'mystRole',
  'pendingReference',
  'strong',
  'text',
]);

/** Whether a node can only stand in a line of text. HTML and targets can also be blocks. */
export function isPhrasing(node: Nodes): node is PhrasingContent {
  return phrasingTypes.has(node.type);
}
