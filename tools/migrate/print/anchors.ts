import type { Heading, RootContent } from 'mdast';
import { comment, element, headingId, inlineElement } from '../../mdx/build.ts';
import { holdsInlines, plainText, replaceNodes, walk } from '../../mdx/index.ts';
import { Slugger, slugOf } from '../../mdx/slugger.ts';
import { explicitIdOf, titleAnchorsNote } from '../../mdx/written-ids.ts';
import type { Page } from '../../neutral/page.ts';

const anchor = (id: string): RootContent => element('Anchor', { id });

/** Whether Docusaurus would read more into the heading than its words. */
function isUnpredictable(heading: Heading): boolean {
  let found = /\{#.*\}$/.test(plainText(heading));
  walk(heading, ({ type }) => {
    found ||= /^(?:mdxTextExpression|myst|break)/.test(type);
  });
  return found;
}

export interface AnchorChoices {
  /** The `references` codemod is among those that run. If not, labels stay MyST. */
  keepsOldIds: boolean;
  /** The labels of the title stay MyST too, for the references that a later stage will convert. */
  keepsTitleLabels: boolean;
}

/** Labels become anchors. A heading states its id only where the automatic one would differ. */
export function placeAnchors(
  { tree, log }: Page,
  taken: Set<string>,
  { keepsOldIds, keepsTitleLabels }: AnchorChoices,
): void {
  const automatic = new Slugger();
  const spare = new Slugger();

  function placeHeading(heading: Heading): RootContent[] | undefined {
    if (explicitIdOf(heading)) return undefined;
    const base = slugOf(heading);
    const isSection = heading.data?.section !== undefined;
    const { id, anchors = [] } = isSection && !keepsOldIds ? {} : (heading.data ?? {});
    // The theme drops the id of an h1. An anchor must not come before the page's title.
    if (heading.depth === 1) {
      automatic.take(base);
      if (id) return [...[...anchors, id].map(anchor), heading];
      return anchors.length > 0 ? [heading, ...anchors.map(anchor), comment(titleAnchorsNote)] : undefined;
    }
    const own = automatic.peek(base);
    const isRight = id ? own === id : isSection || (own !== '' && !taken.has(own));
    if (isRight && !(isUnpredictable(heading) && (id || !isSection))) taken.add(automatic.take(base));
    else heading.children = [...heading.children, ...headingId(id ?? spare.takeFree(base || 'term', taken))];
    return anchors.length > 0 ? [...anchors.map(anchor), heading] : undefined;
  }

  replaceNodes(tree, (node, parent) => {
    if (node.type === 'heading') return placeHeading(node);
    if (node.type !== 'mystTarget') return undefined;
    if (node.position && (!keepsOldIds || (keepsTitleLabels && node.data?.namesPage))) return undefined;
    const id = node.data?.id;
    if (node.position) log.count('references');
    if (!id) return [];
    return holdsInlines(parent) ? inlineElement('Anchor', { id }) : anchor(id);
  });
}
