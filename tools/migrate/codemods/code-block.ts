import type { PhrasingContent, RootContent } from 'mdast';
import { code } from '../../mdx/build.ts';
import { plainText } from '../../mdx/index.ts';
import { extensionOf } from '../../sphinx/paths.ts';
import { parseLineNumbers } from '../../sphinx/select-lines.ts';
import type { Expansion } from '../expand/expansion.ts';
import { captioned } from './captions.ts';

export interface Listing {
  value: string;
  language?: string | undefined;
  /** MyST text. */
  caption?: string | undefined;
  /** The number of the first line, if lines are numbered. */
  firstLine?: number | undefined;
  /** Such as `1,3-5`. */
  emphasized?: string | undefined;
}

/** Docusaurus's `{1,3-5}`, which has no open ranges. */
export function emphasisOf({ value, emphasized }: Listing, context: Expansion): string | undefined {
  if (!emphasized) return undefined;
  try {
    const total = value.split('\n').length;
    const ranges = emphasized.split(',').map((range) => parseLineNumbers(range, total));
    const parts = ranges.flatMap((lines) =>
      lines.length > 1 ? `${lines[0]}-${lines.at(-1)}` : lines.map(String),
    );
    return parts.length > 0 ? `{${parts.join(',')}}` : undefined;
  } catch (error) {
    context.warn(`Cannot emphasize lines: ${(error as Error).message}`);
    return undefined;
  }
}

/** Puts a caption in the block's title bar, or above the block when it is more than plain words. */
export function withCaption(
  caption: string | undefined,
  context: Expansion,
  build: (title?: string) => RootContent,
): RootContent[] {
  const inlines: PhrasingContent[] = context.parseInline(caption ?? '');
  const title = plainText(inlines);
  const isPlain = inlines.every(({ type }) => type === 'text' || type === 'inlineCode');
  // Docusaurus looks for its options all over the line, even inside a title.
  const fitsTitle =
    isPlain && !context.settings.numfig && !/"|\{[\d,-]+\}|showLineNumbers|\blive\b/.test(title);
  if (inlines.length > 0 && !fitsTitle) return captioned('code-block', inlines, [build()], context);
  const block = build(title || undefined);
  if (title) block.data = { ...block.data, caption: title };
  return [block];
}

export function codeBlock(listing: Listing, context: Expansion): RootContent[] {
  const { value, language, caption, firstLine } = listing;
  const numbers = firstLine === undefined ? '' : `showLineNumbers${firstLine === 1 ? '' : `=${firstLine}`}`;
  return withCaption(caption, context, (title) => {
    const meta = [title && `title="${title}"`, numbers, emphasisOf(listing, context)]
      .filter(Boolean)
      .join(' ');
    return code(value, languageOf(language, context), meta);
  });
}

/** The language to write on a fence. Mermaid and maths are only drawn where Sphinx drew them. */
export function languageOf(language: string | undefined, context: Expansion): string | undefined {
  const name = language || context.shared.highlight.language;
  if (!language && /^(?:default|none|text)$/.test(name ?? '')) return undefined;
  return /^(?:mermaid|math|mdx-code-block)$/.test(name ?? '') ? 'text' : name;
}

/** The language of an included file for which neither the directive nor the project names one. */
export function languageOfFile(file: string, context: Expansion): string | undefined {
  const suffix = extensionOf(file).slice(1);
  const isKnown = /^(?:c|cpp|css|go|html|ini|java|js|json|py|r|rb|rs|sh|sql|toml|ts|xml|ya?ml)$/.test(suffix);
  return isKnown && !context.shared.highlight.language ? ({ rs: 'rust' }[suffix] ?? suffix) : undefined;
}
