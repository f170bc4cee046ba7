import path from 'node:path';
import type { Nodes, Parents, Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { rangeOf } from '../input/page.ts';
import { holds, markersIn, regionsOf } from './regions.ts';

/** A place where a page documents a name, as opposed to only using it. */
export interface Mention {
  name: string;
  isCode: boolean;
  /** The names of the headings above it, nearest first. */
  within: string[];
  /** Mentions written alike under one heading, which are likely to be names of one kind. */
  siblings: string;
  /** How it is written: `h3`, `term1`, `row`, `item2` or `line`. */
  form: string;
  file: string;
  line: number | undefined;
  /** The name with all that its code or heading says, such as `--outdir` or `glob: Boolean`. */
  written: string;
  /** The heading, term, cell or paragraph that has the name. */
  holder: Parents;
  /** The nodes around the holder, nearest first. */
  ancestors: Parents[];
  /** `--sync` wrote it, so it is no evidence of what the author meant by the names beside it. */
  isAdded?: boolean;
}

/** Headings, definition terms, paragraphs of nothing but code, and the code that starts a table row or a list item. */
export function mentionsIn(tree: Root, text: string, file: string): Mention[] {
  const regions = regionsOf(markersIn(text, tree));
  const mentions: Mention[] = [];
  const headings: { depth: number; name: string; line: number | undefined }[] = [];

  const add = (holder: Parents, ancestors: Parents[], form: string, mustBeCode: boolean): void => {
    const codes = leadingCode(holder);
    if (mustBeCode && codes.length === 0) return;
    if (regions.some((region) => holds(region, rangeOf(holder).start))) return;
    // A manual with a page for each name has them as titles, side by side in a folder.
    const siblings = form === 'h1' ? path.dirname(file) : `${file} ${headings.at(-1)?.line} ${form}`;
    const within = headings.map(({ name }) => name).reverse();
    const place = { within, siblings, form, file, line: holder.position?.start.line, holder, ancestors };
    for (const written of codes.length > 0 ? codes : [textOf(holder)]) {
      mentions.push({ name: nameIn(written), written, isCode: codes.length > 0, ...place });
    }
  };

  const walk = (node: Nodes, ancestors: Parents[], nesting: number): void => {
    if (!('children' in node) || !node.children) return;
    const parent = node as Parents;
    const [first] = parent.children;
    const inside = [parent, ...ancestors];
    if (node.type === 'heading') {
      while ((headings.at(-1)?.depth ?? 0) >= node.depth) headings.pop();
      add(node, ancestors, `h${node.depth}`, false);
      const name = nameIn(leadingCode(node)[0] ?? textOf(node));
      headings.push({ depth: node.depth, name, line: node.position?.start.line });
    } else if (node.type === 'definitionTerm' || isElement(node, 'dt')) {
      add(parent, ancestors, `term${nesting}`, false);
    } else if (first?.type === 'tableCell') add(first, inside, 'row', true);
    else if (node.type === 'listItem' && first?.type === 'paragraph')
      add(first, inside, `item${nesting}`, true);
    else if (node.type === 'paragraph' && nesting === 0 && isOnlyCode(node))
      add(node, ancestors, 'line', true);
    const isList = node.type === 'list' || node.type === 'definitionList' || isElement(node, 'dl');
    for (const child of parent.children) walk(child, inside, isList ? nesting + 1 : nesting);
  };
  walk(tree, [], 0);
  for (const { kind, start } of regions) {
    const owner = kind === 'entry' && mentions.findLast(({ holder }) => rangeOf(holder).start < start);
    if (owner) owner.isAdded = true;
  }
  return mentions;
}

export function isElement(node: Nodes | undefined, name: string): boolean {
  return (node?.type === 'mdxJsxTextElement' || node?.type === 'mdxJsxFlowElement') && node.name === name;
}

export function isOnlyCode(paragraph: Parents): boolean {
  return leadingCode(paragraph)[0] === textOf(paragraph).trim();
}

/** The code that a line starts with. ``a`, `b`` documents both. */
function leadingCode(holder: Parents): string[] {
  const codes: string[] = [];
  for (const child of holder.children) {
    const inner =
      child.type === 'inlineCode' ? [child.value] : 'children' in child ? leadingCode(child as Parents) : [];
    if (child.type === 'mdxJsxTextElement' && child.name === 'code') inner.push(textOf(child));
    if (inner.length === 0 && !/^\s*(,|or|and|\/)?\s*$/.test(textOf(child))) break;
    codes.push(...inner);
  }
  return codes;
}

/** `--outdir`, `cpus 4`, `file( pattern )` and `glob: Boolean` each name one thing. */
function nameIn(written: string): string {
  const text = written.replace(/\s*\{?\/\* #\S+ \*\/\}?\s*$|\s*\{#\S+\}\s*$/, '').trim();
  if (/^[A-Z]{3,7} \//.test(text)) return text;
  return text.replace(/^--/, '').replace(/\s*(\(|: |=| <| \[).*$/s, '');
}
