import type { RootContent } from 'mdast';
import { walk } from '../../mdx/index.ts';

/**
 * Escapes the stars that Markdown took for emphasis although they are wildcards, as in `"src/*.js", "lib/*.js"`.
 * `blocks` are what the text parsed to.
 */
export function escapeGlobs(markdown: string, blocks: RootContent[]): string {
  const stars = new Set<number>();
  for (const block of blocks) {
    walk(block, ({ type, position }) => {
      const [start = 0, end = 0] = [position?.start.offset, position?.end.offset];
      if ((type !== 'emphasis' && type !== 'strong') || !isGlobPair(markdown, start, end)) return;
      const width = type === 'strong' ? 2 : 1;
      for (let at = 0; at < width; at++) stars.add(start + at).add(end - 1 - at);
    });
  }
  return markdown.replace(/\*/g, (star, offset: number) => (stars.has(offset) ? `\\${star}` : star));
}

/** Both a bold path and `**on**` + `/` + `**off**` are meant, so a path must go on at both sides of a star. */
function isGlobPair(markdown: string, start: number, end: number): boolean {
  const inside = /^\*+(.+?)\*+$/s.exec(markdown.slice(start, end))?.[1] ?? '';
  const touchesPath = /\/\**$/.test(markdown.slice(0, start)) || /^\**[./][\w*{]/.test(markdown.slice(end));
  return touchesPath && /^[./]|[/"']$/.test(inside);
}
