import type { Parents, Root, RootContent } from 'mdast';
import { element } from '../../mdx/build.ts';
import { plainText, replaceNodes } from '../../mdx/index.ts';

/** MDX drops a paragraph that holds only elements, and its words would run into the next such one. */
function keepParagraph(node: RootContent, parent: Parents): RootContent | undefined {
  if (node.type !== 'paragraph' || node.data?.directiveLabel) return undefined;
  if (!node.children.every(isElementOrSpace) || !plainText(node)) return undefined;
  const isAlone =
    parent.type !== 'root' && parent.children.every((child) => child === node || child.type === 'list');
  const followsBox =
    parent.type === 'listItem' && typeof parent.checked === 'boolean' && parent.children[0] === node;
  return isAlone || followsBox ? undefined : element('p', {}, node.children);
}

function isElementOrSpace(node: RootContent): boolean {
  return node.type === 'text'
    ? !node.value.trim()
    : node.type === 'mdxJsxTextElement' || node.type === 'mdxTextExpression';
}

export function keepParagraphs(tree: Root): void {
  replaceNodes(tree, keepParagraph);
}
