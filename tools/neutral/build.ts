import type { Code, Image, Nodes, PhrasingContent, RootContent } from 'mdast';
import { code, text } from '../mdx/build.ts';
import { encodePath, hasScheme } from '../sphinx/paths.ts';
import type { Settings } from '../sphinx/settings.ts';
import { classNames } from './classes.ts';
import {
  type Address,
  type Admonition,
  admonitionTitles,
  type Comment,
  type Container,
  type CrossReference,
  type GridTable,
  type InlineComment,
  type Listing,
  type PictureLook,
} from './nodes.ts';

export const todoPrefix = 'TODO(demyst):';

export const comment = (value: string): Comment => ({ type: 'comment', value });
export const inlineComment = (value: string): InlineComment => ({ type: 'inlineComment', value });

/** A marker that a maintainer can search for, and that `demyst check` lists. */
export const todo = (task: string): Comment => comment(`${todoPrefix} ${task.replace(/\s+/g, ' ')}`);
export const inlineTodo = (task: string): InlineComment => inlineComment(`${todoPrefix} ${task}`);

/** What cannot be converted stays visible. */
export function shownAsSource(source: string, task: string, language = 'markdown'): RootContent[] {
  return [todo(task), code(source.replace(/\n$/, ''), language)];
}

/** In any phase. A user's directive, or HTML, gives it in MDX's form from the start. */
export function isComment({ type }: Nodes): boolean {
  return type === 'comment' || type === 'mystComment' || type === 'mdxFlowExpression';
}

const isAdmonitionKind = (name: string): name is Admonition['kind'] => Object.hasOwn(admonitionTitles, name);

/** The first of `classes` that names a kind sets it. */
export function admonition(
  title: PhrasingContent[] | undefined,
  classes: string | undefined,
  body: RootContent[],
): Admonition {
  const names = classNames(classes)?.split(' ') ?? [];
  const kind = names.find(isAdmonitionKind) ?? 'note';
  const head: RootContent[] = title?.length ? [{ type: 'admonitionTitle', children: title }] : [];
  return {
    type: 'admonition',
    kind,
    classes: classNames(...names.filter((name) => name !== kind)),
    children: [...head, ...body],
  };
}

/** Blocks with a caption, which Sphinx numbers under `numfig`. */
export function captioned(
  kind: Container['kind'],
  words: PhrasingContent[],
  blocks: RootContent[],
  { numfig }: Pick<Settings, 'numfig'>,
  legend: RootContent[] = [],
): Container {
  const caption: RootContent = { type: 'caption', children: words };
  const below: RootContent[] = legend.length > 0 ? [{ type: 'legend', children: legend }] : [];
  return {
    type: 'container',
    kind,
    children: kind === 'figure' ? [...blocks, caption, ...below] : [caption, ...blocks],
    data: numfig ? { numbered: { kind: 'numbered', counter: kind } } : {},
  };
}

/** A code block. A caption that is more than plain words, or that needs a number, goes above it. */
export function listing(
  block: Code,
  details: Omit<Listing, 'title'>,
  caption: PhrasingContent[],
  settings: Pick<Settings, 'numfig'>,
): RootContent {
  const isTitle = !settings.numfig && caption.every(({ type }) => type === 'text' || type === 'inlineCode');
  const node = { ...block, data: { listing: { ...details, title: isTitle ? caption : undefined } } };
  return isTitle || caption.length === 0 ? node : captioned('code-block', caption, [node], settings);
}

export function gridTable(
  rows: RootContent[][][],
  shape: Pick<GridTable, 'headerRows' | 'stubColumns' | 'align'>,
): GridTable {
  return {
    type: 'gridTable',
    ...shape,
    children: rows.map((cells) => ({
      type: 'gridRow',
      children: cells.map((children) => ({ type: 'gridCell', children })),
    })),
  };
}

export function picture(path: string, alt: string | undefined, look?: PictureLook): Image {
  return { type: 'image', url: hasScheme(path) ? path : encodePath(path), alt: alt ?? '', data: { look } };
}

/** The line that names a quotation's author. */
export function attribution(words: PhrasingContent[]): RootContent {
  return { type: 'attribution', children: [text('— '), ...words] };
}

/** A reference that needs no resolving. */
export function referenceTo(to: Address, children: PhrasingContent[]): CrossReference {
  return { type: 'crossReference', kind: 'any', target: '', hasWords: true, to, children };
}
