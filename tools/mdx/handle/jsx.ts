import type { Nodes, Parents } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import type { Info, State } from 'mdast-util-to-markdown';
import { escapeLineStarts } from '../escape-text.ts';
import { isPhrasing } from '../phrasing.ts';
import { printBlocks } from './flow.ts';
import { printPhrasing } from './phrasing.ts';

type Element = MdxJsxFlowElement | MdxJsxTextElement;

/** Children are not indented, so that their lines keep their bytes and their history. */
export function flowElement(
  node: MdxJsxFlowElement,
  _parent: Parents | undefined,
  state: State,
  info: Info,
): string {
  const { children } = node;
  if (children.some(isPhrasing)) {
    const isPre = node.name === 'pre';
    const text = printPhrasing(node, state, info, isPre ? 'preformatted' : 'element');
    return wrap(node, isPre ? keepWhitespace(text) : text);
  }
  const blocks = printBlocks(node, state, info);
  const gap = (child: Nodes | undefined): string => (child?.type === 'mdxJsxFlowElement' ? '\n' : '\n\n');
  return wrap(node, blocks && gap(children[0]) + blocks + gap(children.at(-1)));
}

export function textElement(
  node: MdxJsxTextElement,
  _parent: Parents | undefined,
  state: State,
  info: Info,
): string {
  return wrap(node, state.containerPhrasing(node, { ...info, before: '>', after: '<' }));
}
textElement.peek = (): string => '<';

// Markdown trims each line of a paragraph, and ends the paragraph at a blank one.
function keepWhitespace(text: string): string {
  const lines = text
    .replace(/(?<!\\)<(?=\s)/g, '&lt;')
    .replace(/(?<=^|>)\n|\n(?=\n|$|[<{])/g, '&#10;')
    .replace(/(?<=\n)[ \t]|[ \t](?=\n)/g, characterReference);
  return escapeLineStarts(`x${lines}`).slice(1);
}

function wrap({ name, attributes }: Element, inner: string): string {
  const opening = [name ?? '', ...attributes.map(attribute)].join(' ');
  return inner || !name ? `<${opening}>${inner}</${name ?? ''}>` : `<${opening} />`;
}

function attribute(node: Element['attributes'][number]): string {
  if (node.type === 'mdxJsxExpressionAttribute') return `{${node.value}}`;
  if (node.value === null || node.value === undefined) return node.name;
  if (typeof node.value !== 'string') return `${node.name}={${node.value.value}}`;
  // A pipe would end a table cell.
  const value = node.value.replace(/&(?=#?\w+;)/g, '&amp;').replace(/"/g, '&quot;');
  return `${node.name}="${value.replace(/[\n\r|\u2028\u2029]/g, characterReference)}"`;
}

function characterReference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
