// The extensions whose nodes have a better form than their HTML, or whose HTML needs their own script or styles.
import type { PhrasingContent, RootContent } from 'mdast';
import { code, paragraph, strong, text } from '../../../mdx/build.ts';
import { plainText } from '../../../mdx/index.ts';
import { admonition, comment, shownAsSource } from '../../../neutral/build.ts';
import type { CardPart, TabItem } from '../../../neutral/nodes.ts';
import { groupTabs } from '../../../neutral/tabs.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { linkAround } from './inlines.ts';
import { classesOf, elementsOf, hasClass, stringAt, textOf, without } from './node.ts';
import { asBlocks, type DoctreeReader, type Handler, type Handlers } from './reader.ts';

function tab(
  label: DoctreeNode,
  panel: DoctreeNode | undefined,
  group: string | undefined,
  reader: DoctreeReader,
): TabItem {
  const anchors = reader.anchors(label).filter(({ label: id }) => !/^(?:tab-|sd-tab-item-)/.test(id));
  return {
    type: 'tabItem',
    label: plainText(reader.inlines(label)) || textOf(label),
    group,
    children: [...anchors, ...reader.blocks(panel)],
  };
}

const sphinxTabs: Handler = (node, reader) => {
  if (!hasClass(node, 'sphinx-tabs')) return undefined;
  const labels = elementsOf(node, 'SphinxTabsTablist').flatMap((labelList) => elementsOf(labelList));
  const panels = elementsOf(node, 'SphinxTabsPanel');
  if (labels.length === 0) return undefined;
  const tabs = labels.map((label, at) =>
    tab(label, panels[at], hasClass(label, 'group-tab') ? 'tabs' : undefined, reader),
  );
  return [
    ...groupTabs(tabs),
    ...reader.blocks(without(node, ...panels, ...elementsOf(node, 'SphinxTabsTablist'))),
  ];
};

/** sphinx-design and sphinx-inline-tabs give each tab an input, a label and a panel. */
const labelledTabs: Handler = (node, reader) => {
  const isInline = hasClass(node, 'tab-set');
  if (!isInline && !hasClass(node, 'sd-tab-set')) return undefined;
  const parts = elementsOf(node);
  const tabs = parts.flatMap((label, at): TabItem[] => {
    if (!/label$/i.test(label.type)) return [];
    const key = stringAt(label, 'sync_id');
    const group = isInline ? 'inline-tabs' : key && (stringAt(label, 'sync_group') ?? 'tabs');
    return [
      {
        ...tab(label, parts[at + 1], group, reader),
        key,
        isSelected: at > 1 && Boolean(parts[at - 1]?.attrs?.checked),
      },
    ];
  });
  return tabs.length > 0 ? groupTabs(tabs) : undefined;
};

const cardParts: Record<string, CardPart['kind']> = {
  'sd-card-header': 'header',
  'sd-card-body': 'body',
  'sd-card-footer': 'footer',
};

const card: Handler = (node, reader) => {
  const children = elementsOf(node).flatMap((part): RootContent[] => {
    const kind = classesOf(part)
      .map((name) => cardParts[name])
      .find(Boolean);
    const blocks = kind ? reader.blocks(part) : asBlocks(reader.read(part));
    return blocks.length > 0
      ? [{ type: 'cardPart', kind: kind ?? (part.type === 'image' ? 'image' : 'footer'), children: blocks }]
      : [];
  });
  return { type: 'card', children };
};

const design: Handler = (node, reader) => {
  const classes = classesOf(node).join(' ');
  if (hasClass(node, 'sd-card')) return card(node, reader);
  if (hasClass(node, 'sd-card-title')) return paragraph([strong(reader.inlines(node))]);
  if (hasClass(node, 'sd-row') || hasClass(node, 'sd-cards-carousel')) {
    const columns =
      Number([...classes.matchAll(/sd-(?:row|card)-cols-(?:\w+-)?(\d+)/g)].at(-1)?.[1]) || undefined;
    return { type: 'grid', columns, children: reader.blocks(node) };
  }
  if (hasClass(node, 'toggle'))
    return details(undefined, reader.blocks(node), hasClass(node, 'toggle-shown'));
  if (!/(?:^| )sd-/.test(classes)) return undefined;
  const blocks = reader.blocks(node);
  return hasClass(node, 'sd-col') && blocks.length > 1 ? { type: 'div', children: blocks } : blocks;
};

function details(title: PhrasingContent[] | undefined, body: RootContent[], isOpen: boolean): RootContent {
  return {
    type: 'details',
    isOpen,
    children: [{ type: 'summary', children: title?.length ? title : [text('Details')] }, ...body],
  };
}

/** Its classes would name styles that the site lacks. */
function withoutDesign(node: DoctreeNode): DoctreeNode {
  return {
    ...node,
    attrs: { ...node.attrs, ids: [], classes: classesOf(node).filter((name) => !name.startsWith('sd-')) },
  };
}

const designed: Handler = (node, reader) => {
  const classes = classesOf(node).join(' ');
  if (!/(?:^| )sd-/.test(classes)) return undefined;
  // The chevron of a dropdown.
  if (hasClass(node, 'sd-summary-state-marker')) return [];
  const color = /sd-(?:btn-outline|btn|bg|outline)-(\w+)/.exec(classes)?.[1];
  const type = hasClass(node, 'sd-badge') ? 'badge' : hasClass(node, 'sd-btn') ? 'button' : undefined;
  if (!type) return reader.read(withoutDesign(node));
  return linkAround(node, [{ type, color, children: reader.inlines(node) }], reader);
};

const graph: Handler = (node, reader) => {
  if (typeof node.html === 'string' && node.html.trim()) return undefined;
  reader.page.log.report(
    'unknown-node',
    'Sphinx drew nothing for this graph. Is Graphviz installed?',
    reader.place,
    { subject: node.type },
  );
  return shownAsSource(stringAt(node, 'code') ?? stringAt(node, 'content') ?? '', 'Draw this graph.', 'dot');
};

export const extensionHandlers: Handlers[] = [
  { container: sphinxTabs },
  { container: labelledTabs },
  {
    container: design,
    paragraph: designed,
    inline: designed,
    reference: designed,
    image: designed,
    dropdown_main(node, reader) {
      const [title] = elementsOf(node, 'dropdown_title');
      const words = title && reader.inlines(without(title, ...elementsOf(title, 'raw')));
      return details(words, reader.blocks(without(node, title)), Boolean(node.attrs?.opened));
    },
    fontawesome(node) {
      const [family = 'fa', name = ''] = classesOf(node);
      return { type: 'icon', family, name: name.replace(/^fa-/, '') };
    },
    todo_node(node, reader) {
      const [title] = elementsOf(node, 'title');
      const body = without(node, title);
      if (!reader.page.settings.showTodos) return comment(`todo: ${textOf(body)}`);
      return admonition(reader.inlines(title), 'info', reader.blocks(body));
    },
    HideCodeCellNode: (node, reader) =>
      details([text(stringAt(node, 'prompt_show') ?? 'Show')], reader.blocks(node), false),
    mermaid: (node) => code((stringAt(node, 'code') ?? '').trimEnd(), 'mermaid'),
    graphviz: graph,
    inheritance_diagram: graph,
    autosummary_table: (node, reader) => reader.blocks(node),
    autosummary_toc(node, reader) {
      const blocks = reader.blocks(node);
      for (const block of blocks) if (block.type === 'toctree') block.toctree.hidden = true;
      return blocks;
    },
  },
];
