import path from 'node:path';
import { groupBy } from '../collections.ts';
import { type Entry, entriesOf, entryKey, type Group, type Reference } from '../model.ts';
import { descendants, entriesOn, type Page } from './layout.ts';
import { uniqueSlugs } from './slugs.ts';

/** Leaves room for the suffixes that a bundler adds, within a file system's 255 bytes. */
const longestFileName = 60;

/** The file of every page and the anchor of every heading. */
export class Addresses {
  readonly #files = new Map<Page, string>();
  readonly #anchors = new Map<Entry | Group, { page: Page; anchor: string }>();
  readonly #named = new Map<Reference, { front: Page; entries: Map<string, Entry[]> }>();

  /** `folderName` is the name of the folder that the pages go into. */
  constructor(root: Page, folderName: string) {
    this.#files.set(root, 'index.mdx');
    this.#nameChildren(root, '', folderName);
    for (const page of descendants(root)) {
      this.#nameHeadings(page);
      if (!page.isFront || !page.reference) continue;
      this.#named.set(page.reference, {
        front: page,
        entries: groupBy(entriesOf(page.reference), ({ name }) => name),
      });
    }
  }

  fileOf(page: Page): string {
    return this.#files.get(page) ?? '';
  }

  anchorOf(target: Entry | Group): string {
    return this.#anchors.get(target)?.anchor ?? '';
  }

  urlOfPage(page: Page, from: Page): string {
    const relative = path.posix.relative(
      `/${path.posix.dirname(this.fileOf(from))}`,
      `/${this.fileOf(page)}`,
    );
    return relative.startsWith('../') ? relative : `./${relative}`;
  }

  urlOfEntry(entry: Entry, from: Page): string | undefined {
    const place = this.#anchors.get(entry);
    return place && `${place.page === from ? '' : this.urlOfPage(place.page, from)}#${place.anchor}`;
  }

  /** The page of the same reference that has this anchor, for a link that was written before any split. */
  urlOfAnchor(anchor: string, from: Page): string | undefined {
    const places = [...this.#anchors.values()];
    const place = places.find((one) => one.anchor === anchor && one.page.reference === from.reference);
    return place && `${this.urlOfPage(place.page, from)}#${anchor}`;
  }

  /** The empty name is the top level of the schema. */
  urlOfName(name: string, from: Page): string | undefined {
    const named = from.reference && this.#named.get(from.reference);
    if (name === '') return named && this.urlOfPage(named.front, from);
    const entries = named?.entries.get(name) ?? [];
    const entry = entries.find(({ kind }) => kind === 'definition') ?? entries[0];
    return entry && this.urlOfEntry(entry, from);
  }

  #nameChildren(page: Page, folder: string, folderName: string): void {
    // Docusaurus gives the folder's own URL to a file with any of these names.
    const reserved = ['index', 'readme', folderName.toLowerCase()];
    // It also drops a leading number from a URL, which would make `1-x` and `2-x` one page.
    const labelOf = ({ label }: Page): string => label.replace(/^[\W_]*(?=\d)/, 'n');
    const identityOf = ({ label, isChangelog }: Page): string => `${Number(!isChangelog)}${label}`;
    for (const [child, slug] of uniqueSlugs(page.children, labelOf, {
      reserved,
      identityOf,
      maxLength: longestFileName,
    })) {
      this.#files.set(child, `${folder}${slug}${child.children.length > 0 ? '/index' : ''}.mdx`);
      this.#nameChildren(child, `${folder}${slug}/`, slug);
    }
  }

  #nameHeadings(page: Page): void {
    const entries = entriesOn(page);
    const sharesPage = new Set(entries.map(({ namespace }) => namespace)).size > 1;
    const nameOf = ({ namespace = '', name }: Entry): string => (sharesPage ? `${namespace} ${name}` : name);
    const anchors = uniqueSlugs(entries, nameOf, { identityOf: entryKey });
    const sections = uniqueSlugs(page.sections, ({ title }) => title, { reserved: [...anchors.values()] });
    for (const [target, anchor] of [...anchors, ...sections]) this.#anchors.set(target, { page, anchor });
  }
}
