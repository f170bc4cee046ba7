import type { PhrasingContent } from 'mdast';
import { inlineCode, link, text } from '../../mdx/build.ts';
import type { Span } from '../model.ts';

export function oneLine(value: string): string {
  return value.replace(/\s*\n\s*/g, ' ');
}

/** A name or a value. Markdown has no way to write empty code, or a line end inside it. */
export function codeOf(value: string): PhrasingContent {
  return inlineCode(oneLine(value).trim() ? oneLine(value) : JSON.stringify(value));
}

export function isWebUrl(url: string): boolean {
  return /^(https?|ftps?):\/\/[^\s/]|^(mailto|tel):/i.test(url) && URL.canParse(url);
}

export function renderSpans(
  spans: Span[],
  urlOfName: (name: string) => string | undefined,
): PhrasingContent[] {
  return spans.map((span) => {
    if (typeof span === 'string') return text(oneLine(span));
    const external = span.url && isWebUrl(span.url) ? span.url : undefined;
    const url = span.entry === undefined ? external : urlOfName(span.entry);
    return url ? link(url, [codeOf(span.code)]) : codeOf(span.code);
  });
}
