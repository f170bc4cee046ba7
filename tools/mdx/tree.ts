import type { Nodes, Parents, PhrasingContent, RootContent } from 'mdast';
import { inlineCode, paragraph, text } from './build.ts';
import { holdsPhrasing } from './origin.ts';
import { isPhrasing } from './phrasing.ts';

// unist-util-visit looks up each node's index, and splicing shifts the rest: both are quadratic on a long list.

export function childrenOf(node: Nodes): RootContent[] {
  return (node as Parents).children ?? [];
}

/** Calls `visitor` on each node, parents first. Returning `false` skips a node's children. */
export function walk(
  node: Nodes,
  visitor: (node: Nodes, parent: Parents | undefined) => unknown,
  parent?: Parents,
): void {
  if (visitor(node, parent) === false) return;
  const { children } = node as Parents;
  for (let at = 0; children && at < children.length; at++)
    walk(children[at] as Nodes, visitor, node as Parents);
}

export type Replacement = RootContent | RootContent[] | undefined;

/** Replaces each descendant for which `replace` returns something, children first. */
export function replaceNodes(
  node: Nodes,
  replace: (node: RootContent, parent: Parents) => Replacement,
): void {
  const childrenFirst = (child: RootContent, parent: Parents): Replacement => {
    replaceChildren(child, childrenFirst);
    return replace(child, parent);
  };
  replaceChildren(node, childrenFirst);
}

export function replaceChildren(
  node: Nodes,
  replace: (node: RootContent, parent: Parents) => Replacement,
): void {
  const { children } = node as Parents;
  if (!children) return;
  let result: RootContent[] | undefined;
  for (let at = 0; at < children.length; at++) {
    const child = children[at] as RootContent;
    const replacement = replace(child, node as Parents);
    if (replacement) result ??= children.slice(0, at);
    if (Array.isArray(replacement)) for (const part of replacement) result?.push(part);
    else result?.push(replacement ?? child);
  }
  if (result) setChildren(node as Parents, result);
}

export function setChildren(parent: Parents, children: RootContent[]): void {
  (parent as { children: RootContent[] }).children = children;
}

/** Whether a parent's children are a line of text, and not blocks. */
export function holdsInlines(parent: Parents): boolean {
  if (parent.type === 'mdxJsxFlowElement') return parent.children.some(isPhrasing);
  return holdsPhrasing(parent) || isPhrasing(parent);
}

const eitherLevel = new Set(['html', 'mdxSource', 'mystAttributes', 'mystSubstitution', 'mystTarget']);

export function isBlock(node: Nodes): boolean {
  return !isPhrasing(node) && !eitherLevel.has(node.type);
}

/** Wraps each run of inlines in a paragraph. */
export function toBlocks(
  nodes: RootContent[],
  standsAlone: (node: RootContent) => boolean = isBlock,
): RootContent[] {
  const blocks: RootContent[] = [];
  let run: RootContent[] = [];
  const endRun = (): void => {
    const shown = run.filter((node) => node.type !== 'text' || /[^ \t\n]/.test(node.value));
    if (shown.some(isPhrasing)) blocks.push(paragraph(run as PhrasingContent[]));
    else blocks.push(...shown);
    run = [];
  };
  for (const node of nodes) {
    if (!standsAlone(node)) run.push(node);
    else {
      endRun();
      blocks.push(node);
    }
  }
  endRun();
  return blocks;
}

/** Runs blocks together into one line, for a place such as a heading that can hold nothing else. */
export function toInlines(nodes: RootContent[]): PhrasingContent[] {
  return nodes.flatMap((node, at): PhrasingContent[] => {
    if (!isBlock(node)) return [node as PhrasingContent];
    const space = at > 0 ? [text(' ')] : [];
    if (node.type === 'code') return [...space, inlineCode(node.value.replace(/\s*\n\s*/g, ' '))];
    if (node.type === 'math') return [...space, { type: 'inlineMath', value: node.value }];
    if (node.type === 'comment') return [{ ...node, type: 'inlineComment' }];
    if (node.type === 'mdxFlowExpression')
      return [{ type: 'mdxTextExpression', value: node.value.replace(/\n/g, ' ') }];
    return [...space, ...toInlines(childrenOf(node))];
  });
}

/** The words that a reader sees, on one line. */
export function plainText(nodes: Nodes | RootContent[]): string {
  return wordsOf(nodes)
    .replace(/[ \t\n]+/g, ' ')
    .trim();
}

function wordsOf(node: Nodes | RootContent[]): string {
  if (Array.isArray(node)) return node.map(wordsOf).join('');
  if (node.type === 'text' || node.type === 'inlineCode' || node.type === 'inlineMath') return node.value;
  if (node.type === 'break' || (node.type === 'mdxJsxTextElement' && node.name === 'br')) return ' ';
  return wordsOf(childrenOf(node)) + (isBlock(node) ? ' ' : '');
}
