import type { Heading, Nodes, Parents, PhrasingContent, RootContent } from 'mdast';
import { element, heading, list, paragraph, strong, text } from '../../mdx/build.ts';
import { childrenOf, holdsInlines, setChildren } from '../../mdx/index.ts';
import type { DefinitionList } from '../../myst/index.ts';
import type { Codemod, LowerContext } from './codemod.ts';
import type { DefinitionForm } from './options.ts';

interface Entry {
  terms: PhrasingContent[][];
  blocks: RootContent[];
}

const firstDepth = 5;
const lastDepth = 6;

function entriesOf({ children }: DefinitionList): Entry[] {
  const entries: Entry[] = [];
  for (const [at, child] of children.entries()) {
    const startsEntry =
      at === 0 || (child.type === 'definitionTerm' && children[at - 1]?.type !== 'definitionTerm');
    if (startsEntry) entries.push({ terms: [], blocks: [] });
    const entry = entries.at(-1) as Entry;
    if (child.type === 'definitionTerm') entry.terms.push(child.children);
    else for (const block of child.children) entry.blocks.push(block);
  }
  return entries;
}

function inBold(term: PhrasingContent[]): PhrasingContent[] {
  const targets = term.filter(({ type }) => type === 'mystTarget');
  const words = term.flatMap((node) =>
    node.type === 'mystTarget' ? [] : node.type === 'strong' ? node.children : node,
  );
  return [...targets, strong(words)];
}

/** A glossary's term gives its anchor to its heading. */
function termHeading(term: PhrasingContent[], depth: number): Heading {
  const [first, ...rest] = term;
  const id = first?.type === 'mystTarget' ? first.data?.id : undefined;
  return { ...heading(depth as Heading['depth'], id ? rest : term), data: { id } };
}

const showsNothing = ({ type }: RootContent): boolean =>
  /^(?:mystTarget|comment|mdxFlowExpression|definition|footnoteDefinition|mdxjsEsm)$/.test(type);

/** Whether the next thing that a reader sees would pass for part of the last entry. */
function isFollowedByText(siblings: RootContent[], from: number): boolean {
  for (let at = from + 1; at < siblings.length; at++) {
    const node = siblings[at] as RootContent;
    if (showsNothing(node)) continue;
    return !(
      node.type === 'heading' ||
      node.type === 'thematicBreak' ||
      (node.type === 'definitionList' && node.kind === 'definitions')
    );
  }
  return false;
}

/** `depth` is that of a term's heading among these blocks. Past the last depth, there can be no heading. */
function convertBlocks(blocks: RootContent[], depth: number, context: LowerContext): RootContent[] {
  const chosen = context.options.definitions ?? 'headings';
  return blocks.flatMap((node, at) => {
    if (node.type !== 'definitionList' || (node.position && !context.isChosen('definition-lists'))) {
      convertInside(node, context);
      return node;
    }
    context.count('definition-lists');
    const isFollowed = isFollowedByText(blocks, at);
    const fitsFlat = depth === firstDepth || (chosen === 'headings' && depth <= lastDepth && !isFollowed);
    const form = chosen === 'dl' || (fitsFlat && node.kind === 'definitions') ? chosen : 'list';
    const nodes = build(node, form, depth, context);
    // Nothing else ends an entry that is only a heading or a bold line.
    return isFollowed && (form === 'headings' || form === 'bold')
      ? [...nodes, { type: 'thematicBreak' as const }]
      : nodes;
  });
}

function convertInside(node: Nodes, context: LowerContext): void {
  const children = childrenOf(node);
  if (children.length > 0 && node.type !== 'table' && !holdsInlines(node as Parents)) {
    setChildren(node as Parents, convertBlocks(children, Infinity, context));
  }
}

function build(
  node: DefinitionList,
  form: DefinitionForm,
  depth: number,
  context: LowerContext,
): RootContent[] {
  const entries = entriesOf(node).map(({ terms, blocks }) => ({
    terms,
    blocks: convertBlocks(blocks, form === 'headings' ? depth + 1 : Infinity, context),
  }));
  const boldLines = (terms: PhrasingContent[][]): RootContent[] =>
    terms.map((term) => paragraph(inBold(term)));
  switch (form) {
    case 'headings':
      return entries.flatMap(({ terms, blocks }) => [
        ...terms.map((term) => termHeading(term, depth)),
        ...blocks,
      ]);
    case 'bold':
      return entries.flatMap(({ terms, blocks }) => [...boldLines(terms), ...blocks]);
    case 'dl':
      return [
        element(
          'dl',
          {},
          entries.flatMap(({ terms, blocks }) => [
            ...terms.map((term) => element('dt', {}, term)),
            element('dd', {}, blocks),
          ]),
        ),
      ];
    case 'list':
      return [
        list(
          entries.map(({ terms, blocks }) =>
            node.kind === 'fields' ? field(terms, blocks) : [...boldLines(terms), ...blocks],
          ),
        ),
      ];
  }
}

/** `**name**: value`, on one line. */
function field(terms: PhrasingContent[][], blocks: RootContent[]): RootContent[] {
  const [first, ...rest] = blocks;
  const name = [...inBold(terms.flat()), text(':')];
  return first?.type === 'paragraph'
    ? [paragraph([...name, text(' '), ...first.children]), ...rest]
    : [paragraph(name), ...blocks];
}

export const definitionLists: Codemod = {
  name: 'definition-lists',
  description: 'Terms become headings, or the form that `--definitions` chooses. Field lists become bullets.',
  lowerTree(tree, context) {
    tree.children = convertBlocks(tree.children, firstDepth, context);
  },
};
