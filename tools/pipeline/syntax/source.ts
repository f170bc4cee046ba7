import type { SourcePlace } from '../trace.ts';

export interface Source {
  /** As shown in messages. */
  name: string;
  text: string;
}

export interface Span {
  source: Source;
  start: number;
  end: number;
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

export function placeOf({ source, start, end }: Span): SourcePlace {
  const before = source.text.slice(0, start).split('\n');
  const head = before.at(-1) ?? '';
  const lineEnd = source.text.indexOf('\n', start);
  const tail = source.text.slice(start, lineEnd < 0 ? undefined : lineEnd);
  return {
    file: source.name,
    line: before.length,
    column: head.length + 1,
    length: Math.max(1, Math.min(end - start, tail.length)),
    excerpt: head + tail,
  };
}
