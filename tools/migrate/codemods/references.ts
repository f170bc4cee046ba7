import type { PhrasingContent } from 'mdast';
import { inlineElement, link } from '../../mdx/build.ts';
import type { Address } from '../../neutral/nodes.ts';
import type { Codemod, LowerContext } from './codemod.ts';

/** Docusaurus checks a Markdown link, and leaves an `<a>` alone. */
function linkTo(to: Address, words: PhrasingContent[], { urlOf }: LowerContext): PhrasingContent {
  return 'isUnchecked' in to ? inlineElement('a', { href: urlOf(to) }, words) : link(urlOf(to), words);
}

export const references: Codemod = {
  name: 'references',
  description: 'References and links become relative `.mdx` links, and every old anchor stays.',
  lower: {
    crossReference: ({ to, children }, context) => (to ? linkTo(to, children, context) : children),
    link(node, context) {
      const to = node.data?.to;
      if (!to) return undefined;
      if ('file' in to || 'isUnchecked' in to) return linkTo(to, node.children, context);
      return Object.assign(node, { url: context.urlOf(to) });
    },
    definition: (node, { urlOf }) => node.data?.to && { ...node, url: urlOf(node.data.to) },
  },
};
