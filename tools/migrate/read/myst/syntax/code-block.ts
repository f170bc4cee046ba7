import type { RootContent } from 'mdast';
import { code } from '../../../../mdx/build.ts';
import { listing } from '../../../../neutral/build.ts';
import type { Listing } from '../../../../neutral/nodes.ts';
import { extensionOf } from '../../../../sphinx/paths.ts';
import { parseLineNumbers } from '../../../../sphinx/select-lines.ts';
import type { Expansion } from '../expansion.ts';

export interface WrittenListing extends Pick<Listing, 'firstLine' | 'file'> {
  value: string;
  language?: string | undefined;
  /** MyST text. */
  caption?: string | undefined;
  /** Such as `1,3-5`. */
  emphasized?: string | undefined;
}

function emphasisOf({ value, emphasized }: WrittenListing, context: Expansion): Listing['emphasized'] {
  if (!emphasized) return undefined;
  try {
    const total = value.split('\n').length;
    const ranges = emphasized.split(',').map((range) => parseLineNumbers(range, total));
    return ranges.flatMap(([first, ...rest]) => (first === undefined ? [] : [[first, rest.at(-1) ?? first]]));
  } catch (error) {
    context.warnOfOption(`Cannot emphasize lines: ${(error as Error).message}`);
    return undefined;
  }
}

export function codeBlock(written: WrittenListing, context: Expansion): RootContent[] {
  const { value, language, caption = '', firstLine, file } = written;
  const words = context.parseInline(caption);
  const details = { firstLine, file, emphasized: emphasisOf(written, context) };
  return [listing(code(value, languageOf(language, context)), details, words, context.settings)];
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
