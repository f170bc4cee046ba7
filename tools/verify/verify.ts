import { statSync } from 'node:fs';
import { type Diagnostic, UsageError } from '../diagnostics/index.ts';
import { AcceptFile } from './accept.ts';
import { compareFiles } from './compare/files.ts';
import { compareIndexes } from './compare/indexes.ts';
import { compareInventory } from './compare/inventory.ts';
import { comparePage } from './compare/page.ts';
import { isAsset, isGeneratedPage, Sites } from './compare/sites.ts';
import { BuiltSite } from './html/built-site.ts';
import { find, matcher, parseHtml } from './html/dom.ts';
import { docusaurusBodies, sphinxBodies } from './html/markup.ts';
import { type Measure, type PageResult, perMeasure, type Score, scoreOf } from './result.ts';
import { saveFile } from './save-file.ts';
import { decodeUrlPart } from './url.ts';

export interface VerifyOptions {
  /** The folder of Sphinx's `html` or `dirhtml` build. */
  sphinx: string;
  /** The folder of the new site's build. */
  site: string;
  /** The URL or path under which the new site serves the old pages. By default, its `baseUrl`. */
  baseUrl?: string | undefined;
  /** Where the old site was served, as URLs or paths, besides what its canonical links say. */
  oldUrls?: readonly string[] | undefined;
  /** A CSS selector for the page body, for a Sphinx theme that is not known. */
  selector?: string | undefined;
  /** A file of intended differences. */
  accept?: string | undefined;
  /** Rewrites that file to accept every difference that there is now. */
  updateAccept?: boolean | undefined;
}

export interface VerifyResult {
  /** Whether every difference is an accepted one. */
  ok: boolean;
  scores: Record<Measure, Score>;
  pages: PageResult[];
  /** Warnings about the accept file. */
  warnings: Diagnostic[];
}

/** Checks that a built site shows everything that the Sphinx build shows, at the same URLs. */
export function verifySite(options: VerifyOptions): VerifyResult {
  const { accept, updateAccept = false } = options;
  if (updateAccept && accept === undefined) throw new UsageError('--update-accept needs --accept <file>.');
  const acceptFile = accept === undefined ? undefined : new AcceptFile(accept, updateAccept);
  const sites = openSites(options);
  const html = new Set([...sites.old.files].filter((file) => sites.old.isHtml(file) && !isAsset(file)));
  const pages = [
    ...pagesOf(sites.old).map((page) => comparePage(page, sites)),
    ...compareIndexes(sites),
    ...compareFiles(sites, html),
    ...compareInventory(sites),
  ];

  const misses = pages.flatMap((page) => page.misses);
  const warnings = acceptFile?.apply(misses) ?? [];
  if (accept && acceptFile && updateAccept) saveFile(accept, acceptFile.update(misses));
  return {
    ok: misses.every((miss) => miss.accepted),
    scores: perMeasure((measure) => scoreOf(pages, measure)),
    pages,
    warnings: updateAccept ? [] : warnings,
  };
}

function pagesOf(build: BuiltSite): string[] {
  return [...build.files].filter(
    (file) =>
      (file.endsWith('.html') || file.endsWith(build.pageSuffix)) &&
      !isGeneratedPage(file, build) &&
      !isAsset(file),
  );
}

function openSites({ sphinx, site, baseUrl, selector, oldUrls = [] }: VerifyOptions): Sites {
  const old = openBuild(sphinx, [...(selector ? [selector] : []), ...sphinxBodies], 'sphinx-build');
  const current = openBuild(site, docusaurusBodies, 'docusaurus build');
  if (findBaseUrl(old) !== undefined) {
    throw new UsageError(
      `${sphinx} is a Docusaurus build. Name the Sphinx build first, and the new site second.`,
    );
  }
  if (selector) assertSelects(selector, old);

  const built = findBaseUrl(current);
  const asked = baseUrl === undefined ? (built ?? '/') : toBasePath(baseUrl);
  const docsPath = asked.startsWith(built ?? '/') ? asked.slice((built ?? '/').length) : undefined;
  const isFolder = docsPath !== undefined && [...current.files].some((file) => file.startsWith(docsPath));
  if (built !== undefined && !isFolder) {
    throw new UsageError(`${site} was built for ${built}, and has no pages under ${asked}.`);
  }
  current.base = isFolder ? (built ?? '/') : asked;
  old.base = asked;
  current.pageSuffix = old.pageSuffix;
  const stated = findOldPrefix(old);
  // An old release names the newest docs as canonical, and the top of a larger site is not the manual's.
  const front = stated === undefined ? undefined : current.ask(stated);
  const isOthers = isFolder && front?.type === 'page' && !front.file.startsWith(docsPath);
  const prefixes = [...(stated === undefined || isOthers ? [] : [stated]), ...oldUrls.map(toBasePath)];
  return new Sites(old, current, isFolder ? docsPath : '', prefixes);
}

/** The path of `html_baseurl`, which Sphinx puts before a page's own in its canonical link. */
function findOldPrefix(build: BuiltSite): string | undefined {
  for (const page of pagesOf(build).slice(0, 10)) {
    const href = find(parseHtml(build.text(page)), 'link[rel=canonical]')?.attribs.href ?? '';
    const pathname = URL.canParse(href) ? decodeUrlPart(new URL(href).pathname) : '';
    const own = [page, page.replace(/(^|\/)index\.html$/, '$1')].find((name) =>
      pathname.endsWith(`/${name}`),
    );
    if (own !== undefined && build.open(page).type === 'page')
      return pathname.slice(0, pathname.length - own.length);
  }
  return undefined;
}

function openBuild(folder: string, bodies: string[], builder: string): BuiltSite {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`There is no folder ${folder}.`);
  }
  const build = new BuiltSite(folder, bodies);
  const options = '_static/documentation_options.js';
  const suffix = build.files.has(options) && /FILE_SUFFIX: '(\.\w+)'/.exec(build.text(options))?.[1];
  build.pageSuffix = suffix || '.html';
  // A build has a conf.py too, where a notebook links to it.
  const isSource =
    !build.files.has(options) &&
    [...build.files].some((file) => /^(conf\.py|docusaurus\.config\.\w+)$/.test(file));
  if (isSource || pagesOf(build).length === 0) {
    throw new UsageError(`${folder} is not a built site. Name the folder of HTML that ${builder} writes.`);
  }
  return build;
}

/** Docusaurus's `baseUrl`, which it puts before the address of its scripts. */
function findBaseUrl(build: BuiltSite): string | undefined {
  for (const file of build.files.has('404.html') ? ['404.html'] : pagesOf(build).slice(0, 10)) {
    const base = /<script[^>]* src="?(\/[^"\s>]*?)assets\/js\/runtime~main/.exec(build.text(file))?.[1];
    if (base) return decodeUrlPart(base);
  }
  return undefined;
}

function toBasePath(url: string): string {
  const pathname = URL.canParse(url) ? new URL(url).pathname : url;
  return `/${decodeUrlPart(pathname).replace(/\/index\.html$/, '')}/`.replace(/\/+/g, '/');
}

function assertSelects(selector: string, build: BuiltSite): void {
  try {
    matcher(selector);
  } catch (error) {
    throw new UsageError(`--selector "${selector}" is not a CSS selector: ${(error as Error).message}`);
  }
  if (!pagesOf(build).some((page) => find(parseHtml(build.text(page)), selector))) {
    throw new UsageError(`--selector "${selector}" matches nothing in the Sphinx build.`);
  }
}
