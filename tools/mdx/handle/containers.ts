import type { Blockquote, FootnoteDefinition, List, ListItem, Parents } from 'mdast';
import type { ContainerDirective } from 'mdast-util-directive';
import type { Info, State } from 'mdast-util-to-markdown';
import { originOf } from '../origin.ts';
import { indent, mergesWith, printBlocks } from './flow.ts';
import { printPhrasing } from './phrasing.ts';

export function blockquote(node: Blockquote, _parent: Parents | undefined, state: State, info: Info): string {
  return printBlocks(node, state, info).replace(/^(.?)/gm, (first) => (first ? `> ${first}` : '>'));
}

export function footnoteDefinition(
  node: FootnoteDefinition,
  _parent: Parents | undefined,
  state: State,
  info: Info,
): string {
  return `[^${node.label ?? node.identifier}]: ${indent(printBlocks(node, state, info), 4).trimStart()}`;
}

// The last character of each printed list's marker, for its items and for the list below it.
const delimiters = new WeakMap<List, string>();

export function list(node: List, parent: Parents | undefined, state: State, info: Info): string {
  const above = parent?.children[(state.indexStack.at(-1) ?? 0) - 1];
  const own = sourceDelimiter(node);
  const clashes =
    mergesWith(above, node) && (delimiters.get(above as List) ?? sourceDelimiter(above as List)) === own;
  const delimiter = clashes ? ({ '.': ')', ')': '.', '-': '*' }[own] ?? '-') : own;
  // Copies have no origin of their own list, so the items are printed afresh under the new marker.
  const items = clashes
    ? node.children.map(({ type, spread, checked, children }) => ({ type, spread, checked, children }))
    : node.children;
  const printed = clashes ? { ...node, children: items } : node;
  delimiters.set(node, delimiter).set(printed, delimiter);
  return printBlocks(printed, state, info);
}

export function listItem(node: ListItem, parent: Parents | undefined, state: State, info: Info): string {
  const owner = parent?.type === 'list' ? parent : undefined;
  const delimiter = (owner && delimiters.get(owner)) ?? '-';
  const number = owner?.ordered ? (owner.start ?? 1) + (state.indexStack.at(-1) ?? 0) : '';
  const marker = sourceMarker(node) ?? `${number}${delimiter} `;
  const printed = printBlocks(node, state, info);
  const box = typeof node.checked === 'boolean' ? `[${node.checked ? 'x' : ' '}] ` : '';
  // A check box is part of a paragraph, so any other block goes below it.
  const lacksLine = box !== '' && node.children[0]?.type !== 'paragraph';
  const blocks = lacksLine ? `&nbsp;\n\n${printed}`.trimEnd() : printed;
  return blocks ? marker + box + indent(blocks, marker.length).trimStart() : marker.trimEnd();
}

function sourceMarker(item: ListItem | undefined): string | undefined {
  const origin = originOf(item);
  const head = origin?.source.text.slice(origin.start, origin.start + 16);
  const [, marker, spaces] = /^\s*(\d+[.)]|[-+*])( {1,4}(?=\S))?/.exec(head ?? '') ?? [];
  return marker && marker + (spaces ?? ' ');
}

function sourceDelimiter(node: List): string {
  return sourceMarker(node.children[0])?.trim().at(-1) ?? (node.ordered ? '.' : '-');
}

export function containerDirective(
  node: ContainerDirective,
  _parent: Parents | undefined,
  state: State,
  info: Info,
): string {
  const [first, ...rest] = node.children;
  const title = first?.type === 'paragraph' && first.data?.directiveLabel ? first : undefined;
  const label = title ? `[${printPhrasing(title, state, info, 'label')}]` : '';
  const body = printBlocks({ ...node, children: title ? rest : node.children }, state, info);
  const classes = node.attributes?.class?.split(' ').map((name) => `.${name}`);
  // A line of colons closes the fence even inside code.
  const inner = body.match(/(?<=^[ \t>]*(?:(?:[-+*]|\d+[.)]) +)*):{3,}/gm) ?? [];
  const fence = inner.reduce((outer, run) => (run.length >= outer.length ? `${run}:` : outer), ':::');
  const opening = `${fence}${node.name}${label}${classes ? `{${classes.join(' ')}}` : ''}`;
  return [opening, body || [], fence].flat().join('\n');
}
