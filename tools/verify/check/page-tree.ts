import { statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { Diagnostic } from '../../diagnostics/index.ts';
import { isInside, toPosix } from '../../io/paths.ts';
import { readText } from '../../io/read-text.ts';
import { maxFileBytes } from './config-text.ts';
import { type Content, partials } from './content.ts';
import { otherRoutesOf } from './other-routes.ts';
import { inspectPage, type Page } from './page.ts';
import type { MdxSettings } from './settings.ts';
import type { Site } from './site.ts';

function list(folder: string, include: string[], exclude: string[]): string[] {
  return globSync(include, {
    cwd: folder,
    ignore: ['**/node_modules/**', ...exclude],
    expandDirectories: false,
  })
    .filter((file) => /\.mdx?$/.test(file))
    .map((file) => path.resolve(folder, file));
}

export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The pages under one content folder, each read when it is first needed. */
export class PageTree {
  readonly content: Content;
  readonly site: Site | undefined;
  readonly #settings: MdxSettings;
  readonly #show: (file: string) => string;
  readonly #pages = new Map<string, Page>();
  /** The files that become pages, each with its path inside the docs. */
  readonly #served: Map<string, string>;
  #byRoute: Map<string, string> | undefined;
  #hasOtherRoute: ((route: string) => boolean) | undefined;

  constructor(
    content: Content,
    site: Site | undefined,
    settings: MdxSettings,
    show: (file: string) => string,
  ) {
    this.content = content;
    this.site = site;
    this.#settings = settings;
    this.#show = show;
    const folders = content.original ? [content.original, content] : [content];
    this.#served = new Map(
      folders.flatMap(({ root, include, exclude }) =>
        list(root, include, exclude).map((file) => [file, toPosix(path.relative(root, file))]),
      ),
    );
  }

  /** The pages and partials of this tree that a folder holds, or all of them for the site's own folder. */
  filesIn(folder: string): string[] {
    const { root } = this.content;
    const named = list(root, partials, []);
    const files = [...new Set([...this.#served.keys(), ...named])].filter((file) => isInside(root, file));
    return files.filter((file) => !isInside(root, folder) || isInside(folder, file)).sort();
  }

  page(file: string): Page {
    const page = this.#pages.get(file) ?? this.#read(file);
    this.#pages.set(file, page);
    return page;
  }

  isPartial(file: string): boolean {
    if (this.#served.has(file)) return false;
    // With no site, the docs may well go on outside the folder that is checked.
    return (
      this.site !== undefined || isInside(this.content.root, file) || path.basename(file).startsWith('_')
    );
  }

  /** The folder of a page's URL, from which its relative URLs start. */
  folderUrlOf(file: string): string {
    const route = this.#routeOf(file);
    const slash = this.site?.trailingSlash;
    const url = slash === undefined || route === '/' ? route : route.replace(/\/?$/, slash ? '/' : '');
    return url.replace(/[^/]*$/, '');
  }

  /** Whether a route that is no page's may still be served, as a category's generated index is. */
  mayServe(route: string): boolean {
    this.#hasOtherRoute ??= otherRoutesOf(this.content, this.site);
    return !this.content.isDocs || this.#hasOtherRoute(route);
  }

  /** Where Docusaurus serves a page, below the docs' base path. */
  #routeOf(file: string): string {
    const { slug, id, parse_number_prefixes: parsePrefixes } = this.page(file).frontMatter;
    if (typeof slug === 'string' && slug.startsWith('/')) return slug;
    const strip = (name: string): string =>
      this.content.numberPrefixes && parsePrefixes !== false
        ? name.replace(/^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/, '')
        : name;
    const { dir, name } = path.posix.parse(this.#served.get(file) ?? path.basename(file));
    const folder = path.posix.join('/', dir.split('/').map(strip).join('/'), '/');
    const isIndex = ['index', 'readme', path.posix.basename(dir).toLowerCase()].includes(name.toLowerCase());
    return slug === undefined && isIndex
      ? folder
      : path.posix.join(folder, String(slug ?? id ?? strip(name)));
  }

  fileAt(route: string): string | undefined {
    const bare = (address: string): string => address.replace(/\/(index\.html)?$|\.html$/, '');
    this.#byRoute ??= new Map([...this.#served.keys()].map((file) => [bare(this.#routeOf(file)), file]));
    return this.#byRoute.get(bare(route));
  }

  #read(file: string): Page {
    const shown = this.#show(file);
    try {
      const { text, encoding } = readText(file, maxFileBytes, shown);
      const page = inspectPage(text, shown, this.#settings);
      if (encoding !== 'utf-8') {
        const reason = `This page is saved as ${encoding}, and Docusaurus reads only UTF-8.`;
        page.problems.push(
          new Diagnostic('mdx-syntax', reason, { file: shown, remedy: 'Save it as UTF-8.' }),
        );
      }
      return page;
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      return { file: shown, frontMatter: {}, anchors: undefined, references: [], problems: [error] };
    }
  }
}
