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
  'strong',
  'text',
  // Those of the neutral tree.
  ...'abbreviation badge button codeSample crossReference guiLabel icon inlineComment keyboard span subscript superscript'.split(
    ' ',
  ),
]);

/** Whether a node can only stand in a line of text. HTML and targets can also be blocks. */
export function isPhrasing(node: Nodes): node is PhrasingContent {
  return phrasingTypes.has(node.type);
}
