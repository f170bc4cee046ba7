import type { RootContent } from 'mdast';
import { Diagnostic } from '../diagnostics/index.ts';
import { printMdx } from '../mdx/index.ts';
import { mystToMarkdown } from '../myst/index.ts';
import { assignNumbers } from '../sphinx/numbering.ts';
import { ProjectIndex } from '../sphinx/project-index.ts';
import { showRestructuredText } from './codemods/restructured-text.ts';
import { Expansion } from './expand/expansion.ts';
import { shownAsSource } from './expand/unconverted.ts';
import { buildOutline } from './outline/build.ts';
import { noteWordsWithMarkup } from './outline/heading-words.ts';
import type { Page } from './page.ts';
import type { Project } from './project.ts';

/** The first pass: parses a page, expands its directives and roles, and fills in its outline. */
export function readPage(page: Page): void {
  const { text, format } = page.source;
  const expansion = Expansion.of(page);
  orShowSource(page, () => {
    if (format === 'rst') page.tree.children = showRestructuredText(text, expansion, true);
    else page.tree = expansion.parseTree(text, { frontMatter: page.frontMatter.isPresent });
    preparePage(page);
  });
  buildOutline(page);
}

export function preparePage(page: Page): void {
  noteWordsWithMarkup(page.tree, page.settings.syntax);
  for (const codemod of page.project.registry.enabled) codemod.prepare?.(page);
}

export function indexPages(
  pages: Page[],
  { settings }: Project,
  rootDoc = pages[0]?.source.name,
): ProjectIndex {
  const index = new ProjectIndex(
    pages.map(({ outline }) => outline),
    settings.suffixes.keys(),
  );
  assignNumbers(index, index.page(rootDoc ?? ''), settings);
  return index;
}

/** The second pass, which depends only on the page's tree and the index. */
export function rewritePage(page: Page, index: ProjectIndex): void {
  for (const codemod of page.project.registry.enabled) codemod.rewrite?.(page, index);
}

export function printPage({ tree }: Page): string {
  return printMdx(tree, [mystToMarkdown]);
}

/** One page that cannot be converted must neither stop the others nor lose its text. */
function orShowSource(page: Page, convert: () => void): void {
  try {
    convert();
  } catch (error) {
    if (!(error instanceof Diagnostic || error instanceof RangeError)) throw error;
    const reason = error instanceof Diagnostic ? error.reason : 'Markup is nested too deeply to convert.';
    page.report('limit-exceeded', reason, page.start);
    const children: RootContent[] = shownAsSource(page.source.text, reason);
    page.tree = { type: 'root', children };
    for (const key of Object.keys(page.frontMatter.values)) delete page.frontMatter.values[key];
  }
}
