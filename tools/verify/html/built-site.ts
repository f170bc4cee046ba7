import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { readText } from '../../io/read-text.ts';
import { isAbsoluteUrl, splitUrl } from '../url.ts';
import type { Block, Content } from './content.ts';
import { find, findFirst, parseHtml } from './dom.ts';
import { findEditLink } from './edit-link.ts';
import { extractContent } from './extract.ts';
import { applyRules, parseRules, type Rule } from './redirects.ts';

/** Where a URL leads. A `file` is a path in the build. */
export type Destination =
  | { type: 'page'; file: string; fragment: string; content: Content }
  | { type: 'file'; file: string }
  | { type: 'external'; url: string }
  | { type: 'missing'; url: string };

export const maxPageBytes = 100 * 2 ** 20;
const maxRedirects = 10;

/** A folder of built HTML, which answers URLs as a static host would. */
export class BuiltSite {
  readonly files: Set<string>;
  /** The URL path at which the folder is served, with a slash at each end. */
  base = '/';
  /** Sphinx's `html_file_suffix`. */
  pageSuffix = '.html';
  readonly rules: Rule[];
  readonly #folder: string;
  readonly #bodies: string[];
  readonly #pages = new Map<string, Content | { redirect: string }>();
  readonly #digests = new Map<string, string>();

  /** `bodies` are the selectors by which to find a page's own content. */
  constructor(folder: string, bodies: string[]) {
    this.#folder = folder;
    this.#bodies = bodies;
    this.files = new Set(
      globSync('**', { cwd: folder, dot: true, ignore: ['**/{node_modules,.git}/**'] }).sort(),
    );
    this.rules = parseRules(this.files.has('_redirects') ? this.text('_redirects') : '');
  }

  pathOf(file: string): string {
    return path.join(this.#folder, file);
  }

  text(file: string): string {
    return readText(this.pathOf(file), maxPageBytes).text;
  }

  digest(file: string): string {
    const digest = this.#digests.get(file) ?? digestOf(readFileSync(this.pathOf(file)));
    this.#digests.set(file, digest);
    return digest;
  }

  /** Follows a link that stands in the page `from`. */
  follow(href: string, from: string, hops = 0): Destination {
    const url = href.trim();
    if (isAbsoluteUrl(url)) return { type: 'external', url };
    const { pathname, fragment } = splitUrl(url);
    const full = pathname.startsWith('/')
      ? path.posix.normalize(pathname)
      : path.posix.join(this.base, pathname ? path.posix.dirname(from) : from, pathname);
    const file = this.#fileAt(full);
    if (file && !this.isHtml(file)) return { type: 'file', file };

    const page = file ? this.#read(file) : { redirect: applyRules(this.rules, full) };
    if (file && 'blocks' in page) return { type: 'page', file, fragment, content: page };
    if (!('redirect' in page) || !page.redirect || hops >= maxRedirects)
      return { type: 'missing', url: full };
    const forwarded = fragment && !page.redirect.includes('#') ? `#${encodeURIComponent(fragment)}` : '';
    return this.follow(page.redirect + forwarded, file ?? from, hops + 1);
  }

  /** Asks for a path below the base. */
  open(file: string): Destination {
    return this.ask(this.base + file);
  }

  /** Asks for a path, which is not percent-encoded. */
  ask(pathname: string): Destination {
    return this.follow(pathname.split('/').map(encodeURIComponent).join('/'), '');
  }

  isHtml(file: string): boolean {
    return /\.html?$/.test(file) || file.endsWith(this.pageSuffix);
  }

  #fileAt(full: string): string | undefined {
    if (!`${full}/`.startsWith(this.base)) return undefined;
    const name = full.slice(this.base.length);
    const candidates = [
      name,
      path.posix.join(name, 'index.html'),
      path.posix.join(name, `index${this.pageSuffix}`),
      `${name.replace(/\/$/, '')}.html`,
    ];
    return candidates.find((candidate) => this.files.has(candidate));
  }

  #read(file: string): Content | { redirect: string } {
    let page = this.#pages.get(file);
    if (!page) {
      const document = parseHtml(this.text(file));
      const refresh = find(document, 'meta[http-equiv=refresh i]')?.attribs.content ?? '';
      const redirect = /url\s*=\s*['"]?([^'"]+)/i.exec(refresh)?.[1];
      const body = findFirst(document, this.#bodies);
      if (redirect) page = { redirect };
      else if (body)
        page = {
          ...extractContent(body, (src) => this.#identify(src, file)),
          editLink: findEditLink(document, body),
        };
      else page = { blocks: [], links: [], anchors: new Map() };
      this.#pages.set(file, page);
    }
    return page;
  }

  #identify(src: string, from: string): Pick<Block, 'key' | 'source'> {
    const data = /^data:[^,]*?(;base64)?,(.*)$/s.exec(src);
    if (data) {
      const bytes = data[1] ? Buffer.from(data[2] ?? '', 'base64') : splitUrl(data[2] ?? '').pathname;
      return { key: digestOf(bytes), source: src };
    }
    if (isAbsoluteUrl(src)) return { key: canonicalUrl(src) };
    // Not by `follow`, since a frame may show the very page that is being read.
    const { pathname } = splitUrl(src);
    const folder = pathname.startsWith('/') ? '/' : path.posix.join(this.base, path.posix.dirname(from));
    const file = this.#fileAt(path.posix.join(folder, pathname));
    return file ? { key: this.digest(file), source: this.pathOf(file) } : { key: brokenPicture };
  }
}

/** The key of a picture whose file is not in the build. */
export const brokenPicture = 'broken';

/** The same text for every way to escape one URL. */
export function canonicalUrl(url: string): string {
  const href = (URL.canParse(url) ? new URL(url).href : url).replace(/#$/, '');
  return href.replace(/(%[\da-f]{2})+/gi, (escaped) => {
    try {
      return href.startsWith('mailto:') ? decodeURIComponent(escaped) : decodeURI(escaped);
    } catch {
      return escaped.toUpperCase();
    }
  });
}

function digestOf(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}
