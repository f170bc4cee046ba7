import { createProcessor } from '@mdx-js/mdx';
import remarkComment from '@slorber/remark-comment';
import type { Root } from 'mdast';
import remarkDirective from 'remark-directive';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import type { MdxSettings } from './settings.ts';

type Processor = ReturnType<typeof createProcessor>;

const processors = new Map<string, Processor>();

/** MDX with the syntax extensions of Docusaurus's loader, in its order. */
export function processorFor(format: 'md' | 'mdx', { mdx1Compat, math }: MdxSettings): Processor {
  const key = `${format} ${mdx1Compat.comments} ${math}`;
  let processor = processors.get(key);
  if (!processor) {
    const optional = [...(mdx1Compat.comments ? [remarkComment] : []), ...(math ? [remarkMath] : [])];
    const remarkPlugins = [remarkFrontmatter, remarkDirective, remarkGfm, ...optional];
    processor = createProcessor({ format, remarkPlugins, providerImportSource: '@mdx-js/react' });
    processors.set(key, processor);
  }
  return processor;
}

/** Runs the rest of the compiler, which rejects more than the parser does. It changes the tree. */
export function finishCompiling(processor: Processor, tree: Root): void {
  // The processor's types describe only its last tree.
  processor.runSync(tree as never);
}

/** The rewrites that Docusaurus makes before it parses. Every line keeps its number. */
export function preprocess(text: string, { mdx1Compat, admonitions }: MdxSettings): string {
  const unwrapped = text.replace(/^ *(`{3,4}) *mdx-code-block\n([\s\S]*?)\n *\1$/gm, '\n$2\n');
  const escaped = mdx1Compat.headingIds
    ? unwrapped.replace(/^(#{1,6}(?!#).*?)\\?\{#/gm, '$1\\{#')
    : unwrapped;
  const titled = new RegExp(`^([> \\t]*:{3,}(?:${admonitions.join('|')})) +(.*)$`, 'gm');
  return mdx1Compat.admonitions ? escaped.replace(titled, '$1[$2]') : escaped;
}
