import { Diagnostic, didYouMean } from '../diagnostics/index.ts';
import { normalizeName } from './ids.ts';
import type { ListedObject } from './inventory.ts';
import { type Outline, type Target, type Toctree, type ToctreeEntry, toctreesOf } from './outline.ts';
import { globPattern, hasScheme, resolvePath } from './paths.ts';

/** A toctree's entry, once its globs are expanded and its page is found. */
export type ToctreeItem = { title: string | undefined } & (
  | { url: string }
  | { page: Outline; isSelf?: boolean }
);

/** The pages that Sphinx makes by itself, and their titles. */
export const generatedPages = new Map([
  ['genindex', 'Index'],
  ['modindex', 'Module Index'],
  ['py-modindex', 'Python Module Index'],
  ['search', 'Search Page'],
]);

/** Unlike labels, `-v` and `-V` are two objects, and `Make` and `make` two terms. */
const keyOf = (kind: string, name: string): string =>
  kind === 'object' || kind === 'term' ? name : normalizeName(name);

/** Every page's labels, headings and toctrees: all that the rewrite of one page knows of the others. */
export class ProjectIndex {
  readonly pages = new Map<string, Outline>();
  readonly diagnostics: Diagnostic[] = [];
  /** Sphinx's own list for objects.inv, where it was asked. */
  inventory: ListedObject[] | undefined;
  private readonly targets = new Map<string, Map<string, Target>>();
  private readonly termsInAnyCase = new Map<string, Target>();
  private readonly destinations = new Map<Toctree, ToctreeItem[]>();
  private readonly suffixes: string[];

  constructor(outlines: Outline[], suffixes: Iterable<string>) {
    this.suffixes = ['', ...suffixes, '.mdx'];
    for (const outline of outlines) {
      this.pages.set(outline.name, outline);
      for (const target of outline.targets) this.register(target);
    }
    for (const outline of outlines) {
      for (const toctree of toctreesOf(outline.contents))
        this.destinations.set(toctree, this.resolve(toctree, outline));
    }
  }

  /** The page that `path` names, with or without its suffix. */
  page(path: string): Outline | undefined {
    const name = path.normalize('NFC');
    for (const suffix of this.suffixes) {
      const page = name.endsWith(suffix) && this.pages.get(name.slice(0, name.length - suffix.length));
      if (page) return page;
    }
    return undefined;
  }

  target(kind: string, name: string): Target | undefined {
    const ofKind = this.targets.get(kind);
    return (
      ofKind?.get(keyOf(kind, name)) ??
      (kind === 'term' ? this.termsInAnyCase.get(normalizeName(name)) : undefined)
    );
  }

  /** The id on the converted page for one that Sphinx gave. With none, a link leads to the top of the page. */
  idFor(page: string, oldId: string): string | undefined {
    const outline = this.pages.get(page);
    return outline?.isStandIn ? oldId || undefined : outline?.oldIds.get(oldId)?.id;
  }

  kinds(): string[] {
    return [...this.targets.keys()];
  }

  names(kind: string): Iterable<string> {
    return this.targets.get(kind)?.keys() ?? [];
  }

  destinationsOf(toctree: Toctree): ToctreeItem[] {
    return this.destinations.get(toctree) ?? [];
  }

  private register(target: Target): void {
    const ofKind = this.targets.get(target.kind) ?? new Map<string, Target>();
    this.targets.set(target.kind, ofKind);
    const name = keyOf(target.kind, target.name);
    const earlier = ofKind.get(name);
    if (target.kind === 'term') this.termsInAnyCase.set(normalizeName(name), target);
    // An object is described twice on purpose, with `:no-index:`, in source that is only skimmed.
    if (earlier && !earlier.automatic && !target.automatic && target.kind !== 'object') {
      const where = [earlier.place?.file, earlier.place?.line].filter(Boolean).join(':');
      const reason = `The ${target.kind} "${target.name}" is also defined at ${where}.`;
      this.diagnostics.push(new Diagnostic('duplicate-label', reason, target.place));
    }
    // As in Sphinx, the page that is read last wins.
    const yields =
      earlier && (target.automatic ? !earlier.automatic : earlier.page === target.page && !earlier.automatic);
    if (!yields) ofKind.set(name, target);
  }

  private resolve(toctree: Toctree, owner: Outline): ToctreeItem[] {
    const listed = new Set([owner]);
    const found = toctree.entries.flatMap((entry): ToctreeItem[] => {
      const { target, title } = entry;
      if (hasScheme(target) && /\/\/|^mailto:/.test(target)) return [{ url: target, title }];
      if (target === 'self') return [{ page: owner, title, isSelf: true }];
      const pages = this.pagesFor(entry, owner, toctree.glob ? listed : undefined);
      for (const page of pages) listed.add(page);
      return pages.map((page) => ({ page, title }));
    });
    return toctree.reversed ? found.reverse() : found;
  }

  /** A toctree in any folder names these with no path. */
  private generatedPage(name: string): Outline | undefined {
    return generatedPages.has(name) ? this.pages.get(name === 'modindex' ? 'py-modindex' : name) : undefined;
  }

  private pagesFor(
    { target, place }: ToctreeEntry,
    owner: Outline,
    skipInGlobs: Set<Outline> | undefined,
  ): Outline[] {
    // Sphinx stops at the docs folder, however far an entry climbs.
    const path = resolvePath(owner.name, target).replace(/^(?:\.\.\/)+/, '');
    const pattern = skipInGlobs && /[*?[]/.test(target) ? globPattern(path) : undefined;
    const pages = pattern
      ? [...this.pages.values()].filter(
          (page) => pattern.test(page.name) && !page.isGenerated && !skipInGlobs?.has(page),
        )
      : [this.page(path) ?? this.generatedPage(target) ?? []].flat();
    if (pages.length === 0 && !generatedPages.has(target.replace(/^\//, ''))) {
      const reason = `The toctree's entry "${target}" matches no page.${didYouMean(path, this.pages.keys())}`;
      this.diagnostics.push(new Diagnostic('broken-reference', reason, place));
    }
    return pages;
  }
}
