import type { Literal, Nodes, Parent, RootContent } from 'mdast';

export interface Source {
  text: string;
  /** The text is MDX already, so its colons, dollars and tildes mean what they say. */
  mdx: boolean;
}

/** Where a node came from, and what it looked like before any codemod ran. */
export interface Origin {
  source: Source;
  start: number;
  end: number;
  /** Characters before the node, or before its block, on the line where that starts. */
  column: number;
  /** How many of those characters can be the `>` of a quote. */
  quotes: number;
  /** The node's fields. A node that has none but a value or children shares one with its type, to save memory. */
  snapshot: Nodes;
  value: string | undefined;
  children: RootContent[];
  parent: Origin | undefined;
  previous: Origin | undefined;
}

// A symbol survives `{ ...node }`, and stays out of JSON.
const key = Symbol('origin');
type Traced = Nodes & { [key]?: Origin };

const phrasingBlocks = new Set(
  'paragraph heading tableCell definitionTerm admonitionTitle attribution caption parsedLiteral rubric signature summary'.split(
    ' ',
  ),
);
const openEnded = new Set([
  'list',
  'listItem',
  'footnoteDefinition',
  'definitionList',
  'definitionDescription',
]);
const noChildren: RootContent[] = [];
const sharedSnapshots = new Map(
  'text inlineCode paragraph emphasis strong tableRow tableCell definitionTerm definitionDescription'
    .split(' ')
    .map((type) => [type, { type } as Nodes]),
);

export function holdsPhrasing(node: Nodes): boolean {
  return phrasingBlocks.has(node.type);
}

/**
 * Records a freshly parsed tree, so that the printer can copy the bytes of whatever stays as it is.
 * A tree that no one else sees `compacts`: its words share their parent's position, and its arrays lose their spare room.
 */
export function rememberSource(tree: Nodes, text: string, mdx = false, { compacts = false } = {}): void {
  const source = { text, mdx };
  remember(tree, undefined, undefined, false);

  function remember(
    node: Traced,
    parent: Origin | undefined,
    previous: Origin | undefined,
    inline: boolean,
  ): Origin | undefined {
    const { start, end } = node.position ?? {};
    if (start?.offset === undefined || end?.offset === undefined) return undefined;
    const origin: Origin = {
      source,
      start: start.offset,
      end: end.offset,
      column: inline && parent ? parent.column : start.column - 1,
      quotes: (parent?.quotes ?? 0) + (parent?.snapshot.type === 'blockquote' ? 1 : 0),
      snapshot: sharedSnapshots.get(node.type) ?? { ...node },
      value: (node as Literal).value,
      children: ('children' in node && node.children?.slice()) || noChildren,
      parent,
      previous,
    };
    node[key] = origin;
    if (compacts && origin.children !== noChildren) (node as Parent).children = origin.children.slice();
    let last: Origin | undefined;
    const holdsWords = inline || holdsPhrasing(node);
    for (const child of origin.children) {
      last = remember(child, origin, last, holdsWords);
      if (compacts && last && (child.type === 'text' || child.type === 'inlineCode'))
        child.position = node.position;
    }
    // Their tokens can run on over the blank lines that follow.
    if (last && openEnded.has(node.type)) origin.end = last.end + trailingSpaces(text, last.end, origin.end);
    return origin;
  }
}

function trailingSpaces(text: string, from: number, limit: number): number {
  let at = from;
  while (at < limit && (text[at] === ' ' || text[at] === '\t')) at++;
  return at - from;
}

export function originOf(node: Nodes | undefined): Origin | undefined {
  const origin = (node as Traced | undefined)?.[key];
  return origin?.snapshot.type === node?.type ? origin : undefined;
}

/** The node's origin, if its own fields and its list of children are as they were parsed. */
export function unchangedOrigin(node: Nodes): Origin | undefined {
  const origin = originOf(node);
  if (!origin) return undefined;
  if ((node as Literal).value !== origin.value) return undefined;
  if (!sharedSnapshots.has(node.type)) {
    for (const field in node) {
      const same = node[field as keyof Nodes] === origin.snapshot[field as keyof Nodes];
      if (!same && field !== 'children' && field !== 'position' && field !== 'data') return undefined;
    }
  }
  const children = ('children' in node && node.children) || noChildren;
  const sameChildren =
    children.length === origin.children.length &&
    children.every((child, at) => child === origin.children[at]);
  return sameChildren ? origin : undefined;
}

/** The node's bytes, without the margin that its containers put before each further line. */
export function sourceOf({ source, start, end, column, quotes }: Origin): string {
  const text = source.text.slice(start, end);
  if (column === 0 || !text.includes('\n')) return text;
  return text.replace(/(?<=\n)[ >]+/g, (margin) => {
    let at = 0;
    for (let left = quotes; at < column && at < margin.length && (margin[at] === ' ' || left-- > 0); ) at++;
    return margin.slice(at);
  });
}

/** The bytes of a parsed node, or nothing for one that was made. */
export function sourceText(node: Nodes): string {
  const origin = originOf(node);
  return origin ? sourceOf(origin) : '';
}
