import type { Heading } from 'mdast';
import { Slugger, slugOf } from '../../mdx/slugger.ts';
import { explicitIdOf } from '../../mdx/written-ids.ts';
import type { Page } from '../../neutral/page.ts';
import { wordsForId } from '../../sphinx/heading-words.ts';
import { docutilsId } from '../../sphinx/ids.ts';
import type { Target } from '../../sphinx/outline.ts';
import type { Label, PageTargets } from './page-targets.ts';

/** A heading, the labels above it, and every record of it that needs its id. */
export interface HeadingEntry {
  node: Heading;
  labels: Label[];
  own: Target;
  places: { id: string | undefined }[];
  /** It opens the page, where a browser that finds no anchor stays. */
  isTitle: boolean;
}

const isSerial = (id: string | undefined): boolean => /^id\d+$/.test(id ?? '');

/** Gives each heading of a page the id that docutils gave it, or a better one with the old one as an anchor. */
export class HeadingIds {
  private readonly page: Pick<Page, 'isMdx' | 'settings'>;
  private readonly targets: PageTargets;
  private readonly automaticIds = new Slugger();
  /** Choices that need every old anchor of the page. */
  private readonly later: (() => void)[] = [];

  constructor(page: Pick<Page, 'isMdx' | 'settings'>, targets: PageTargets) {
    this.page = page;
    this.targets = targets;
  }

  add(heading: HeadingEntry): void {
    const { node, own, isTitle } = heading;
    const oldId = this.oldIdOf(heading);
    const given = node.data?.givenIds ?? [];
    for (const id of [oldId ?? [], given].flat()) this.targets.noteOldId(own, id);
    if (isTitle) this.automaticIds.take(slugOf(node));
    else if (this.page.isMdx && (!oldId || node.depth === 1)) this.keepWrittenId(heading);
    else if (oldId && isSerial(oldId)) this.replaceSerial(heading, oldId);
    else if (oldId) this.keepOldId(heading, oldId);
    // A link to one of the title's ids must not land on a later heading with those words.
    if (isTitle) for (const id of given) this.targets.ids.taken.add(id);
    for (const alias of given.slice(1)) this.addAlias(node, alias);
  }

  /** Also keeps an id that another version of MyST-Parser gives the heading. */
  addAlias({ data }: Heading, alias: string): void {
    const { taken } = this.targets.ids;
    this.later.push(() => {
      if (!data?.id || taken.has(alias)) return;
      taken.add(alias);
      data.anchors = [...(data.anchors ?? []), alias];
    });
  }

  finish(): void {
    for (const choose of this.later) choose();
  }

  private oldIdOf({ node, labels }: HeadingEntry): string | undefined {
    // A label above the heading may have taken one of them.
    const given = node.data?.givenIds?.find((id) => !this.targets.ids.taken.has(id));
    if (given) return this.targets.ids.claim(given);
    // An earlier run has given the heading its id or its `id1`, or has made it of a term.
    const isSettled =
      this.page.isMdx &&
      (explicitIdOf(node) ||
        node.depth > 4 ||
        labels.some((label) => !label.node && isSerial(label.target.id)));
    return isSettled
      ? undefined
      : this.targets.ids.claim(docutilsId(wordsForId(node, this.page.settings.syntax)));
  }

  private keepOldId(heading: HeadingEntry, id: string): void {
    if (this.page.isMdx) {
      this.automaticIds.take(slugOf(heading.node));
      this.targets.addExistingId(id).title = heading.own.title;
    }
    assign(heading, id);
  }

  private keepWrittenId({ node, labels, own, places }: HeadingEntry): void {
    const id = explicitIdOf(node) ?? this.automaticIds.take(slugOf(node));
    for (const place of places) place.id = node.depth === 1 ? labels[0]?.target.id : id;
    if (node.depth === 1) return;
    for (const label of labels) if (label.node?.data?.id === id) label.node.data.id = undefined;
    this.targets.addExistingId(id).title = own.title;
  }

  /** `id1` says nothing, so such a heading takes its label's id or an automatic one, and `id1` stays as an anchor. */
  private replaceSerial(heading: HeadingEntry, serial: string): void {
    const { node, labels } = heading;
    const label = labels.map((each) => each.node?.data).find((data) => data?.id && !isSerial(data.id));
    if (label?.id) {
      assign(heading, label.id);
      label.id = undefined;
      return;
    }
    if (node.data) node.data.anchors = [serial];
    const { taken } = this.targets.ids;
    this.later.push(() => assign(heading, this.automaticIds.takeFree(slugOf(node) || 'section', taken)));
  }
}

function assign({ node, places }: HeadingEntry, id: string): void {
  for (const place of [node.data ?? [], places].flat()) place.id = id;
}
