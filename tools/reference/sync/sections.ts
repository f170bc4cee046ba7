import type { Nodes, Parents, RootContent, Table } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { isElement, isOnlyCode, type Mention } from '../drift/mentions.ts';
import { type Page, type Range, rangeOf } from '../input/page.ts';

export type Layout = 'heading' | 'line' | 'term' | 'dt' | 'item' | 'row';

export type Column = 'type' | 'default' | 'required' | 'values' | 'description';

/** The part of a page that documents one name. */
export interface Section extends Range {
  layout: Layout;
  /** What it says of the name itself, and not of the names below it. */
  own: Nodes[];
  /** Where a new region goes, and whether that is inside a line. */
  slot: { offset: number; margin: string; isInline: boolean };
  /** For a row, what each cell is about. */
  columns?: (Column | undefined)[];
}

const columnTitles: [Column, RegExp][] = [
  ['default', /^default/],
  ['type', /^(data |value )?type$/],
  ['required', /^(required|mandatory)\??$/],
  ['values', /^((allowed|possible|valid) values|choices)$/],
  ['description', /^(description|meaning|details|purpose|notes?|effect|summary)$/],
];

export function sectionOf(mention: Mention, page: Page): Section {
  const { holder, form } = mention;
  if (form === 'row') return rowSection(mention, page);
  if (form.startsWith('item')) return itemSection(mention);
  if (form.startsWith('term'))
    return holder.type === 'definitionTerm' ? termSection(mention, page) : dtSection(mention, page);
  return blockSection(mention, page);
}

/** The label that a heading's old links lead to. It stands before the heading, and belongs to it. */
export function isAnchor(node: Nodes | undefined): boolean {
  if (node?.type === 'mystTarget' || node?.type === 'mystAttributes') return true;
  if (node?.type === 'html') return /^<(a|span) (id|name)=[^>]*>(<\/\1>)?$/.test(node.value);
  if (node?.type === 'paragraph') return node.children.every(isAnchor);
  return ['Anchor', 'a', 'span'].some((name) => isElement(node, name)) && textOf(node) === '';
}

function siblingsOf(node: Nodes, parent: Parents | undefined): { before: Nodes[]; after: Nodes[] } {
  const all: Nodes[] = parent?.children ?? [];
  const index = all.indexOf(node);
  return { before: all.slice(0, index), after: all.slice(index + 1) };
}

function until(nodes: Nodes[], isEnd: (node: Nodes) => boolean): Nodes[] {
  const end = nodes.findIndex(isEnd);
  return end < 0 ? nodes : nodes.slice(0, end);
}

function spanOf(first: Nodes, rest: Nodes[]): Range {
  return { start: rangeOf(first).start, end: rangeOf(rest.at(-1) ?? first).end };
}

function endOfLine(page: Page, node: Nodes): number {
  const end = page.text.indexOf('\n', rangeOf(node).end);
  return end < 0 ? page.text.length : end;
}

function blockSection({ holder, ancestors }: Mention, page: Page): Section {
  const { before, after } = siblingsOf(holder, ancestors[0]);
  const depth = holder.type === 'heading' ? holder.depth : undefined;
  const isNext = (node: Nodes): boolean =>
    node.type === 'heading'
      ? node.depth <= (depth ?? 6)
      : depth === undefined && node.type === 'paragraph' && isOnlyCode(node);
  const whole = until(after, isNext);
  // A rule sets off the remarks that close a list of entries.
  const body = until(whole, ({ type }) => type === 'thematicBreak');
  while (isAnchor(body.at(-1)) || /^(footnoteD|d)efinition$/.test(body.at(-1)?.type ?? '')) body.pop();
  const first = before.at(before.findLastIndex((node) => !isAnchor(node)) + 1) ?? holder;
  // Docusaurus describes a page by the first line below its title.
  const lead = depth === 1 && body[0]?.type === 'paragraph' ? body[0] : holder;
  return {
    start: rangeOf(first).start,
    end: endOfLine(page, body.at(-1) ?? holder),
    layout: depth ? 'heading' : 'line',
    own: until(body, ({ type }) => type === 'heading'),
    slot: { offset: endOfLine(page, lead), margin: page.marginAt(rangeOf(holder).start), isInline: false },
  };
}

/** The end of the first paragraph, or else a block of its own at the end. */
function slotIn(blocks: Nodes[], fallback: Nodes, page: Page): Section['slot'] {
  const paragraph = blocks.find(({ type }) => type === 'paragraph');
  if (paragraph) return { offset: rangeOf(paragraph).end, margin: '', isInline: true };
  const margin = page.marginAt(rangeOf(blocks[0] ?? fallback).start);
  return { offset: rangeOf(blocks.at(-1) ?? fallback).end, margin, isInline: false };
}

function termSection({ holder, ancestors }: Mention, page: Page): Section {
  const { after } = siblingsOf(holder, ancestors[0]);
  const start = after.findIndex(({ type }) => type === 'definitionDescription');
  const descriptions = until(after.slice(Math.max(start, 0)), ({ type }) => type !== 'definitionDescription');
  const own = descriptions.flatMap((node) => (node as Parents).children);
  return { ...spanOf(holder, descriptions), layout: 'term', own, slot: slotIn(own, holder, page) };
}

function dtSection({ holder, ancestors }: Mention, page: Page): Section {
  const list = ancestors.find((node) => isElement(node, 'dl')) ?? ancestors[0];
  // MDX wraps in a paragraph the elements that have their text on their own line.
  const parts = (list?.children ?? []).flatMap((node): Nodes[] =>
    node.type === 'paragraph' ? node.children : [node],
  );
  const description = parts.slice(parts.indexOf(holder)).find((node) => isElement(node, 'dd')) ?? holder;
  const { children } = description as Parents;
  const section = { ...spanOf(holder, [description]), layout: 'dt' } as const;
  if (description.type === 'mdxJsxFlowElement' && children.length > 0)
    return { ...section, own: children, slot: slotIn(children, description, page) };
  const offset = page.text.lastIndexOf('<', rangeOf(description).end - 1);
  return { ...section, own: [description], slot: { offset, margin: '', isInline: true } };
}

function itemSection({ holder, ancestors: [item = holder] }: Mention): Section {
  const slot = { offset: rangeOf(holder).end, margin: '', isInline: true };
  return { ...rangeOf(item), layout: 'item', own: item.children, slot };
}

function rowSection({ holder, ancestors: [row = holder, table] }: Mention, page: Page): Section {
  const cells: RootContent[] = row.children;
  const columns = ((table as Table).children[0]?.children ?? []).map((cell, index) => {
    const title = textOf(cell).trim().toLowerCase();
    return index > 0 ? columnTitles.find(([, pattern]) => pattern.test(title))?.[0] : undefined;
  });
  const cell = cells[columns.indexOf('description')] ?? cells.at(-1) ?? holder;
  const offset = rangeOf(cell).start + page.sourceOf(cell).replace(/\s*(?<!\\)\|?\s*$/, '').length;
  return {
    ...rangeOf(row),
    layout: 'row',
    own: cells,
    columns,
    slot: { offset, margin: '', isInline: true },
  };
}
