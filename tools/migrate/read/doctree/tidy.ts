import type { PhrasingContent } from 'mdast';
import { text } from '../../../mdx/build.ts';

type Marked = Extract<PhrasingContent, { type: 'emphasis' | 'strong' }>;

const isMarked = (node: PhrasingContent): node is Marked =>
  node.type === 'emphasis' || node.type === 'strong';

/** A doctree cuts words into many nodes. Markdown has one for each run, and no space just inside its markers. */
export function tidyInlines(nodes: PhrasingContent[]): PhrasingContent[] {
  return joinNeighbours(
    joinNeighbours(nodes).flatMap((node) => (isMarked(node) ? withSpacesOutside(node) : node)),
  );
}

function joinNeighbours(nodes: PhrasingContent[]): PhrasingContent[] {
  const result: PhrasingContent[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    if (node.type === 'text' && node.value === '') continue;
    if (node.type === 'text' && last?.type === 'text') result.splice(-1, 1, text(last.value + node.value));
    else if (isMarked(node) && last?.type === node.type)
      result.splice(-1, 1, { ...node, children: joinNeighbours([...last.children, ...node.children]) });
    else result.push(node);
  }
  return result;
}

function withSpacesOutside(node: Marked): PhrasingContent[] {
  const children = [...node.children];
  const take = (at: number, edge: RegExp): PhrasingContent[] => {
    const child = children[at];
    const space = child?.type === 'text' && edge.exec(child.value)?.[0];
    if (!space) return [];
    children[at] = text(child.value.replace(edge, ''));
    return [text(space)];
  };
  const [before, after] = [take(0, /^\s+/), take(children.length - 1, /\s+$/)];
  const words = joinNeighbours(children);
  return [...before, ...(words.length > 0 ? [{ ...node, children: words }] : []), ...after];
}
