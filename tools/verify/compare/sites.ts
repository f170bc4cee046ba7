import type { BuiltSite, Destination } from '../html/built-site.ts';
import type { Content } from '../html/content.ts';
import { PagePair } from './page-pair.ts';

/** One of Sphinx's own pages, for which Docusaurus has a search and a sidebar. */
export function isGeneratedPage(path: string, { files, pageSuffix }: BuiltSite): boolean {
  const file = path.endsWith(pageSuffix) ? `${path.slice(0, -pageSuffix.length)}.html` : path;
  // Only a `dirhtml` build has them in folders. In any other, search/index.html is the author's.
  if (
    /^[^/]+\/index\.html$/.test(file) &&
    !file.startsWith('_modules/') &&
    (files.has('search.html') || files.has('genindex.html'))
  )
    return false;
  return /^_modules\/|^(genindex(-[^/]+)?|search|\w+-modindex|404)(\/index)?\.html$/.test(file);
}

/** The general index, or one of modules. */
export function isIndexPage(file: string, build: BuiltSite): boolean {
  return isGeneratedPage(file, build) && /^(genindex(-all)?|\w+-modindex)[./]/.test(file);
}

/** A file that Sphinx copied. It is no page, even if it is HTML. */
export function isAsset(file: string): boolean {
  return /^(_static|_sources|_images|_downloads|_sphinx_design_static|\.doctrees)\//.test(file);
}

/** The two builds, and which new page stands for which old one. */
export class Sites {
  readonly old: BuiltSite;
  readonly new: BuiltSite;
  /** The folder of the new build in which the old URLs start: empty, or with a final slash. */
  readonly docsPath: string;
  /** The URL paths under which the old URLs must answer: that folder's, and then each old prefix. */
  readonly roots: string[];
  readonly #pairs = new Map<Content, Map<Content, PagePair>>();
  #scripts: string | undefined;

  constructor(old: BuiltSite, current: BuiltSite, docsPath: string, prefixes: string[]) {
    this.old = old;
    this.new = current;
    this.docsPath = docsPath;
    this.roots = [...new Set([current.base + docsPath, ...prefixes])];
  }

  /** What the new site answers to an old page's URL. */
  atOldUrl(page: string, root = this.new.base + this.docsPath): Destination {
    const found = this.new.ask(root + page);
    // The URL of a folder's page ends at the folder.
    return found.type === 'missing' && /(^|\/)index\.html$/.test(page)
      ? this.new.ask(root + page.slice(0, -'index.html'.length))
      : found;
  }

  /** The new page for an old one, even if only its URL without `.html` leads there. */
  counterpart(page: string): Destination {
    const found = this.atOldUrl(page);
    return found.type === 'missing' ? this.new.open(this.docsPath + page.replace(/\.html$/, '')) : found;
  }

  pair(old: Content, current: Content): PagePair {
    const ofOld = this.#pairs.get(old) ?? new Map<Content, PagePair>();
    const pair = ofOld.get(current) ?? new PagePair(old, current);
    this.#pairs.set(old, ofOld.set(current, pair));
    return pair;
  }

  /** Docusaurus draws a diagram in the browser, so its source is in the scripts and not in the HTML. */
  hasDiagram(source: string): boolean {
    this.#scripts ??= [...this.new.files]
      .filter((file) => /^assets\/js\/.*\.js$/.test(file))
      .map((file) => this.new.text(file))
      .filter((script) => /\.mermaid\b|\bMermaid\b/.test(script) && script.includes('contentTitle'))
      .map((script) => withoutLayout(script.replace(/\\(u\{\w+\}|u\w{4}|x\w\w|.)/g, unescaped)))
      .join('\n');
    return this.#scripts.includes(withoutLayout(source));
  }
}

function unescaped(_: string, code: string): string {
  if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.replace(/[ux{}]/g, ''), 16) || 32);
  return 'nrt'.includes(code) ? ' ' : code;
}

function withoutLayout(text: string): string {
  return text.replace(/\s+/g, '');
}

/** Whether two files of the new build are one page, as a/b.html and a/b/index.html may be. */
export function isSamePage(site: BuiltSite, a: string, b: string): boolean {
  return a === b || site.digest(a) === site.digest(b);
}
