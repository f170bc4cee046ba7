// Docusaurus looks for its options all over the line, even inside a title.

import type { Code, RootContent } from 'mdast';
import { code, element } from '../../mdx/build.ts';
import { plainText } from '../../mdx/index.ts';
import type { Listing } from '../../neutral/nodes.ts';
import { belowCaption, captionLine } from './captions.ts';
import type { Codemod, LowerContext } from './codemod.ts';

const looksLikeOption = /"|\{[\d,-]+\}|showLineNumbers|\blive\b/;

function lowerListing(node: Code, listing: Listing, context: LowerContext): RootContent[] {
  const { title: words = [], firstLine, emphasized = [], file } = listing;
  const isAbove = looksLikeOption.test(plainText(words));
  const title = (!isAbove && plainText(words)) || undefined;
  const above = isAbove ? [captionLine(words)] : [];
  const ranges = emphasized.map(([first, last]) => (first === last ? first : `${first}-${last}`));
  const metastring = ranges.length > 0 ? `{${ranges.join(',')}}` : undefined;
  if (file && staysLive(file, context)) {
    const showLineNumbers = file.excerpt?.matchLineNumbers ? undefined : firstLine === 1 || firstLine;
    const props = { language: node.lang ?? undefined, title, showLineNumbers, metastring, ...file.excerpt };
    const source: RootContent = { type: 'mdxTextExpression', value: context.importText(file.path) };
    return [...above, element(file.excerpt ? 'CodeExcerpt' : 'CodeBlock', props, [source])];
  }
  const numbers = firstLine === undefined ? '' : `showLineNumbers${firstLine === 1 ? '' : `=${firstLine}`}`;
  const meta = [title && `title="${title}"`, numbers, metastring].filter(Boolean).join(' ');
  return [...above, code(node.value, node.lang ?? undefined, meta)];
}

/** Only a migrated site has the component that cuts an excerpt. A loader would misread some characters of a path. */
function staysLive(
  { path, excerpt }: NonNullable<Listing['file']>,
  { mode, options }: LowerContext,
): boolean {
  return (
    !options.inlineIncludes && (mode === 'site' || (mode === 'in-place' && !excerpt && !/[!?#]/.test(path)))
  );
}

export const codeBlocks: Codemod = {
  name: 'code',
  description: 'Code directives become fences, or live imports of the included file.',
  lower: {
    code: (node, context) => node.data?.listing && lowerListing(node, node.data.listing, context),
    container: (node, context) => (node.kind === 'code-block' ? belowCaption(node, context) : undefined),
    parsedLiteral: ({ children }) => element('pre', { className: 'parsed-literal' }, children),
  },
};
