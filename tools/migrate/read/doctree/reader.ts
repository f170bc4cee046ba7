import type { PhrasingContent, RootContent } from 'mdast';
import type { Place } from '../../../diagnostics/index.ts';
import { text } from '../../../mdx/build.ts';
import { isBlock, type Replacement, toBlocks, toInlines } from '../../../mdx/index.ts';
import type { MystTarget } from '../../../myst/index.ts';
import { inlineTodo } from '../../../neutral/build.ts';
import type { SourceFiles } from '../../../neutral/files.ts';
import type { Page, RecordedFacts } from '../../../neutral/page.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { type Child, idsOf, isNode } from './node.ts';
import type { RecordIndex } from './record-index.ts';
import { tidyInlines } from './tidy.ts';

/** Gives a node's neutral nodes. Nothing leaves it to the next handler of its type. */
export type Handler = (node: DoctreeNode, reader: DoctreeReader) => Replacement;

/** By the name of a node's class. */
export type Handlers = Record<string, Handler>;

/** What all the readers of one page share. */
export interface DoctreePage extends Pick<Page, 'source' | 'settings' | 'log'> {
  record: RecordIndex;
  files: SourceFiles;
  facts: RecordedFacts;
  handlers: Map<string, Handler[]>;
  /** The label of each footnote, by its id. */
  footnotes: Map<string, string>;
}

/** Where in the page a node stands. */
export interface DoctreeScope {
  /** Of the nearest heading above. */
  depth: number;
  /** The id of the section or object around it. */
  owner?: string | undefined;
  isInObject?: boolean;
  isInField?: boolean;
  line?: number | undefined;
}

/** Their handlers place their ids, or Sphinx's HTML has none for them. */
const placesOwnIds = /^(?:section|footnote|footnote_reference|problematic|system_message|math_block)$/;

/** The codemod under which a run's summary counts each. */
const countedAs: Record<string, string> = {
  admonition: 'admonitions',
  note: 'admonitions',
  warning: 'admonitions',
  desc: 'objects',
  held_toctree: 'toctrees',
  image: 'images',
  literal_block: 'code',
  math_block: 'math',
  reference: 'references',
  table: 'tables',
  versionmodified: 'version-notes',
};

/** Turns the nodes of a resolved doctree into neutral nodes. */
export class DoctreeReader {
  readonly page: DoctreePage;
  readonly scope: DoctreeScope;

  constructor(page: DoctreePage, scope: DoctreeScope) {
    this.page = page;
    this.scope = scope;
  }

  get place(): Place {
    return { ...this.page.log.start, line: this.scope.line ?? 1 };
  }

  with(changes: Partial<DoctreeScope>): DoctreeReader {
    return new DoctreeReader(this.page, { ...this.scope, ...changes });
  }

  read(child: Child): RootContent[] {
    if (!isNode(child)) return child ? [text(child)] : [];
    const reader = child.line ? this.with({ line: child.line }) : this;
    const nodes = [reader.handle(child)].flat();
    const codemod = countedAs[child.type];
    if (codemod) this.page.log.count(codemod);
    for (const node of nodes)
      if (node.type !== 'text' && !node.data?.place) node.data = { ...node.data, place: reader.place };
    if (child.number) giveNumber(nodes, child.number);
    return placesOwnIds.test(child.type) ? nodes : [...reader.anchors(child), ...nodes];
  }

  children(node: DoctreeNode): RootContent[] {
    return (node.children ?? []).flatMap((child) => this.read(child));
  }

  blocks(node: DoctreeNode | undefined): RootContent[] {
    if (!node) return [];
    const { type, children = [] } = node;
    if (/paragraph$/.test(type) || !children.every(isNode)) return asBlocks(this.children(node));
    // Raw markup among blocks may open an element around those that follow, so it must not join a picture's paragraph.
    const runs: DoctreeNode[][] = [[]];
    for (const child of children) {
      if (child.type === 'raw') runs.push([child], []);
      else runs.at(-1)?.push(child);
    }
    return runs.flatMap((run) => asBlocks(run.flatMap((child) => this.read(child))));
  }

  inlines(node: DoctreeNode | undefined): PhrasingContent[] {
    return node ? tidyInlines(toInlines(this.children(node))) : [];
  }

  /** The blocks of a part such as a list's item, whose anchors cannot stand before it. */
  inside(node: DoctreeNode): RootContent[] {
    return [...this.anchors(node), ...this.blocks(node)];
  }

  /** An id that Sphinx only counted up, such as `id3`, is kept where something links to it. */
  keptIds(node: DoctreeNode): string[] {
    const { record, source } = this.page;
    // Such a target only names a URL, or has given its ids to the next node.
    if (node.type === 'target' && (node.attrs?.refuri || node.attrs?.refid || node.attrs?.refname)) return [];
    return idsOf(node).filter((id) => !/^(?:id|index-)\d+$/.test(id) || record.isLinked(source.name, id));
  }

  anchors(node: DoctreeNode): MystTarget[] {
    return node.attrs?.ids ? this.keptIds(node).map((id) => this.anchor(id)) : [];
  }

  anchor(id: string): MystTarget {
    return { type: 'mystTarget', label: id, data: { target: { kind: 'id', id }, place: this.place } };
  }

  private handle(node: DoctreeNode): RootContent | RootContent[] {
    for (const type of [node.type, node.like ?? '']) {
      for (const handler of this.page.handlers.get(type) ?? []) {
        const result = handler(node, this);
        if (result) return result;
      }
    }
    return node.html === undefined && !node.failure ? this.children(node) : this.asHtml(node);
  }

  /** An extension's node is what Sphinx's HTML writer made of it. Its ids are anchors already. */
  private asHtml(node: DoctreeNode): RootContent[] {
    const { html, failure, type } = node;
    const raw = (value: string): RootContent[] =>
      value.trim() ? [{ type: 'html', value: value.trim() }] : [];
    if (Array.isArray(html)) {
      const inner = this.children(node);
      return [...raw(html[0]), ...(inner.some(isBlock) ? asBlocks(inner) : inner), ...raw(html[1])];
    }
    if (html !== undefined) return raw(html);
    this.page.log.report(
      'unknown-node',
      `Sphinx cannot write the node ${type} as HTML: ${failure}`,
      this.place,
      {
        subject: type,
      },
    );
    return [inlineTodo(`Convert this ${type} node.`), ...this.children(node)];
  }
}

/** Sphinx also counts what `only` leaves out, and its references have its numbers already. */
function giveNumber(nodes: RootContent[], number: string): void {
  const blocks = nodes.flatMap((node) => (node.type === 'div' ? node.children : node));
  const data = blocks.find((node) => node.data?.numbered)?.data;
  if (data) data.givenNumber = number;
}

export function asBlocks(nodes: RootContent[]): RootContent[] {
  return toBlocks(nodes).map((node) =>
    node.type === 'paragraph' ? { ...node, children: tidyInlines(node.children) } : node,
  );
}
