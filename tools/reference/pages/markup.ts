import type { RootContent } from 'mdast';
import { paragraph, text } from '../../mdx/build.ts';
import { convertFragment } from '../../migrate/fragment.ts';
import { escapeGlobs } from './globs.ts';
import { withFormatting } from './html.ts';

/** A CRD repeats each description of a shared type wherever it uses the type. */
const recent = new Map<string, RootContent[]>();
const mostRecent = 1000;

/** Callers share the blocks, and must not change them. */
export function parseDescription(markdown: string): RootContent[] {
  const trimmed = markdown.trimEnd();
  if (isPlain(trimmed)) return trimmed.split(/\n{2,}/).map((value) => paragraph([text(value)]));
  const blocks = recent.get(markdown) ?? withFormatting(parseKeepingGlobs(markdown.replace(/\r\n?/g, '\n')));
  if (recent.size >= mostRecent) recent.clear();
  recent.set(markdown, blocks);
  return blocks;
}

/** Once one pair of stars is text, others may pair up, so it takes a few rounds. */
function parseKeepingGlobs(markdown: string, rounds = 4): RootContent[] {
  const blocks = convertFragment(markdown);
  const escaped = rounds > 0 && markdown.includes('*') ? escapeGlobs(markdown, blocks) : markdown;
  return escaped === markdown ? blocks : parseKeepingGlobs(escaped, rounds - 1);
}

/** Most descriptions are sentences with no markup, and parsing them would be half the work of a run. */
function isPlain(markdown: string): boolean {
  // Every line starts with a letter and ends with no space, and an underscore is inside a word.
  return (
    /^\p{L}/u.test(markdown) &&
    !/^[^\p{L}\n]|[^\S\n]$|[\\`*[<&~|\r\0]|(?<![\p{L}\d])_|_(?![\p{L}\d])/mu.test(markdown)
  );
}
