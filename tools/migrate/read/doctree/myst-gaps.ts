import type { Root, RootContent } from 'mdast';
import type { Place } from '../../../diagnostics/index.ts';
import { plainText, toInlines, walk } from '../../../mdx/index.ts';
import { normalizeName } from '../../../sphinx/ids.ts';
import { decodePath } from '../../../sphinx/paths.ts';
import type { DoctreeNode, MystUse, RecordedPage } from '../../../sphinx/record/record.ts';
import type { SphinxAnswers } from '../myst/expansion.ts';
import { noteIndexEntries } from './blocks.ts';
import { type Child, elementsOf, findNode, hasClass, idsOf, isNode, textOf, visitDoctree } from './node.ts';
import { asBlocks, type DoctreeReader } from './reader.ts';
import { tidyInlines } from './tidy.ts';

const keyOf = (kind: string, name: string, written: string): string =>
  `${kind} ${name.toLowerCase()} ${(kind === 'link' ? decodePath(written) : written).replace(/\s+/g, '')}`;

const partOf = (cell: DoctreeNode, name: string): DoctreeNode | undefined =>
  findNode(cell, (part) => hasClass(part, name));

interface Made {
  nodes: DoctreeNode[];
  depth: number;
}

/** What Sphinx made of the constructs of a MyST page. They are matched by their text, and in order where that repeats. */
export class MystGaps implements SphinxAnswers {
  readonly tags: string[];
  private readonly reader: DoctreeReader;
  private readonly tree: DoctreeNode;
  private readonly uses = new Map<string, (MystUse & Made)[]>();
  private readonly cells = new Map<string, DoctreeNode[]>();

  constructor({ tree, uses = [] }: RecordedPage, reader: DoctreeReader) {
    this.reader = reader;
    this.tree = tree;
    this.tags = reader.page.record.record.tags;
    const all = uses.map((use): MystUse & Made => ({ ...use, nodes: [], depth: 0 }));
    let section: string | undefined;
    visitDoctree(tree, (node, depth) => {
      if (node.type === 'section') [section] = idsOf(node);
      if (node.type === 'index') noteIndexEntries(node, section, reader.page.facts);
      for (const use of (node.uses ?? []).flatMap((number) => all[number] ?? [])) {
        use.nodes.push(node);
        use.depth = depth;
      }
      if (hasClass(node, 'cell'))
        addTo(this.cells, keyOf('cell', '', textOf(partOf(node, 'cell_input'))), node);
    });
    for (const use of all) addTo(this.uses, keyOf(use.kind, use.name, use.text), use);
  }

  ask(kind: MystUse['kind'], name: string, written: string, place: Place): () => RootContent[] | undefined {
    const use = takeFrom(this.uses, keyOf(kind, name, written));
    return () => {
      if (!use || (use.nodes.length === 0 && !use.isExact) || isFailure(use)) return undefined;
      const reader = this.reader.with({
        depth: use.depth,
        line: place.file === this.reader.place.file ? place.line : undefined,
      });
      const nodes = use.nodes.flatMap((node) => reader.read(node));
      return use.isInline ? tidyInlines(toInlines(nodes)) : asBlocks(nodes);
    };
  }

  cell(input: string, shown: RootContent[]): RootContent[] {
    const cell = this.cells.get(keyOf('cell', '', input))?.shift();
    if (cell?.attrs?.hide_mode) return this.reader.blocks(cell);
    return [...shown, ...this.reader.blocks(cell && partOf(cell, 'cell_output'))];
  }

  /** Gives the page's own headings and labels the ids that Sphinx gave them. */
  giveIds(tree: Root): void {
    const { record, source } = this.reader.page;
    const labels = new Map(
      record
        .objectsOn(source.name)
        .flatMap(({ type, name, anchor }) => (type === 'std:label' ? [[name, anchor] as const] : [])),
    );
    const sections = new Map<string, string[][]>();
    const titleKey = (title: string): string => title.replace(/[^\p{L}\p{N}]/gu, '');
    visitDoctree(this.tree, (node) => {
      if (node.type === 'section')
        addTo(sections, titleKey(textOf(elementsOf(node, 'title')[0])), idsOf(node));
    });
    walk(tree, (node, parent) => {
      const id =
        node.type === 'mystTarget' && node.position ? labels.get(normalizeName(node.label)) : undefined;
      if (id) node.data = { ...node.data, target: { kind: 'label', id } };
      if (node.type !== 'heading' || parent !== tree) return;
      const ids = sections.get(titleKey(plainText(node)))?.shift();
      if (ids && !node.data?.givenIds)
        node.data = {
          ...node.data,
          givenIds: ids.filter((each, at) => at === 0 || !/^(?:id|index-)\d+$/.test(each)),
        };
    });
  }
}

/** Sphinx did not know it either, and left nothing but its complaint. */
function isFailure({ nodes }: Made): boolean {
  const shown = nodes.flatMap((node) => (node.uses && node.type === 'inline' ? (node.children ?? []) : node));
  const isComplaint = (child: Child): boolean =>
    isNode(child) && /^(?:system_message|problematic)$/.test(child.type);
  return (
    shown.some(isComplaint) &&
    shown.every((child) => isComplaint(child) || (isNode(child) && child.type === 'target'))
  );
}

function addTo<Item>(queues: Map<string, Item[]>, key: string, item: Item): void {
  if (!queues.get(key)?.push(item)) queues.set(key, [item]);
}

/** The last one stays, for a text that demyst meets more often than Sphinx did. */
function takeFrom<Item>(queues: Map<string, Item[]>, key: string): Item | undefined {
  const queue = queues.get(key);
  return queue && queue.length > 1 ? queue.shift() : queue?.[0];
}
