import type { Heading, PhrasingContent, RootContent } from 'mdast';
import { heading, paragraph, strong, text } from '../../../mdx/build.ts';
import {
  admonition,
  attribution,
  captioned,
  comment,
  inlineComment,
  todoPrefix,
} from '../../../neutral/build.ts';
import { classNames, withClasses } from '../../../neutral/classes.ts';
import { admonitionTitles, type VersionNote } from '../../../neutral/nodes.ts';
import type { RecordedFacts } from '../../../neutral/page.ts';
import { indexEntriesOf } from '../../../sphinx/index-entries.ts';
import type { ToctreeEntry } from '../../../sphinx/outline.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import {
  classesOf,
  elementsOf,
  hasClass,
  idsOf,
  listAt,
  numberAt,
  stringAt,
  stringsIn,
  textOf,
  without,
} from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';
import { tidyInlines } from './tidy.ts';

const nothing: Handler = () => [];

/** Those of Sphinx's own layout, and of the wrappers around a notebook's cells. */
const layoutClasses =
  /^(?:docutils|container|compound|toctree-wrapper|simple|first|last|admonition(?:-.*)?|todo-source|sphx-glr-.*|cell(?:_.*)?|rendered_html|output(?:_.*)?|nb\w+|\w+_area|tag_.*)$/;

export const ownClassesOf = (node: DoctreeNode): string | undefined =>
  classNames(...classesOf(node).filter((name) => !layoutClasses.test(name)));

export function depthBelow({ scope }: DoctreeReader): Heading['depth'] {
  return Math.min(6, scope.depth + 1) as Heading['depth'];
}

/** A heading under the first of some ids. One that no comment can hold is an anchor above it. */
export function headingAt(ids: string[], words: PhrasingContent[], reader: DoctreeReader): RootContent[] {
  const fits = (id: string): boolean => /^[^\s*{}]+$/.test(id);
  return [
    ...ids.filter((id) => !fits(id)).map((id) => reader.anchor(id)),
    { ...heading(depthBelow(reader), words), data: { givenIds: ids.filter(fits) } },
  ];
}

const section: Handler = (node, reader) => {
  const [title] = elementsOf(node, 'title');
  const [own, ...others] = idsOf(node);
  const ids = own ? [own, ...reader.keptIds(node).filter((id) => others.includes(id))] : [];
  const inner = reader.with({ depth: reader.scope.depth + 1, owner: own });
  const head = title ? headingAt(ids, reader.inlines(title), reader) : reader.anchors(node);
  return [...head, ...inner.blocks(without(node, title))];
};

const paragraphs: Handler = (node, reader) => {
  const blocks = reader.blocks(node);
  for (const block of blocks) if (block.type === 'paragraph') block.data = { ...block.data, isProse: true };
  return withClasses(blocks, ownClassesOf(node));
};

const box: Handler = (node, reader) => {
  const [title] = elementsOf(node, 'title');
  const kind = node.like ?? node.type;
  const classes = classNames(kind !== 'admonition' && kind, ownClassesOf(node));
  return admonition(title && reader.inlines(title), classes, reader.blocks(without(node, title)));
};

const versionKinds: Record<string, VersionNote['kind']> = {
  added: 'added',
  changed: 'changed',
  deprecated: 'deprecated',
  removed: 'removed',
};

const versionNote: Handler = (node, reader) => {
  const kind = versionKinds[stringAt(node, 'type')?.replace(/^version-?/, '') ?? ''];
  if (!kind) return undefined;
  // Sphinx has put the words "Added in version" at the start of the first paragraph.
  const [first, ...rest] = elementsOf(node);
  const label = first && elementsOf(first).find((child) => hasClass(child, 'versionmodified'));
  const children = reader.blocks({ ...node, children: first ? [without(first, label), ...rest] : [] });
  return { type: 'versionNote', kind, version: stringAt(node, 'version') ?? '', children };
};

const aside: Handler = (node, reader) => {
  const titles = elementsOf(node, 'title', 'subtitle');
  const body = reader.blocks(without(node, ...titles));
  if (hasClass(node, 'contents'))
    return [...titles.map((title) => paragraph([strong(reader.inlines(title))])), ...body];
  const heads = titles.map(
    (title): RootContent => ({ type: 'admonitionTitle', children: reader.inlines(title) }),
  );
  return {
    type: 'aside',
    kind: node.type === 'sidebar' ? 'sidebar' : 'topic',
    children: [...heads, ...body],
  };
};

function linesOf(node: DoctreeNode, reader: DoctreeReader, level = 0): PhrasingContent[][] {
  return elementsOf(node).flatMap((child) =>
    child.type === 'line_block'
      ? linesOf(child, reader, level + 1)
      : [[text('\u00a0'.repeat(4 * level)), ...reader.inlines(child)]],
  );
}

