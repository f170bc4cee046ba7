import type { Heading } from 'mdast';
import type { Place } from '../../diagnostics/index.ts';
import { plainText } from '../../mdx/index.ts';
import { Slugger, slugOf } from '../../mdx/slugger.ts';
import type { MystTarget } from '../../myst/index.ts';
import type { RecordedFacts } from '../../neutral/page.ts';
import { docutilsId, mystSlug, normalizeName, PageIds } from '../../sphinx/ids.ts';
import type { Outline, Target } from '../../sphinx/outline.ts';

/** A target, and its node unless an earlier run has already made that an anchor. */
export interface Label {
  target: Target;
  node?: MystTarget;
}

/** One page's targets and ids, and the fragments by which a Markdown link can name them. */
export class PageTargets {
  readonly ids = new PageIds();
  readonly outline: Outline;
  private readonly slugs = new Slugger();
  /** Ids and other names of places, which give way to a slug of the same spelling. */
  private readonly otherNames: [string, Target][] = [];

  constructor(name: string) {
    this.outline = {
      name,
      title: undefined,
      contents: [],
      targets: [],
      fragments: new Map(),
      oldIds: new Map(),
      ids: this.ids.taken,
    };
  }

  register(details: Omit<Target, 'page'>): Target {
    const target = { ...details, page: this.outline.name };
    this.outline.targets.push(target);
    return target;
  }

  /** An id that an earlier run has written. */
  addExistingId(id: string): Target {
    this.ids.taken.add(id);
    const target = this.register({ kind: 'id', name: id, id, automatic: true });
    this.alsoName(target, id);
    return target;
  }

  addLabel(node: MystTarget, place: Place): Target {
    const { kind = 'label', id: wanted = docutilsId(node.label), title, type } = node.data?.target ?? {};
    // An id in HTML is the author's own, and may repeat one that the page has already.
    const id =
      kind === 'id' && this.ids.taken.has(wanted)
        ? undefined
        : this.ids.claim(wanted, kind === 'term' ? kind : undefined);
    const automatic = kind === 'section' || kind === 'id';
    const target = this.register({ kind, type, name: node.label, id: id ?? wanted, title, automatic, place });
    target.indexEntries = kind === 'term' ? [{ term: node.label }] : node.data?.indexEntries;
    node.data = { ...node.data, id };
    this.alsoName(target, node.label);
    this.noteOldId(target, id ?? wanted);
    return target;
  }

  /** Returns MyST's slug of the heading, which leaves out what roles and substitutions show. */
  nameHeading(node: Heading, target: Target): string {
    const slug = this.slugs.take(mystSlug(plainText(node.children.filter((child) => child.position))));
    this.outline.fragments.set(slug, target);
    this.alsoName(target, mystSlug(target.name), slugOf(node), normalizeName(target.name));
    return slug;
  }

  alsoName(target: Target, ...names: string[]): void {
    for (const name of names) this.otherNames.push([name, target]);
  }

  noteOldId(target: Target, id: string): void {
    this.alsoName(target, id);
    if (!this.outline.oldIds.has(id)) this.outline.oldIds.set(id, target);
  }

  /** Adds the index entries and modules that Sphinx recorded, once every id is settled. */
  addRecorded({ indexEntries, modules, isStandIn }: RecordedFacts): void {
    // Sphinx's own list takes the place of what the reader found.
    for (const target of this.outline.targets) target.indexEntries = [];
    const idOf = (ids: string[]): string | undefined =>
      ids.map((id) => this.outline.oldIds.get(id)).find(Boolean)?.id;
    for (const { ids, entries } of indexEntries)
      this.register({ kind: 'entry', name: '', id: idOf(ids), indexEntries: entries, automatic: true });
    const own = new Set(this.outline.targets.flatMap(({ kind, name }) => (kind === 'object' ? name : [])));
    for (const { name, anchor } of modules.filter(({ name }) => !own.has(name)))
      this.register({ kind: 'object', type: 'py:module', name, id: idOf([anchor]), indexEntries: [] });
    this.outline.isStandIn = isStandIn;
  }

  finish(): Outline {
    const { fragments } = this.outline;
    for (const [name, target] of this.otherNames) if (!fragments.has(name)) fragments.set(name, target);
    return this.outline;
  }
}
