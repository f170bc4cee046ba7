import type { PhrasingContent, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { paragraph, strong, text } from '../../mdx/build.ts';
import { printMdx, toBlocks, toInlines } from '../../mdx/index.ts';
import { groupBy } from '../collections.ts';
import { markerText, type RegionKind } from '../drift/regions.ts';
import type { Dialect } from '../input/page.ts';
import type { Entry, Fact, Markdown } from '../model.ts';
import { deprecatedBadge, renderTag, titleOf } from '../pages/entry.ts';
import { renderProse } from '../pages/prose.ts';
import { oneLine, renderSpans } from '../pages/spans.ts';
import { fact, joinSpans } from '../spans.ts';
import { mapTree } from '../trees.ts';
import type { News } from './facts.ts';

export interface RegionStyle {
  kind: RegionKind;
  dialect: Dialect;
  /** In a table cell, a list item or a definition, it is part of a line. */
  isInline: boolean;
  isCell: boolean;
}

/** The hand-written pages have no address for every definition, so a type's name is plain code. */
const noLinks = { urlOfName: (): undefined => undefined };

const changeLabels = { added: 'Added in', changed: 'Changed in', deprecated: 'Deprecated in', removed: '' };

export function printBlocks(children: RootContent[]): string {
  return printMdx({ type: 'root', children }).trimEnd();
}

/** A description as the page can show it. Its closing "Read more" would lead back to this same manual. */
export function descriptionBlocks(description: Markdown | undefined, dialect: Dialect): RootContent[] {
  const blocks = renderProse(description).filter((block) => !/^(read|learn) more\W*$/i.test(textOf(block)));
  return dialect === 'mdx' ? blocks : mapTree(blocks, withoutMdx);
}

function withoutMdx(node: RootContent): RootContent | RootContent[] {
  if (node.type === 'containerDirective') return { type: 'blockquote', children: node.children };
  if (node.type === 'mdxJsxFlowElement') return toBlocks(node.children);
  if (node.type === 'mdxJsxTextElement') return node.children;
  return /^mdx/.test(node.type) ? [] : node;
}

export function bodyOf(entry: Entry, dialect: Dialect): RootContent[] {
  return [...titleOf(entry), ...descriptionBlocks(entry.description, dialect)];
}

/** A region with its markers, or nothing where it would be empty. */
export function regionText(
  { isDeprecated, changes, facts }: News,
  body: RootContent[],
  style: RegionStyle,
): string {
  const { kind, dialect, isInline, isCell } = style;
  const hasTags = dialect === 'mdx' && !isInline;
  const history = (hasTags ? [] : changes).map(
    ({ kind, version, notes }): Fact => ({
      label: changeLabels[kind],
      value: [version, ...(notes.length > 0 ? [' (', ...notes, ')'] : [])],
    }),
  );
  const lines = factLines(
    [...fact('Deprecated', isDeprecated && !hasTags ? ['yes'] : []), ...history, ...facts],
    isInline,
  );
  const [open, close] = [markerText(kind, dialect), markerText('end', dialect)];
  if (isInline) {
    const words = body.filter(({ type }) => type === 'paragraph').map((block) => toInlines([block]));
    const parts = [...words, lines].filter(({ length }) => length > 0);
    const phrases = parts.flatMap((part, index) => (index > 0 ? [text(' '), ...part] : part));
    const line = oneLine(printBlocks([paragraph(mapTree(phrases, withoutBreaks) as PhrasingContent[])]));
    return line || kind === 'entry' ? open + (isCell ? line.replaceAll('|', '\\|') : line) + close : '';
  }
  const tags = hasTags ? changes.map((change) => renderTag(change, noLinks)) : [];
  const blocks = [
    ...(isDeprecated && hasTags ? [deprecatedBadge()] : []),
    ...tags,
    ...(lines.length > 0 ? [paragraph(lines)] : []),
    ...body,
  ];
  if (blocks.length === 0) return kind === 'entry' ? `${open}\n${close}` : '';
  const gap = blocks.length === 1 && blocks[0]?.type === 'paragraph' ? '\n' : '\n\n';
  return [open, printBlocks(blocks), close].join(gap);
}

function withoutBreaks(node: RootContent): RootContent {
  return node.type === 'break' ? text(' ') : node;
}

function factLines(facts: Fact[], isInline: boolean): PhrasingContent[] {
  return [...groupBy(facts, ({ label }) => label)].flatMap(([label, same], index): PhrasingContent[] => {
    const isList = label === 'Signature' && same.length > 1;
    const values = same.map(({ value }) => value);
    const lines = isList && !isInline ? values : [joinSpans(values, ', ')];
    return [
      ...(index > 0 ? [isInline ? text(' ') : { type: 'break' as const }] : []),
      strong([text(`${oneLine(label)}${isList ? 's' : ''}:`)]),
      ...lines.flatMap((line) => [
        lines.length > 1 ? { type: 'break' as const } : text(' '),
        ...renderSpans(line, noLinks.urlOfName),
      ]),
      ...(isInline ? [text('.')] : []),
    ];
  });
}

/** Gives the lines after the first the margin of the list item or quote that they are in. */
export function withMargin(lines: string, margin: string): string {
  return lines.replace(/\n(?=(\n?))/g, (_, isBlank: string) => `\n${isBlank ? margin.trimEnd() : margin}`);
}
