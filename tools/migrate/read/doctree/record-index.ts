import type { ListedObject } from '../../../sphinx/inventory.ts';
import { decodePath, hasScheme, resolvePath } from '../../../sphinx/paths.ts';
import { generatedPages } from '../../../sphinx/project-index.ts';
import type { DoctreeNode, RecordedPage, SphinxRecord } from '../../../sphinx/record/record.ts';
import { stringAt, visitDoctree } from './node.ts';
import { sourcePages } from './source-pages.ts';

/** A record, with what the reading of each page needs to know of all the others. */
export class RecordIndex {
  readonly record: SphinxRecord;
  /** With viewcode's pages of source. */
  readonly pages: Map<string, RecordedPage>;
  private readonly linked = new Set<string>();
  private readonly objects = new Map<string, ListedObject[]>();

  constructor(record: SphinxRecord) {
    this.record = record;
    this.pages = new Map([...Object.entries(record.pages), ...sourcePages(record)]);
    for (const object of record.objects) {
      this.linked.add(`${object.page}#${object.anchor}`);
      if (!this.objects.get(object.page)?.push(object)) this.objects.set(object.page, [object]);
    }
    for (const [name, { tree }] of this.pages) {
      visitDoctree(tree, (node) => {
        const place =
          /reference$/.test(node.type) && node.type !== 'footnote_reference' && this.placeOf(node, name);
        if (place) this.linked.add(`${place.page}#${place.id}`);
      });
    }
  }

  isLinked(page: string, id: string): boolean {
    return this.linked.has(`${page}#${id}`);
  }

  objectsOn(page: string): ListedObject[] {
    return this.objects.get(page) ?? [];
  }

  /** The place in the manual that a resolved reference leads to, if it is in the manual. */
  placeOf(reference: DoctreeNode, from: string): { page: string; id: string } | undefined {
    const uri = stringAt(reference, 'refuri');
    if (uri === undefined) {
      const id = stringAt(reference, 'refid');
      return id === undefined && !reference.attrs?.internal ? undefined : { page: from, id: id ?? '' };
    }
    if (hasScheme(uri)) return undefined;
    const [, path = '', id = ''] = /^([^#]*)#?(.*)$/s.exec(uri) ?? [];
    const { linkSuffix } = this.record;
    if (path && !path.endsWith(linkSuffix)) return undefined;
    const page = path ? resolvePath(from, decodePath(path.slice(0, path.length - linkSuffix.length))) : from;
    return this.pages.has(page) || generatedPages.has(page) ? { page, id: decodePath(id) } : undefined;
  }
}
