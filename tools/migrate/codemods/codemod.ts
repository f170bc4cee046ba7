import type { Nodes, Root, RootContent } from 'mdast';
import type { RuleId } from '../../diagnostics/index.ts';
import { element } from '../../mdx/build.ts';
import { addClassName, isPhrasing, type Replacement, replaceNodes } from '../../mdx/index.ts';
import type { Drawing } from '../../neutral/drawing.ts';
import type { Address } from '../../neutral/nodes.ts';
import type { Mode } from '../../neutral/page.ts';
import type { Settings } from '../../sphinx/settings.ts';
import type { LowerOptions } from './options.ts';

/** What a codemod knows besides the node in hand. */
export interface LowerContext {
  options: LowerOptions;
  mode: Mode;
  settings: Pick<Settings, 'numfigFormats'>;
  drawing: Drawing | undefined;
  count(codemod: string): void;
  report(ruleId: RuleId, reason: string, at: Nodes): void;
  /** Whether the run asked for this codemod. If not, it lowers only what other constructs have made. */
  isChosen(codemod: string): boolean;
  /** The link by which Docusaurus finds an address from this page. */
  urlOf(address: Address): string;
  /** Has the page's table of contents reach headings of this depth. */
  listInContents(depth: number): void;
  /** The name under which the page imports a file's text. */
  importText(file: string): string;
}

type Lower<Type> = (node: Extract<RootContent, { type: Type }>, context: LowerContext) => Replacement;

/** A function for each type of node, which gives its MDX. What is below the node has been visited by then. */
export type Lowerings = { [Type in RootContent['type']]?: Lower<Type> };

/** The conversion of one kind of construct. Codemods give the same pages in any order. */
export interface Codemod {
  name: string;
  description: string;
  /** With neither of these, reading leaves nothing but plain Markdown, or the nodes of other codemods. */
  lower?: Lowerings;
  /** For nodes whose form depends on where they stand. */
  lowerTree?(tree: Root, context: LowerContext): void;
}

/** Runs some codemods, in one walk where they allow it. */
export function applyCodemods(tree: Root, codemods: readonly Codemod[], context: LowerContext): void {
  const table = new Map<string, Lower<RootContent['type']>[]>();
  for (const [type, lower] of codemods.flatMap((codemod) => Object.entries(codemod.lower ?? {})))
    table.set(type, [...(table.get(type) ?? []), lower as Lower<RootContent['type']>]);
  if (table.size > 0) {
    replaceNodes(tree, (node) => {
      for (const lower of table.get(node.type) ?? []) {
        const result = lower(node, context);
        if (result)
          return 'classes' in node && !isPhrasing(node)
            ? withClassName([result].flat(), node.classes)
            : result;
      }
      return undefined;
    });
  }
  for (const { lowerTree } of codemods) lowerTree?.(tree, context);
}

/** A block's classes go on what it became, or on a `div` around that. */
function withClassName(blocks: RootContent[], className: string | undefined): RootContent[] {
  const [only] = blocks.length === 1 ? blocks : [];
  return !className || (only && addClassName(only, className))
    ? blocks
    : [element('div', { className }, blocks)];
}
