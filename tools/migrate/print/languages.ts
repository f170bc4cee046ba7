import type { Root } from 'mdast';
import { walk } from '../../mdx/index.ts';

/** The languages of a converted page's code, in fences and in live includes. */
export function languagesIn(tree: Root): string[] {
  const languages = new Set<string>();
  walk(tree, (node) => {
    if (node.type === 'code' && node.lang) languages.add(node.lang);
    if (node.type === 'mdxJsxFlowElement' && node.name?.startsWith('Code')) {
      const language = node.attributes.find(
        (attribute) => 'name' in attribute && attribute.name === 'language',
      )?.value;
      if (typeof language === 'string') languages.add(language);
    }
    return node.type !== 'paragraph';
  });
  return [...languages];
}
