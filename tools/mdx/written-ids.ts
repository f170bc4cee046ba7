import type { Heading, Nodes } from 'mdast';

/** The id that a converted heading states in its last comment. */
export function explicitIdOf(heading: Heading): string | undefined {
  const last = heading.children.at(-1);
  const value = last?.type === 'mdxSource' || last?.type === 'mdxTextExpression' ? last.value : '';
  return /^\{?\/\*\s*#(\S+)\s*\*\/\}?$/.exec(value.trim())?.[1];
}

/** The ids of the `<Anchor>`s that an earlier run wrote. */
export function anchorIdsOf(node: Nodes): string[] {
  return node.type === 'mdxSource'
    ? [...node.value.matchAll(/<Anchor id="([^"]+)"/g)].map(([, id = '']) => id)
    : [];
}

/** A comment below the title's anchors, which a later run would otherwise give to the next heading. */
export const titleAnchorsNote = 'The anchors above name this page.';