const lineBlock: Handler = (node, reader) => {
  const lines = linesOf(node, reader);
  // A lone bar is how reST authors ask for space.
  if (lines.every((line) => line.every((part) => part.type === 'text' && !part.value.trim()))) return [];
  return paragraph(
    tidyInlines(lines.flatMap((line, at) => (at ? [{ type: 'break' as const }, ...line] : line))),
  );
};

const figure: Handler = (node, reader) => {
  const [caption] = elementsOf(node, 'caption');
  const [legend] = elementsOf(node, 'legend');
  const body = reader.blocks(without(node, caption, legend));
  const align = stringAt(node, 'align');
  const classes = classNames(align && align !== 'default' && `align-${align}`, ownClassesOf(node));
  const hasCaption = Boolean(textOf(caption).trim());
  if (!hasCaption && !legend && !classes) return body;
  const figureNode: RootContent = hasCaption
    ? captioned('figure', reader.inlines(caption), body, reader.page.settings, reader.blocks(legend))
    : { type: 'container', kind: 'figure', children: [...body, ...reader.blocks(legend)] };
  return withClasses([figureNode], classes);
};

const toctree: Handler = (node, reader) => {
  const { hidden, includehidden, titlesonly } = node.attrs ?? {};
  const entries = listAt(node, 'entries').map((entry): ToctreeEntry => {
    const [title, name = ''] = stringsIn(entry);
    const isPage = reader.page.record.pages.has(name);
    return { target: isPage ? `/${name}` : name, title: title || undefined, place: reader.place };
  });
  return {
    type: 'toctree',
    toctree: {
      kind: 'toctree',
      entries,
      caption: stringAt(node, 'caption'),
      hidden: Boolean(hidden),
      includeHidden: Boolean(includehidden),
      titlesOnly: Boolean(titlesonly),
      maxDepth: numberAt(node, 'maxdepth'),
      numbered: numberAt(node, 'numbered'),
    },
  };
};

const index: Handler = (node, { page, scope }) => {
  // Those of a MyST page are all gathered at once.
  if (page.facts.isWhole) noteIndexEntries(node, scope.owner, page.facts);
  return [];
};

export function noteIndexEntries(node: DoctreeNode, owner: string | undefined, facts: RecordedFacts): void {
  for (const [type, value, id] of listAt(node, 'entries').map(stringsIn))
    facts.indexEntries.push({
      ids: [id ?? '', owner ?? ''],
      entries: indexEntriesOf(type ?? '', value ?? ''),
    });
}

/** What Sphinx could not read is not on its page. It is kept in the marker. */
const message: Handler = (node) => {
  const [said, ...source] = elementsOf(node).map(textOf);
  return comment([`${todoPrefix} ${said}`, ...source].join('\n'));
};

export const blockHandlers: Handlers = {
  ...Object.fromEntries([...Object.keys(admonitionTitles), 'admonition'].map((kind) => [kind, box])),
  section,
  paragraph: paragraphs,
  compact_paragraph: paragraphs,
  container: (node, reader) => withClasses(reader.blocks(node), ownClassesOf(node)),
  compound: (node, reader) => reader.blocks(node),
  versionmodified: versionNote,
  topic: aside,
  sidebar: aside,
  rubric: (node, reader) => ({ type: 'rubric', children: reader.inlines(node) }),
  // Outside the nodes that know their title.
  title: (node, reader) => paragraph([strong(reader.inlines(node))]),
  caption: (node, reader) => paragraph(reader.inlines(node)),
  block_quote(node, reader) {
    const [classes, children] = [ownClassesOf(node), reader.blocks(node)];
    if (children.length === 0) return [];
    return classes
      ? { type: 'quotation', classes, children }
      : ({ type: 'blockquote', children } as RootContent);
  },
  attribution: (node, reader) => attribution(reader.inlines(node)),
  centered: (node, reader) => ({ type: 'centered', children: reader.blocks(node) }),
  line_block: lineBlock,
  transition: () => ({ type: 'thematicBreak' }),
  figure,
  held_toctree: toctree,
  index,
  system_message: message,
  // A docstring's comment, which has no line on the page, stays in the code.
  comment: (node, { scope }) =>
    textOf(node).trim() && (node.line || !scope.isInObject) ? comment(textOf(node)) : [],
  raw(node) {
    const [format, value] = [stringAt(node, 'format') ?? '', textOf(node)];
    return /\bhtml\b/.test(format) ? { type: 'html', value } : inlineComment(`raw ${format}: ${value}`);
  },
  meta(node, { page }) {
    if (stringAt(node, 'name') === 'description') page.facts.description ??= stringAt(node, 'content');
    return [];
  },
  substitution_definition: nothing,
  tabular_col_spec: nothing,
  highlightlang: nothing,
  pending: nothing,
};
