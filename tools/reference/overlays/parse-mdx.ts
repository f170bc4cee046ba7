import type { Root } from 'mdast';
import { directiveFromMarkdown } from 'mdast-util-directive';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { frontmatterFromMarkdown } from 'mdast-util-frontmatter';
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemFromMarkdown } from 'mdast-util-gfm-task-list-item';
import { mathFromMarkdown } from 'mdast-util-math';
import { mdxFromMarkdown } from 'mdast-util-mdx';
import { directive } from 'micromark-extension-directive';
import { frontmatter } from 'micromark-extension-frontmatter';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item';
import { math } from 'micromark-extension-math';
import { mdxjs } from 'micromark-extension-mdxjs';
import { codes } from 'micromark-util-symbol';
import { VFileMessage } from 'vfile-message';
import { Diagnostic, type RuleId } from '../../diagnostics/index.ts';
import { rememberSource } from '../../mdx/index.ts';

/** Reads MDX as Docusaurus will. A mistake is reported under `rule`, with its place in this file. */
export function parseMdx(text: string, file: string, rule: RuleId = 'overlay-invalid'): Root {
  // `:word` and `::word` mean nothing to Docusaurus, so they stay text.
  const admonitions = { flow: { [codes.colon]: [directive().flow?.[codes.colon] ?? []].flat().slice(0, 1) } };
  try {
    const tree = fromMarkdown(text, {
      extensions: [
        ...[mdxjs(), frontmatter(), admonitions, math()],
        ...[gfmFootnote(), gfmStrikethrough(), gfmTable(), gfmTaskListItem()],
      ],
      mdastExtensions: [
        ...[mdxFromMarkdown(), frontmatterFromMarkdown(), directiveFromMarkdown(), mathFromMarkdown()],
        ...[gfmFootnoteFromMarkdown(), gfmStrikethroughFromMarkdown()],
        ...[gfmTableFromMarkdown(), gfmTaskListItemFromMarkdown()],
      ],
    });
    rememberSource(tree, text, true);
    return tree;
  } catch (error) {
    if (!(error instanceof VFileMessage)) throw error;
    // For an element that is never closed, the place is only in the message.
    const [, line = error.line, column = error.column] =
      (!error.line && /\((\d+):(\d+)/.exec(error.reason)) || [];
    const place = { file, line: Number(line) || undefined, column: Number(column) || undefined };
    throw new Diagnostic(rule, `Invalid MDX: ${error.reason}.`, place);
  }
}
