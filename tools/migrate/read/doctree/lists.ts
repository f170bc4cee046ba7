import type { List, PhrasingContent, RootContent } from 'mdast';
import { inlineCode, list, paragraph, strong, text } from '../../../mdx/build.ts';
import type { DefinitionDescription, DefinitionList } from '../../../myst/index.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { elementsOf, idsOf, stringAt, textOf, without } from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';

const listStyles: Record<string, string> = {
  loweralpha: 'lower-alpha',
  upperalpha: 'upper-alpha',
  lowerroman: 'lower-roman',
  upperroman: 'upper-roman',
};

function listOf(node: DoctreeNode, reader: DoctreeReader): List {
  return list(elementsOf(node, 'list_item').map((item) => anchorsInLine(reader.inside(item))));
}

/** An anchor in the first line keeps a list tight. */
function anchorsInLine(blocks: RootContent[]): RootContent[] {
  const at = blocks.findIndex(({ type }) => type !== 'mystTarget');
  const first = blocks[at];
  if (at < 1 || first?.type !== 'paragraph') return blocks;
  return [
    paragraph([...(blocks.slice(0, at) as PhrasingContent[]), ...first.children]),
    ...blocks.slice(at + 1),
  ];
}

export interface Entry {
  terms: PhrasingContent[][];
  blocks: RootContent[];
}

export function definitionList(kind: DefinitionList['kind'], entries: Entry[]): RootContent[] {
  const children = entries.flatMap(({ terms, blocks }): DefinitionList['children'] => [
    ...terms.map((words) => ({ type: 'definitionTerm' as const, children: words })),
    { type: 'definitionDescription', children: blocks as DefinitionDescription['children'] },
  ]);
  return children.length > 0 ? [{ type: 'definitionList', kind, children }] : [];
}

function definitionEntry(item: DoctreeNode, reader: DoctreeReader): Entry {
  const terms: PhrasingContent[][] = [];
  for (const part of elementsOf(item, 'term', 'classifier')) {
    const words = reader.inlines(part);
    if (part.type === 'term') terms.push([...reader.anchors(part), ...words]);
    else terms.at(-1)?.push({ type: 'span', classes: 'classifier', children: words });
  }
  terms[0]?.push(...reader.anchors(item));
  return { terms, blocks: elementsOf(item, 'definition').flatMap((definition) => reader.inside(definition)) };
}

const definitions: Handler = (node, reader) => {
  const entries = elementsOf(node, 'definition_list_item').map((item) => definitionEntry(item, reader));
  if (!reader.scope.isInField) return definitionList('definitions', entries);
  // numpydoc's parameters, whose names are bold already and whose types must not be.
  return list(entries.map(({ terms, blocks }) => [...terms.map(paragraph), ...blocks]));
};

function optionText(option: DoctreeNode): string {
  return elementsOf(option)
    .map(
      (part) => (part.type === 'option_argument' ? (stringAt(part, 'delimiter') ?? ' ') : '') + textOf(part),
    )
    .join('');
}

const options: Handler = (node, reader) =>
  definitionList(
    'definitions',
    elementsOf(node).map((item) => ({
      terms: elementsOf(item, 'option_group').map((group) => [
        inlineCode(elementsOf(group).map(optionText).join(', ')),
      ]),
      blocks: reader.blocks(elementsOf(item, 'description')[0]),
    })),
  );

const fields: Handler = (node, reader) => {
  const parts = elementsOf(node, 'field').map((field) => elementsOf(field));
  if (reader.scope.isInObject) {
    const inner = reader.with({ isInField: true });
    return parts.map(
      ([name, body]): RootContent => ({
        type: 'objectField',
        name: textOf(name),
        children: inner.blocks(body),
      }),
    );
  }
  return definitionList(
    'fields',
    parts.map(([name, body]) => ({ terms: [reader.inlines(name)], blocks: reader.blocks(body) })),
  );
};

/** The number that Sphinx showed, unless another footnote of the page has it, as one from a docstring may. */
function footnoteLabel(id: string, shown: string, { page }: DoctreeReader): string {
  const { footnotes, source } = page;
  if (!footnotes.has(id)) {
    const isFree =
      /^\w+$/.test(shown) && ![...footnotes.values()].includes(shown) && !source.text.includes(`[^${shown}]`);
    footnotes.set(id, isFree ? shown : id.replace(/\W/g, '-').toLowerCase());
  }
  return footnotes.get(id) as string;
}

const footnote: Handler = (node, reader) => {
  const [mark] = elementsOf(node, 'label');
  const [id = ''] = idsOf(node);
  const label = footnoteLabel(id, textOf(mark), reader);
  const linked = idsOf(node).filter((each) => reader.page.record.isLinked(reader.page.source.name, each));
  const children = anchorsInLine([
    ...linked.map((each) => reader.anchor(each)),
    ...reader.blocks(without(node, mark)),
  ]);
  return { type: 'footnoteDefinition', identifier: label, label, children } as RootContent;
};

const citation: Handler = (node, reader) => {
  const [mark] = elementsOf(node, 'label');
  const [first, ...rest] = reader.blocks(without(node, mark));
  const label = [strong([text(`[${textOf(mark)}]`)]), text(' ')];
  return first?.type === 'paragraph'
    ? [paragraph([...label, ...first.children]), ...rest]
    : [paragraph(label), ...(first ? [first] : []), ...rest];
};

export const listHandlers: Handlers = {
  bullet_list: (node, reader) => (elementsOf(node).length > 0 ? listOf(node, reader) : []),
  enumerated_list(node, reader) {
    const [items, start, style] = [
      listOf(node, reader),
      Number(stringAt(node, 'start') ?? 1),
      listStyles[stringAt(node, 'enumtype') ?? ''],
    ];
    return style
      ? { type: 'letteredList', style, start, children: items.children }
      : { ...items, ordered: true, start };
  },
  hlist(node, reader) {
    const columns = elementsOf(node, 'hlistcol');
    const items = columns.flatMap((column) => elementsOf(column)).flatMap((part) => part.children ?? []);
    return {
      type: 'columns',
      count: columns.length,
      children: [listOf({ ...node, children: items }, reader)],
    };
  },
  definition_list: definitions,
  option_list: options,
  field_list: fields,
  footnote,
  citation,
  footnote_reference(node, reader) {
    const id = stringAt(node, 'refid');
    if (!id) return text(`[${textOf(node)}]`);
    const label = footnoteLabel(id, textOf(node), reader);
    return { type: 'footnoteReference', identifier: label, label };
  },
};
