import type { Nodes, Parents, Root, RootContent } from 'mdast';
import type { Info, State } from 'mdast-util-to-markdown';
import { type Origin, originOf, sourceOf } from '../origin.ts';
import { canReuse, hasTabInMargin } from '../reuse.ts';

export function root(node: Root, _parent: Parents | undefined, state: State, info: Info): string {
  const blocks = printBlocks(node, state, info);
  const last = originOf(node.children.at(-1));
  const rest = last && last.parent === originOf(node) ? last.source.text.slice(last.end) : '';
  return blocks && /^\s*\n$/.test(rest) ? blocks + rest : blocks;
}

/** Prints a parent's blocks, copying those that need no change, with the space that the source had between them. */
export function printBlocks(parent: Parents, state: State, info: Info): string {
  const parentOrigin = originOf(parent);
  let result = '';
  let above: RootContent | undefined;
  state.indexStack.push(-1);
  for (const [at, node] of parent.children.entries()) {
    state.indexStack[state.indexStack.length - 1] = at;
    const origin = originOf(node);
    const follows = origin?.previous !== undefined && origin.previous === originOf(above);
    const isInPlace = origin !== undefined && origin.parent === parentOrigin && parentOrigin !== undefined;
    // A list takes in whatever is indented below it.
    const keepsIndent =
      follows || (isInPlace && above?.type !== 'list' && above?.type !== 'footnoteDefinition');
    const reused = origin && canReuse(node) && !mergesWith(above, node) ? origin : undefined;
    const isTopLevel = origin?.parent?.snapshot.type === 'root';

    let text: string;
    if (reused && isTopLevel && keepsIndent)
      text = reused.source.text.slice(reused.start - reused.column, reused.end);
    else {
      text = reused && !hasTabInMargin(reused) ? sourceOf(reused) : state.handle(node, parent, state, info);
      if (keepsIndent) text = indent(text, indentOf(origin));
    }
    if (!text) continue;
    if (above)
      result += follows ? gapBefore(origin, isTopLevel) : '\n'.repeat(1 + blankLines(above, node, parent));
    if (isInPlace && isTopLevel && !origin.previous)
      result += origin.source.text.slice(0, origin.start - origin.column);
    result += text;
    above = node;
  }
  state.indexStack.pop();
  return result;
}

export function indent(text: string, width: number): string {
  return width > 0 ? text.replace(/^(?=.)/gm, ' '.repeat(width)) : text;
}

function indentOf(origin: Origin | undefined): number {
  if (!origin?.parent) return 0;
  const first =
    origin.parent.snapshot.type === 'root'
      ? 0
      : (originOf(origin.parent.children[0])?.column ?? origin.column);
  return origin.source.mdx ? origin.column - first : Math.min(3, origin.column - first);
}

function gapBefore({ source, previous, start }: Origin, exactly: boolean): string {
  const gap = source.text.slice(previous?.end, start);
  const lines = exactly ? gap.slice(0, gap.lastIndexOf('\n') + 1) : gap.replace(/[^\n]/g, '');
  return lines || '\n';
}

function blankLines(above: RootContent, below: RootContent, parent: Parents): number {
  if (parent.type === 'list') return parent.spread ? 1 : 0;
  if (parent.type === 'listItem' && !parent.spread && above.type === 'paragraph') {
    const interrupts =
      below.type === 'list' && (below.start ?? 1) === 1 && below.children[0]?.children.length;
    return interrupts ? 0 : 1;
  }
  // Below new front matter, a page starts with the bytes that it had.
  if (above.type === 'yaml' && below === originOf(parent)?.children[0]) return 0;
  if (above.type === 'mdxjsEsm' && below.type === 'mdxjsEsm') return 0;
  return [above, below, parent].every(({ type }) => type === 'mdxJsxFlowElement') ? 0 : 1;
}

/** Two lists that a codemod has made neighbours would read as one if their markers matched. */
export function mergesWith(above: Nodes | undefined, below: Nodes): boolean {
  if (above?.type !== 'list' || below.type !== 'list' || Boolean(above.ordered) !== Boolean(below.ordered))
    return false;
  const origin = originOf(below);
  return !origin?.previous || origin.previous !== originOf(above);
}
