import type { Nodes, RootContent } from 'mdast';
import { text } from '../../mdx/build.ts';
import { childrenOf, plainText } from '../../mdx/index.ts';
import { admonitionTitles } from '../../neutral/nodes.ts';

/** The words of a reference to a block's label. */
export function titleOfBlock(block: Nodes): string | undefined {
  const words = wordsOf(block);
  return (words && plainText(words)) || undefined;
}

function wordsOf(block: Nodes): Nodes | RootContent[] | undefined {
  const [first] = childrenOf(block);
  switch (block.type) {
    case 'container':
      return block.children.find(({ type }) => type === 'caption');
    case 'code':
      return block.data?.listing?.title;
    case 'rubric':
      return block;
    case 'details':
    case 'definitionList':
      return first;
    case 'admonition':
      return first?.type === 'admonitionTitle' ? first : text(admonitionTitles[block.kind]);
    // A user's own directive may give MDX.
    case 'containerDirective':
      return first?.type === 'paragraph' && first.data?.directiveLabel ? first : undefined;
    // An earlier run wrote this caption.
    case 'paragraph':
      return first?.type === 'mdxSource' && /^<p className="(?:table-caption|rubric)"/.test(first.value)
        ? block
        : undefined;
    default:
      return undefined;
  }
}
