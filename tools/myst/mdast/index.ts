import type { Extension } from 'mdast-util-from-markdown';
import { frontmatterFromMarkdown } from 'mdast-util-frontmatter';
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemFromMarkdown } from 'mdast-util-gfm-task-list-item';
import type { MystOptions } from '../options.ts';
import { definitionsFromMarkdown } from './definitions.ts';
import { fencesFromMarkdown } from './fences.ts';
import { literalsFromMarkdown } from './literals.ts';

const shared: Extension[] = [
  frontmatterFromMarkdown(),
  gfmFootnoteFromMarkdown(),
  gfmStrikethroughFromMarkdown(),
  gfmTableFromMarkdown(),
  gfmTaskListItemFromMarkdown(),
  definitionsFromMarkdown,
  literalsFromMarkdown,
];

/** The mdast extensions that build nodes from the tokens of `mystSyntax`. */
export function mystFromMarkdown(options: MystOptions = {}): Extension[] {
  return [...shared, fencesFromMarkdown(options.fenceAsDirective ?? [])];
}
