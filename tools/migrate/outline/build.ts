import type { Heading, Nodes, Parents } from 'mdast';
import { childrenOf, isPhrasing, plainText, walk } from '../../mdx/index.ts';
import type { MystTarget } from '../../myst/index.ts';
import { docutilsId, mystSlug, normalizeName } from '../../sphinx/ids.ts';
import type { Part, Section, Target } from '../../sphinx/outline.ts';
import type { Page } from '../page.ts';
import { anchorIdsOf, explicitIdOf, titleAnchorsNote } from './existing-ids.ts';
import { wordsForId } from './heading-words.ts';
import { Slugger, slugOf } from './slugger.ts';

/** A target, and its node unless an earlier run has already made that an anchor. */
interface Label {
  target: Target;
  node?: MystTarget;
}

const isSerial = (id: string | undefined): boolean => /^id\d+$/.test(id ?? '');

const invisible = new Set([
  'root',
  'yaml',
  'mdxFlowExpression',
  'mdxjsEsm',
  'mystComment',
  'mystBreak',
  'mystAttributes',
  'definition',
]);

function showsNothing(node: Nodes): boolean {
  if (node.type === 'mdxSource') return /^(?:\{\/\*|import |export |<Anchor )/.test(node.value);
  return invisible.has(node.type);
}

/** Fills in a page's outline, and gives each heading and label the id that Sphinx gave it. */
export function buildOutline(page: Page): void {
  new OutlineBuilder(page).build();
}

class OutlineBuilder {
  private readonly page: Page;
  private readonly open: { depth: number; section: Section }[] = [];
  /** Labels that will name the next block. */
  private waiting: Label[] = [];
  private isAtTop = true;
  private readonly mystSlugs = new Slugger();
  private readonly automaticIds = new Slugger();
  /** Ids and other names of places, which give way to a slug of the same spelling. */
  private readonly otherNames: [string, Target][] = [];
  /** Choices that need every old anchor of the page. */
  private readonly later: (() => void)[] = [];

  constructor(page: Page) {
    this.page = page;
  }

  build(): void {
    const { tree, outline, frontMatter } = this.page;
    walk(tree, (node, parent) => this.visit(node, parent));
    for (const choose of this.later) choose();
    for (const [name, target] of this.otherNames)
      if (!outline.fragments.has(name)) outline.fragments.set(name, target);
    const { title } = frontMatter.values;
    const firstHeading = outline.contents.find((part) => part.kind === 'section')?.title;
    const ownTitle = typeof title === 'string' ? title : undefined;
    outline.title = (this.page.settings.titleToHeader && ownTitle) || firstHeading || ownTitle;
  }

  private visit(node: Nodes, parent: Parents | undefined): void {
    if (node.type === 'mystTarget') {
      this.addTarget(node, parent);
      return;
    }
    for (const id of anchorIdsOf(node)) this.waiting.push({ target: this.addExistingId(id) });
    if (node.type === 'mdxSource' && node.value.includes(titleAnchorsNote)) this.nameThePage();
    if (node.type === 'footnoteReference') this.page.ids.claim('');
    if (showsNothing(node) || isPhrasing(node)) return;

    const labels = this.waiting.splice(0);
    if (node.type === 'heading') this.addHeading(node, labels, parent?.type === 'root');
    else this.addBlock(node, labels);
    this.isAtTop &&= node.type === 'pendingToctree' && node.toctree.hidden === true;
  }

  private nameThePage(): void {
    const section = this.open[0]?.section;
    for (const { target } of this.waiting.splice(0))
      Object.assign(target, { title: section?.title, part: section });
  }

  private add(part: Part): void {
    (this.open.at(-1)?.section ?? this.page.outline).contents.push(part);
  }

  private register(details: Omit<Target, 'page'>): Target {
    const target = { ...details, page: this.page.outline.name };
    this.page.outline.targets.push(target);
    return target;
  }

  private addExistingId(id: string): Target {
    this.page.ids.taken.add(id);
    const target = this.register({ kind: 'id', name: id, id, automatic: true });
    this.otherNames.push([id, target]);
    return target;
  }

  private addTarget(node: MystTarget, parent: Parents | undefined): void {
    const { kind = 'label', id: wanted = docutilsId(node.label), title } = node.data?.target ?? {};
    const isAutomatic = kind === 'section' || kind === 'id';
    const { ids } = this.page;
    // An id in HTML is the author's own, and may repeat one that the page has already.
    const id =
      kind === 'id' && ids.taken.has(wanted)
        ? undefined
        : ids.claim(wanted, kind === 'term' ? kind : undefined);
    const target = this.register({
      kind,
      name: node.label,
      id: id ?? wanted,
      title,
      automatic: isAutomatic,
      place: this.page.placeOf(node),
    });
    node.data = { ...node.data, id };
    this.otherNames.push([node.label, target], [id ?? wanted, target]);
    if (id && kind !== 'id' && parent?.type !== 'paragraph' && parent?.type !== 'definitionTerm')
      this.waiting.push({ target, node });
  }

  private addBlock(node: Nodes, labels: Label[]): void {
    const { numbered, caption } = node.data ?? {};
    if (numbered) this.add(numbered);
    if (node.type === 'pendingToctree') this.add(node.toctree);
    if (node.type === 'pendingContents') node.data = { ...node.data, section: this.open.at(-1)?.section };
    const [first] = childrenOf(node);
    // A class puts a captioned block inside a `div`.
    const inner = node.type === 'mdxJsxFlowElement' && node.name === 'div' ? first?.data : undefined;
    const isTitled =
      node.type === 'definitionList' || (first?.type === 'paragraph' && first.data?.directiveLabel);
    for (const { target } of labels) {
      target.title ??= caption ?? inner?.caption ?? (first && isTitled ? plainText(first) : undefined);
      target.part = numbered ?? inner?.numbered;
    }
  }

  private addHeading(node: Heading, labels: Label[], isSection: boolean): void {
    const { outline, settings, project } = this.page;
    const title = plainText(node);
    const section: Section = { kind: 'section', title, id: undefined, contents: [] };
    const own: Target = {
      kind: 'section',
      name: title,
      page: outline.name,
      id: undefined,
      title,
      part: section,
    };
    if (isSection) {
      while ((this.open.at(-1)?.depth ?? 0) >= node.depth) this.open.pop();
      this.add(section);
      this.open.push({ depth: node.depth, section });
    }
    for (const { target } of labels) Object.assign(target, { title: target.title ?? title, part: section });
    const labelled = settings.autosectionlabel;
    const automatic =
      labelled && this.open.length <= (labelled.maxDepth ?? Infinity)
        ? this.register({
            ...own,
            kind: 'label',
            name: labelled.prefix ? `${outline.name}:${title}` : title,
            automatic: true,
          })
        : undefined;
    // MyST's slug leaves out what roles and substitutions show.
    const written = plainText(node.children.filter((child) => child.position));
    const slug = this.mystSlugs.take(mystSlug(written));
    outline.fragments.set(slug, own);
    this.otherNames.push([mystSlug(title), own], [slugOf(node), own], [normalizeName(title), own]);

    node.data = { ...node.data, section };
    const settle = (id: string | undefined): void => {
      for (const place of [section, own, automatic ?? own]) place.id = id;
    };
    // An earlier run has given the heading its id or its `id1`, or has made it of a term.
    const isSettled =
      explicitIdOf(node) ||
      node.depth > 4 ||
      labels.some((label) => !label.node && isSerial(label.target.id));
    const oldId =
      this.page.isMdx && isSettled
        ? undefined
        : this.page.ids.claim(docutilsId(wordsForId(node, settings.syntax)));
    if (oldId) this.otherNames.push([oldId, own]);
    if (this.isAtTop && node.depth === 1) {
      this.automaticIds.take(slugOf(node));
      // A browser that finds no anchor stays at the top.
      const kept = labels.flatMap((label) => label.node?.data?.id ?? []);
      if (project.isPartial) node.data.anchors = kept;
      for (const label of labels) {
        label.target.id = undefined;
        if (label.node?.data) label.node.data.id = undefined;
      }
    } else if (this.page.isMdx && (!oldId || node.depth === 1)) settle(this.keepId(node, labels, title));
    else if (oldId) this.chooseId(node, oldId, labels, settle);
    if (this.page.isMdx) return;
    const olderId = docutilsId(node.data.wordsWithMarkup ?? '');
    if (olderId) this.otherNames.push([olderId, own]);
    for (const alias of [olderId, project.options.keepSlugs ? slug : ''])
      if (alias) this.later.push(() => this.keepAlias(node, alias));
  }

  /** Keeps the id that another version of MyST-Parser gives a heading. */
  private keepAlias({ data }: Heading, alias: string): void {
    const { taken } = this.page.ids;
    if (!data?.id || taken.has(alias)) return;
    taken.add(alias);
    data.anchors = [...(data.anchors ?? []), alias];
  }

  /** A heading that an earlier run has dealt with keeps the id that it has. */
  private keepId(node: Heading, labels: Label[], title: string): string | undefined {
    const explicit = explicitIdOf(node);
    const id = explicit ?? this.automaticIds.take(slugOf(node));
    if (node.depth === 1) return labels[0]?.target.id;
    for (const label of labels) if (label.node?.data?.id === id) label.node.data.id = undefined;
    this.addExistingId(id).title = title;
    return id;
  }

  /** `id1` says nothing, so such a heading takes its label's id or an automatic one, and `id1` stays as an anchor. */
  private chooseId(node: Heading, oldId: string, labels: Label[], settle: (id: string) => void): void {
    const data = node.data ?? {};
    const assign = (id: string): void => {
      data.id = id;
      settle(id);
    };
    if (this.page.isMdx && !isSerial(oldId)) {
      this.automaticIds.take(slugOf(node));
      this.addExistingId(oldId).title = data.section?.title;
    }
    if (!isSerial(oldId)) {
      assign(oldId);
      return;
    }
    const label = labels.find(({ node: source }) => source?.data?.id && !isSerial(source.data.id))?.node
      ?.data;
    if (label?.id) {
      assign(label.id);
      label.id = undefined;
      return;
    }
    data.anchors = [oldId];
    this.later.push(() => assign(this.automaticIds.takeFree(slugOf(node) || 'section', this.page.ids.taken)));
  }
}
