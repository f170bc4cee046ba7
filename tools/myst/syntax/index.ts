import { frontmatter } from 'micromark-extension-frontmatter';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item';
import { codes } from 'micromark-util-symbol';
import type { Construct, Extension } from 'micromark-util-types';
import { cautiousDollars, defaultExtensions, type MystExtension, type MystOptions } from '../options.ts';
import { blockAttributes, blockSubstitution, inlineAttributes, inlineSubstitution } from './braces.ts';
import { colonFence } from './colon-fence.ts';
import { description } from './definition.ts';
import { field } from './field.ts';
import { amsMath, blockMath, inlineMath } from './math.ts';
import { htmlCommentFlow, htmlCommentText, mdxFlow, mdxModuleCode, mdxText } from './mdx-source.ts';
import { rawLine } from './raw-block.ts';
import { role } from './role.ts';

const core: Extension = {
  flow: {
    [codes.leftParenthesis]: rawLine('mystTarget', /^\(.+\)=\s*$/),
    [codes.percentSign]: rawLine('mystComment', /^%/),
    [codes.plusSign]: rawLine('mystBreak', /^\+\s*\+\s*\+/),
  },
  text: { [codes.leftCurlyBrace]: role },
};

const colonFences: Extension = { flow: { [codes.colon]: colonFence } };
const attributes: Extension = { text: { [codes.leftCurlyBrace]: inlineAttributes } };

const halfConverted: Extension = {
  disable: { null: ['codeIndented', 'htmlFlow', 'htmlText'] },
  flow: {
    [codes.lessThan]: [mdxFlow, htmlCommentFlow],
    [codes.leftCurlyBrace]: mdxFlow,
    [codes.lowercaseE]: mdxModuleCode,
    [codes.lowercaseI]: mdxModuleCode,
  },
  text: { [codes.lessThan]: [mdxText, htmlCommentText], [codes.leftCurlyBrace]: mdxText },
};

const optional: Partial<Record<MystExtension, (options: MystOptions) => Extension>> = {
  amsmath: () => ({ flow: { [codes.backslash]: amsMath } }),
  attrs_block: () => ({ flow: { [codes.leftCurlyBrace]: blockAttributes } }),
  attrs_image: () => attributes,
  attrs_inline: () => attributes,
  colon_fence: () => colonFences,
  deflist: () => ({ document: { [codes.colon]: description, [codes.tilde]: description } }),
  dollarmath: ({ dollars = cautiousDollars }) => ({
    flow: { [codes.dollarSign]: blockMath },
    text: { [codes.dollarSign]: inlineMath(dollars) },
  }),
  fieldlist: () => ({ document: { [codes.colon]: field } }),
  strikethrough: () => gfmStrikethrough({ singleTilde: false }),
  substitution: () => ({
    flow: { [codes.leftCurlyBrace]: blockSubstitution },
    text: { [codes.leftCurlyBrace]: inlineSubstitution },
  }),
  tasklist: () => gfmTaskListItem(),
};

/** The micromark extensions for MyST. Of two constructs for one character, the later is tried first. */
export function mystSyntax(options: MystOptions = {}): Extension[] {
  const { extensions = defaultExtensions, frontMatter = true, mdx, defined } = options;
  return [
    mdx ? [halfConverted, colonFences] : [],
    frontMatter ? frontmatter() : [],
    gfmTable(),
    gfmFootnote(),
    core,
    extensions.flatMap((name) => optional[name]?.(options) ?? []),
    defined ? inheritDefinitions(defined) : [],
  ].flat();
}

/** Matches nothing: at the first `[` or `![`, it tells the parser what the enclosing document defines. */
function inheritDefinitions({ links, footnotes }: NonNullable<MystOptions['defined']>): Extension {
  const told = new WeakSet<object>();
  const tell: Construct = {
    tokenize(_effects, _ok, nok) {
      if (told.has(this.parser)) return nok;
      told.add(this.parser);
      this.parser.defined = this.parser.defined.concat(links);
      this.parser.gfmFootnotes ??= [];
      for (const identifier of footnotes) this.parser.gfmFootnotes.push(identifier);
      return nok;
    },
  };
  return { text: { [codes.leftSquareBracket]: tell, [codes.exclamationMark]: tell } };
}
