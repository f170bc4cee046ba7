import { plainText } from '../../../mdx/index.ts';
import type { TabItem } from '../../../neutral/nodes.ts';
import { groupTabs } from '../../../neutral/tabs.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { elementsOf, hasClass, stringAt, textOf, without } from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';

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

export const tabHandlers: Handlers = {
  container: (node, reader) => sphinxTabs(node, reader) ?? labelledTabs(node, reader),
};
