import type { Fact, Span } from './model.ts';

export function spanText(spans: Span[] = []): string {
  return spans.map((span) => (typeof span === 'string' ? span : span.code)).join('');
}

/** Joins the parts that read differently, leaving out repeats and empty ones. */
export function joinSpans(parts: Span[][], separator: string): Span[] {
  const distinct = new Map(parts.filter((part) => part.length > 0).map((part) => [spanText(part), part]));
  return [...distinct.values()].flatMap((part, index) => (index === 0 ? part : [separator, ...part]));
}

export function codeList(names: string[], separator = ', '): Span[] {
  return joinSpans(
    names.map((code) => [{ code }]),
    separator,
  );
}

/** A fact to spread into a list, or none when there is nothing to say. */
export function fact(label: string, value: Span[] | string | undefined): Fact[] {
  if (!value?.length) return [];
  return [{ label, value: typeof value === 'string' ? [{ code: value }] : value }];
}

/** A value as JSON writes it, so that `"1"` and `1` differ. A string with no line end keeps its backslashes single. */
export function literal(value: unknown): string {
  if (typeof value === 'string' && !/["\p{Cc}]/u.test(value)) return `"${value}"`;
  return typeof value === 'number' ? String(value) : JSON.stringify(value);
}

export function paragraphs(...texts: (string | undefined)[]): string | undefined {
  return [...new Set(texts.filter((text) => text?.trim()))].join('\n\n') || undefined;
}
