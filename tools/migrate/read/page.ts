import type { Root } from 'mdast';
import { Diagnostic } from '../../diagnostics/index.ts';
import { shownAsSource } from '../../neutral/build.ts';
import { readFrontMatter } from '../../neutral/front-matter.ts';
import { PageLog } from '../../neutral/log.ts';
import type { Page, PageSource } from '../../neutral/page.ts';
import { noteWordsWithMarkup } from '../../sphinx/heading-words.ts';
import { type Settings, withFrontMatter } from '../../sphinx/settings.ts';
import { MystGaps } from './doctree/myst-gaps.ts';
import { openDoctree } from './doctree/page.ts';
import type { RecordIndex } from './doctree/record-index.ts';
import { Expander } from './myst/expander.ts';
import type { Expansion, MystInputs } from './myst/expansion.ts';
import { showRestructuredText } from './myst/syntax/restructured-text.ts';
import { applyAttributes } from './passes/attributes.ts';
import { readComments } from './passes/comments.ts';
import { linkLateFootnotes, showUnusedFootnotes } from './passes/footnotes.ts';
import { readHtml } from './passes/html.ts';
import { linkBareAddresses } from './passes/linkify.ts';
import { liftBlocks } from './passes/nesting.ts';
import { groupInlineTabs } from './passes/tabs.ts';

type Pass = (page: Page, expansion: Expansion) => void;

/** What needs a whole page, in order, each with the codemod that it is part of. Those with none always run. */
const passes: [pass: Pass, codemod?: string][] = [
  [({ tree, settings }) => noteWordsWithMarkup(tree, settings.syntax)],
  [readComments, 'comments'],
  [applyAttributes, 'attributes'],
  [groupInlineTabs],
  [readHtml],
  [liftBlocks],
  [linkLateFootnotes],
  [linkBareAddresses, 'linkify'],
  [showUnusedFootnotes, 'footnotes'],
];

export interface ReadInputs extends Omit<MystInputs, 'sphinx'> {
  settings: Settings;
  /** What the project's Sphinx made of the manual, where it was asked. */
  record?: RecordIndex | undefined;
}

/** Reads a page into neutral nodes. `parsed` is its tree, where remark has parsed it already. */
export function readPage(
  source: PageSource,
  { settings, record, ...inputs }: ReadInputs,
  parsed?: Root,
): Page {
  const { text, format } = source;
  const frontMatter = readFrontMatter(format === 'rst' ? '' : text);
  const page: Page = {
    source,
    isMdx: format === 'mdx',
    frontMatter,
    settings: withFrontMatter(settings, frontMatter.values),
    tree: parsed ?? { type: 'root', children: [] },
    log: new PageLog(inputs.files.show(source.path)),
  };
  const recorded = format === 'mdx' ? undefined : record?.pages.get(source.name);
  const doctree = record && recorded && openDoctree(page, record, inputs.files, format === 'rst');
  const gaps = doctree && format === 'myst' ? new MystGaps(recorded, doctree) : undefined;
  const expansion = Expander.of(page, { ...inputs, sphinx: gaps });
  orShowSource(page, () => {
    if (parsed) expansion.expandTree(parsed, text);
    else if (doctree && !gaps) page.tree.children = doctree.blocks(recorded.tree);
    else if (format === 'rst') page.tree.children = showRestructuredText(text, expansion, true);
    else page.tree = expansion.parseTree(text, { frontMatter: frontMatter.isPresent });
    for (const [pass, codemod] of passes)
      if (!codemod || inputs.vocabulary.reads(codemod)) pass(page, expansion);
    gaps?.giveIds(page.tree);
  });
  return page;
}

/** One page that cannot be read must neither stop the others nor lose its text. */
function orShowSource(page: Page, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof Diagnostic || error instanceof RangeError)) throw error;
    const reason = error instanceof Diagnostic ? error.reason : 'Markup is nested too deeply to convert.';
    page.log.report('limit-exceeded', reason, page.log.start);
    page.tree.children = shownAsSource(page.source.text, reason);
    page.frontMatter = readFrontMatter('');
  }
}
