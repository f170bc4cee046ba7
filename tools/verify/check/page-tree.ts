import { statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { Diagnostic } from '../../diagnostics/index.ts';
import { toPosix } from '../../io/paths.ts';
import { readText } from '../../io/read-text.ts';
import { inspectPage, type Page } from './page.ts';
import { type MdxSettings, maxFileBytes } from './settings.ts';

export function listPages(folder: string): string[] {
  const options = { cwd: folder, absolute: true, ignore: ['**/node_modules/**'] };
  return globSync('**/*.{md,mdx}', options)
    .map((file) => path.resolve(file))
    .sort();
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
  readonly root: string;
  readonly site: string | undefined;
  readonly #settings: MdxSettings;
  readonly #show: (file: string) => string;
  readonly #pages = new Map<string, Page>();
  #byRoute: Map<string, string> | undefined;

  constructor(root: string, site: string | undefined, settings: MdxSettings, show: (file: string) => string) {
    this.root = root;
    this.site = site;
    this.#settings = settings;
    this.#show = show;
  }

  page(file: string): Page {
    const page = this.#pages.get(file) ?? this.#read(file);
    this.#pages.set(file, page);
    return page;
  }

  isPartial(file: string): boolean {
    return this.#settings.partials && /(^|\/)_/.test(toPosix(path.relative(this.root, file)));
  }

  /** Where Docusaurus serves a page, below the docs' base path. */
  routeOf(file: string): string {
    const { slug, id, parse_number_prefixes: parsePrefixes } = this.page(file).frontMatter;
    if (typeof slug === 'string' && slug.startsWith('/')) return slug;
    const strip = (name: string): string =>
      this.#settings.numberPrefixes && parsePrefixes !== false
        ? name.replace(/^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/, '')
        : name;
    const { dir, name } = path.posix.parse(toPosix(path.relative(this.root, file)));
    const folder = path.posix.join('/', dir.split('/').map(strip).join('/'), '/');
    const isIndex = ['index', 'readme', path.posix.basename(dir).toLowerCase()].includes(name.toLowerCase());
    return slug === undefined && isIndex
      ? folder
      : path.posix.join(folder, String(slug ?? id ?? strip(name)));
  }

  fileAt(route: string): string | undefined {
    const bare = (address: string): string => address.replace(/\/(index\.html)?$|\.html$/, '');
    this.#byRoute ??= new Map(
      listPages(this.root)
        .filter((file) => !this.isPartial(file))
        .map((file) => [bare(this.routeOf(file)), file]),
    );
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
