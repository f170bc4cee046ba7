import type { Heading, Nodes, Parents } from 'mdast';
import { isPhrasing, plainText, walk } from '../../mdx/index.ts';
import { anchorIdsOf, titleAnchorsNote } from '../../mdx/written-ids.ts';
import type { MdxSource } from '../../myst/index.ts';
import type { Page } from '../../neutral/page.ts';
import { docutilsId } from '../../sphinx/ids.ts';
import type { IndexEntry, Numbered, Outline, Part, Section, Target } from '../../sphinx/outline.ts';
import { titleOfBlock } from './block-title.ts';
import { HeadingIds } from './heading-ids.ts';
import { type Label, PageTargets } from './page-targets.ts';

export interface OutlineOptions {
  /** Keeps every heading's GitHub-style slug as an anchor too, or none. By default, those that MyST-Parser serves. */
  keepSlugs?: boolean | undefined;
  /** Other pages stay MyST for now, and a later run must find the labels of this page's title. */
  keepsTitleAnchors?: boolean | undefined;
}

const invisible = new Set([
  'root',
  'yaml',
  'mdxFlowExpression',
  'mdxjsEsm',
  'comment',
  'mystComment',
  'mystBreak',
  'mystAttributes',
  'definition',
]);

function showsNothing(node: Nodes): boolean {
  if (node.type === 'mdxSource') return /^(?:\{\/\*|import |export |<Anchor )/.test(node.value);
  return invisible.has(node.type);
}

const slugDepth = ({ settings }: Page): number => Number(settings.values?.myst_heading_anchors) || 0;

/** What a page offers to the others. It also gives each heading and label the id that Sphinx gave it. */
export function outlinePage(page: Page, options: OutlineOptions): Outline {
  return new OutlineBuilder(page, options).build();
}

class OutlineBuilder {
  private readonly page: Page;
  private readonly options: OutlineOptions;
  private readonly targets: PageTargets;
  private readonly headingIds: HeadingIds;
  private readonly open: { depth: number; section: Section }[] = [];
  /** Labels that will name the next block. */
  private readonly waiting: Label[] = [];
  /** Index entries that have no anchor of their own, and so lead to their section. */
  private readonly entries: [IndexEntry[], Section | undefined][] = [];
  private isAtTop = true;

  constructor(page: Page, options: OutlineOptions) {
    this.page = page;
    this.options = options;
    this.targets = new PageTargets(page.source.name);
    this.headingIds = new HeadingIds(page, this.targets);
  }

  build(): Outline {
    const { tree, frontMatter, settings, source, recorded } = this.page;
    walk(tree, (node, parent) => this.visit(node, parent));
    this.headingIds.finish();
    for (const [indexEntries, section] of this.entries)
      this.targets.register({ kind: 'entry', name: '', id: section?.id, indexEntries, automatic: true });
    if (recorded) this.targets.addRecorded(recorded);
    const outline = this.targets.finish();
    outline.isGenerated = source.isGenerated;
    const { title } = frontMatter.values;
    const firstHeading = outline.contents.find((part) => part.kind === 'section')?.title;
    const ownTitle = typeof title === 'string' ? title : undefined;
    outline.title = (settings.titleToHeader && ownTitle) || firstHeading || ownTitle;
    // Sphinx neither numbers an index nor lists its letters in a toctree.
    if (source.isGenerated) outline.contents = [];
    return outline;
  }

  private visit(node: Nodes, parent: Parents | undefined): void {
    const { indexEntries } = node.data ?? {};
    if (indexEntries && node.type !== 'mystTarget')
      this.entries.push([indexEntries, this.open.at(-1)?.section]);
    if (node.type === 'mystTarget') {
      const target = this.targets.addLabel(node, this.page.log.placeOf(node));
      const isInline = parent?.type === 'paragraph' || parent?.type === 'definitionTerm';
      // An anchor above the title would show before it.
      const namesBlock = target.kind !== 'id' || (this.isAtTop && this.page.recorded?.isWhole);
      if (node.data?.id && namesBlock && !isInline) this.waiting.push({ target, node });
      return;
    }
    if (node.type === 'mdxSource') this.addWritten(node);
    if (node.type === 'footnoteReference' && !this.page.recorded) this.targets.ids.claim('');
    if (isPhrasing(node) || showsNothing(node)) return;

    const labels = this.waiting.splice(0);
    if (node.type === 'heading') this.addHeading(node, labels, parent?.type === 'root');
    else this.addBlock(node, labels);
    this.isAtTop &&= node.type === 'toctree' && node.toctree.hidden === true;
  }

  /** The anchors that an earlier run wrote. */
  private addWritten(node: MdxSource): void {
    for (const id of anchorIdsOf(node)) this.waiting.push({ target: this.targets.addExistingId(id) });
    if (!node.value.includes(titleAnchorsNote)) return;
    const section = this.open[0]?.section;
    for (const { target } of this.waiting.splice(0))
      Object.assign(target, { title: section?.title, part: section });
  }

  private add(part: Part): void {
    (this.open.at(-1)?.section ?? this.targets.outline).contents.push(part);
  }

  private addBlock(node: Nodes, labels: Label[]): void {
    const numbered = node.data?.numbered;
    // An equation with a tag of its own is not counted.
    if (numbered && !(node.type === 'math' && numbered.number)) this.add(numbered);
    if (numbered && node.type === 'math') this.addTexLabels(node.value, numbered);
    if (node.type === 'toctree') this.add(node.toctree);
    if (node.type === 'contents') node.data = { ...node.data, section: this.open.at(-1)?.section };
    // A class may have put the block inside a `div`.
    const block = (node.type === 'div' && node.children[0]) || node;
    for (const { target } of labels) {
      target.title ??= titleOfBlock(block);
      target.part = block.data?.numbered;
    }
  }

  private addTexLabels(tex: string, part: Numbered): void {
    for (const [, name = ''] of tex.matchAll(/\\label\{([^{}]+)\}/g))
      this.targets.register({
        kind: 'equation',
        name,
        id: this.open.at(-1)?.section.id,
        part,
        automatic: true,
      });
  }

  private addHeading(node: Heading, labels: Label[], isSection: boolean): void {
    const title = plainText(node);
    const section: Section = { kind: 'section', title, id: undefined, contents: [] };
    if (isSection) {
      while ((this.open.at(-1)?.depth ?? 0) >= node.depth) this.open.pop();
      this.add(section);
      this.open.push({ depth: node.depth, section });
    }
    node.data = { ...node.data, section };
    for (const { target } of labels) Object.assign(target, { title: target.title ?? title, part: section });

    const page = this.page.source.name;
    const own: Target = { kind: 'section', name: title, page, id: undefined, title, part: section };
    const places = [section, own, ...this.automaticLabels(own)];
    const slug = this.targets.nameHeading(node, own);
    const isTitle = this.isAtTop && node.depth === 1;
    this.headingIds.add({ node, labels, own, places, isTitle });
    if (isTitle) this.labelThePage(node, labels);
    if (this.page.source.format !== 'myst') return;
    const keepsSlug =
      this.options.keepSlugs ?? (node.position !== undefined && node.depth <= slugDepth(this.page));
    const olderId = docutilsId(node.data.wordsWithMarkup ?? '');
    if (olderId) this.targets.alsoName(own, olderId);
    for (const alias of [olderId, keepsSlug ? slug : '']) if (alias) this.headingIds.addAlias(node, alias);
  }

  private automaticLabels(own: Target): Target[] {
    const labelled = this.page.settings.autosectionlabel;
    if (!labelled || this.page.recorded?.isWhole || this.open.length > (labelled.maxDepth ?? Infinity))
      return [];
    const name = labelled.prefix ? `${own.page}:${own.name}` : own.name;
    return [this.targets.register({ ...own, kind: 'label', name, automatic: true })];
  }

  private labelThePage({ data = {} }: Heading, labels: Label[]): void {
    if (this.options.keepsTitleAnchors) data.anchors = labels.flatMap(({ node }) => node?.data?.id ?? []);
    for (const { target, node } of labels) {
      target.id = undefined;
      if (node) node.data = { ...node.data, id: undefined, namesPage: true };
    }
  }
}
