import type { Heading, Nodes, Root, RootContent } from 'mdast';
import { text } from '../mdx/build.ts';
import { childrenOf, holdsInlines, plainText, walk } from '../mdx/index.ts';
import type { MystOptions } from '../myst/index.ts';

/** The words that a heading's id is made of. MyST has curled their quotes and joined their dashes by then. */
export function wordsForId(heading: Heading, { extensions = [] }: MystOptions, withMarkup = false): string {
  const inProse = (node: RootContent): RootContent => {
    // A footnote's mark is among the words only if its author numbered it.
    if (node.type === 'footnoteReference') return text(/^\d+$/.exec(node.identifier)?.[0] ?? '');
    if (withMarkup && isMarkup(node)) return text(node.type === 'html' ? node.value : (node.alt ?? ''));
    if (node.type !== 'text')
      return 'children' in node
        ? ({ ...node, children: childrenOf(node).map(inProse) } as RootContent)
        : node;
    const quoted = extensions.includes('smartquotes') ? node.value.replaceAll("'", '’') : node.value;
    return text(extensions.includes('replacements') ? quoted.replace(/(?<=\w)---?(?=\w)/g, '–') : quoted);
  };
  return plainText(inProse(heading));
}

/** MyST-Parser 0.18 counts HTML tags and pictures' words in an id. Call this before the HTML becomes JSX. */
export function noteWordsWithMarkup(tree: Root, syntax: MystOptions): void {
  walk(tree, (node) => {
    if (node.type === 'heading' && hasMarkup(node))
      node.data = { ...node.data, wordsWithMarkup: wordsForId(node, syntax, true) };
    return !holdsInlines(node as Root);
  });
}

type Markup = Extract<Nodes, { type: 'html' | 'image' | 'imageReference' }>;

const isMarkup = (node: Nodes): node is Markup =>
  node.type === 'html' || node.type === 'image' || node.type === 'imageReference';

const hasMarkup = (node: Nodes): boolean => isMarkup(node) || childrenOf(node).some(hasMarkup);
