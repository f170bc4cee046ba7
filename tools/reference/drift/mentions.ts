import path from 'node:path';
import type { Nodes, Parents, Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';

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
}

/** Headings, definition terms, paragraphs of nothing but code, and the code that starts a table row or a list item. */
export function mentionsIn(tree: Root, file: string): Mention[] {
  const mentions: Mention[] = [];
  const headings: { depth: number; name: string; line: number | undefined }[] = [];

  const add = (holder: Parents, form: string, mustBeCode: boolean): void => {
    const codes = leadingCode(holder);
    if (mustBeCode && codes.length === 0) return;
    // A manual with a page for each name has them as titles, side by side in a folder.
    const siblings = form === 'h1' ? path.dirname(file) : `${file} ${headings.at(-1)?.line} ${form}`;
    const within = headings.map(({ name }) => name).reverse();
    const place = { within, siblings, form, file, line: holder.position?.start.line };
    for (const written of codes.length > 0 ? codes : [textOf(holder)]) {
      mentions.push({ name: nameIn(written), isCode: codes.length > 0, ...place });
    }
  };

  const walk = (node: Nodes, nesting: number): void => {
    const first = 'children' in node ? node.children?.[0] : undefined;
    if (node.type === 'heading') {
      while ((headings.at(-1)?.depth ?? 0) >= node.depth) headings.pop();
      add(node, `h${node.depth}`, false);
      const name = nameIn(leadingCode(node)[0] ?? textOf(node));
      headings.push({ depth: node.depth, name, line: node.position?.start.line });
    } else if (node.type === 'definitionTerm' || (node.type === 'mdxJsxTextElement' && node.name === 'dt')) {
      add(node, `term${nesting}`, false);
    } else if (first?.type === 'tableCell') add(first, 'row', true);
    else if (node.type === 'listItem' && first?.type === 'paragraph') add(first, `item${nesting}`, true);
    else if (node.type === 'paragraph' && nesting === 0 && isOnlyCode(node)) add(node, 'line', true);
    const deeper = node.type === 'list' || node.type === 'definitionList' ? nesting + 1 : nesting;
    if ('children' in node) for (const child of node.children ?? []) walk(child, deeper);
  };
  walk(tree, 0);
  return mentions;
}

function isOnlyCode(paragraph: Parents): boolean {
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
