import type { Code, Nodes, Parents } from 'mdast';
import { escapeLineStarts, escapeText, type TextContext, wrapsBeforeMarkup } from './escape-text.ts';
import { holdsPhrasing, type Origin, originOf, sourceOf, unchangedOrigin } from './origin.ts';
import { pairableIn, runsOn } from './text-context.ts';

/** Whether the node's bytes mean the same in MDX as the node does now. */
export function canReuse(node: Nodes): boolean {
  if (!isUntouched(node)) return false;
  return holdsPhrasing(node) || !('children' in node) ? isSafe(node) : everyBlockIsSafe(node as Parents);
}

export function isUntouched(node: Nodes): boolean {
  return (
    unchangedOrigin(node) !== undefined &&
    (!('children' in node && node.children) || node.children.every(isUntouched))
  );
}

function everyBlockIsSafe(parent: Parents): boolean {
  return parent.children.every((child) =>
    holdsPhrasing(child) || !('children' in child && child.children)
      ? isSafe(child)
      : everyBlockIsSafe(child as Parents),
  );
}

const mayNeedEscapes = /[{<$~`]|:[A-Za-z/]|www\./i;

function isSafe(node: Nodes): boolean {
  const origin = originOf(node) as Origin;
  const source = sourceOf(origin);
  if (node.type === 'code') return isSafeFence(node, source, origin);
  if (node.type === 'math') return /^\$\$[ \t]*\n(?:(?!\$\$)[\s\S])*\n[ \t]*\$\$\s*$/.test(source);
  if (node.type === 'definition') return !/\n\s*[<{]/.test(source);
  if (!holdsPhrasing(node)) return true;
  if (/^(?:import|export) /.test(source)) return false;
  if (node.type === 'heading' && source.split('\n').length > 2) return false;
  if (isParagraphLike(node) && (escapeLineStarts(source) !== source || looksLikeTask(node, source)))
    return false;
  if (!mayNeedEscapes.test(source)) return true;
  const context = {
    settled: true,
    mdx: origin.source.mdx,
    pairable: pairableIn(node),
    label: undefined,
    beforeMarkup: false,
  };
  return areSafeInlines(node as Parents, context);
}

function isParagraphLike(node: Nodes): boolean {
  return node.type === 'paragraph' || node.type === 'definitionTerm';
}

/** `- [ ] text` is a check box in GFM, whatever MyST made of it. */
export function looksLikeTask(node: Nodes, text: string): boolean {
  const origin = originOf(node);
  const item = origin?.parent?.snapshot;
  return item?.type === 'listItem' && typeof item.checked !== 'boolean' && /^\[[ xX]\]\s/.test(text);
}

/** Whether the bytes of these untouched inlines need no escapes. */
function areSafeInlines(parent: Parents, context: TextContext): boolean {
  return parent.children.every((node, at) => {
    const source = sourceOf(originOf(node) as Origin);
    const own = { ...context, beforeMarkup: runsOn(parent.children, at, context) };
    return node.type === 'text' ? escapeText(source, own) === source : isSafeInline(node, source, own);
  });
}

export function isSafeInline(node: Nodes, source: string, context: TextContext): boolean {
  switch (node.type) {
    case 'inlineCode':
      return !wrapsBeforeMarkup.test(source);
    case 'inlineMath':
      // At the start of a line, `$$` with no end on that line opens a block.
      return !node.value.includes('$') && !wrapsBeforeMarkup.test(source) && !/^\$\$.*\n/.test(source);
    case 'image':
    case 'imageReference':
      return (
        !mayNeedEscapes.test(source.slice(0, source.lastIndexOf(']'))) && !wrapsBeforeMarkup.test(source)
      );
    case 'link':
    case 'linkReference':
      // MDX has no `<https://…>`.
      return (
        source.startsWith('[') &&
        !/\n\s*[<{]/.test(source) &&
        areSafeInlines(node, { ...context, label: 'link' })
      );
    default:
      return !('children' in node && node.children) || areSafeInlines(node as Parents, context);
  }
}

function isSafeFence(node: Code, source: string, origin: Origin): boolean {
  const fence = /^(?:`{3,}|~{3,})/.exec(source)?.[0];
  if (!fence || node.data?.unclosed) return false;
  if (origin.source.mdx) return true;
  // MDX closes a fence at any indentation, and Docusaurus runs an `mdx-code-block`.
  return (
    !source.includes('mdx-code-block') &&
    !(node.value.includes(fence) && new RegExp(`^\\s*${fence}+\\s*$`, 'm').test(node.value))
  );
}

/** A tab in the margin may be part margin and part content, so such a node is printed afresh. */
export function hasTabInMargin(origin: Origin): boolean {
  const { source, start, end, column } = origin;
  return column > 0 && /(?:^|\n)[ >]*\t/.test(source.text.slice(start - column, end));
}
