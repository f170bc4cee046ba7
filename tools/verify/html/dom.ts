import { compile, selectOne } from 'css-select';
import { type AnyNode, type Document, type Element, hasChildren, isText } from 'domhandler';
import { parse } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';

export type Matcher = (element: Element) => boolean;

export function parseHtml(html: string): Document {
  // As a browser without scripts reads it, so that a redirect in <noscript> is an element.
  return parse(html, { treeAdapter: adapter, scriptingEnabled: false });
}

export function matcher(...selectors: string[]): Matcher {
  return compile<AnyNode, Element>(selectors.join(', '));
}

export function find(within: AnyNode, selector: string): Element | undefined {
  return selectOne<AnyNode, Element>(selector, within) ?? undefined;
}

/** The match of the first of these selectors that has one. */
export function findFirst(within: AnyNode, selectors: string[]): Element | undefined {
  for (const selector of selectors) {
    const element = find(within, selector);
    if (element) return element;
  }
  return undefined;
}

export function textIn(node: AnyNode | undefined): string {
  if (!node) return '';
  if (isText(node)) return node.data;
  return hasChildren(node) ? node.children.map(textIn).join('') : '';
}
