import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, didYouMean, type RuleId } from '../../diagnostics/index.ts';
import { isInside } from '../../io/paths.ts';
import { isAbsoluteUrl, splitUrl } from '../url.ts';
import type { Anchors } from './anchors.ts';
import { isFile, type PageTree } from './page-tree.ts';
import type { Reference } from './references.ts';

export interface Fault {
  ruleId: RuleId;
  reason: string;
  remedy?: string;
}

const isPageName = (name: string): boolean => /\.mdx?$/i.test(name);
const moduleEndings = ['', '.js', '.jsx', '.mjs', '.ts', '.tsx', '.json'];

/** Checks that each link, picture and import of a page leads somewhere. */
export function checkReferences(file: string, tree: PageTree): Diagnostic[] {
  const page = tree.page(file);
  return page.references.flatMap((reference) => {
    const fault = findFault(reference, file, tree);
    if (!fault) return [];
    const { line, column } = reference;
    return new Diagnostic(fault.ruleId, fault.reason, {
      file: page.file,
      line,
      column,
      remedy: fault.remedy,
    });
  });
}

export function anchorFault(
  url: string,
  anchors: Pick<Anchors, 'ids' | 'dropped'> | undefined,
): Fault | undefined {
  const { fragment } = splitUrl(url);
  if (!fragment || !anchors || anchors.ids.has(fragment)) return undefined;
  const reason = `The link to ${url} names no anchor of its page.`;
  if (!anchors.dropped.has(fragment)) {
    return { ruleId: 'mdx-broken-anchor', reason: reason + didYouMean(fragment, anchors.ids) };
  }
  return {
    ruleId: 'mdx-broken-anchor',
    reason,
    remedy: 'A level 1 heading has no anchor: link to the page.',
  };
}

function findFault({ kind, url }: Reference, file: string, tree: PageTree): Fault | undefined {
  if (kind === 'import') return importFault(url, file, tree);
  const isPicture = kind === 'picture' || kind === 'src';
  const ruleId = isPicture ? 'mdx-missing-file' : 'mdx-broken-link';
  if (url === '' && kind !== 'href')
    return { ruleId, reason: `This ${isPicture ? 'image' : 'link'} has no address.` };
  const address = url.replace(/^pathname:\/\//, '');
  if (isAbsoluteUrl(address)) return undefined;
  const { pathname } = splitUrl(address);
  // A partial's anchors and URL are those of whichever page imports it.
  if (!pathname) return tree.isPartial(file) ? undefined : anchorFault(url, anchorsOf(file, tree));
  if (kind === 'link' && address === url && isPageName(pathname)) return pageLinkFault(url, file, tree);

  // Only Markdown's own links and pictures get the site's base URL put in front.
  const local = kind === 'link' || kind === 'picture' ? pathname : withoutBase(pathname, tree.site?.baseUrl);
  const target = locate(local, file, tree);
  const exists = target === undefined || isFile(target);
  const isBundled = kind === 'picture' || (kind === 'link' && /\.(?!html$)\w+$/.test(pathname));
  if (exists && (isBundled || pathname.startsWith('/'))) return undefined;
  if (kind !== 'picture' && !pathname.startsWith('@site/')) {
    // A partial's relative URLs start from whichever page imports it.
    if (!isPicture && tree.isPartial(file)) return undefined;
    const route = routeOfUrl(local, file, tree);
    const found = !isPicture && route !== undefined && tree.fileAt(route);
    if (found) return draftFault(url, file, found, tree) ?? anchorFault(url, anchorsOf(found, tree));
    if (route !== undefined && isStatic(route, tree)) return undefined;
    // Other plugins serve pages too, so only the build can judge a URL outside these docs.
    const mayBePage = !isPicture && !/\.(?!html$)[a-z]\w*$/i.test(pathname);
    if (mayBePage && (route === undefined || pathname.startsWith('/') || tree.mayServe(route)))
      return undefined;
  }
  if (target && exists) {
    const remedy = `Write it inline in Markdown, or as {require('${pathname.replace(/^(?!\.)/, './')}').default}.`;
    return { ruleId, reason: `Docusaurus does not bundle ${url} when it is written this way.`, remedy };
  }
  const problem = isPicture
    ? `The ${/\.(mp[34]|webm|ogg|wav|mov)$/.test(pathname) ? 'recording' : 'image'} ${url} does not exist.`
    : `The link to ${url} leads to no page or file.`;
  return { ruleId, reason: problem + suggestFile(target) };
}

function withoutBase(pathname: string, base = '/'): string {
  const prefix = path.posix.join(base, '/');
  return `${pathname}/`.startsWith(prefix) ? `/${pathname.slice(prefix.length)}` : pathname;
}

/** Where a URL leads below the docs' base path, if it is known to lead there. */
function routeOfUrl(pathname: string, file: string, tree: PageTree): string | undefined {
  const { base } = tree.content;
  if (pathname.startsWith('/'))
    return base && isInside(base, pathname) ? withoutBase(pathname, base) : undefined;
  const route = path.posix.join('.', tree.folderUrlOf(file), pathname);
  return /^\.\.(\/|$)/.test(route) ? undefined : path.posix.join('/', route);
}

function isStatic(route: string, { site, content }: PageTree): boolean {
  return (site?.staticFolders ?? []).some((folder) =>
    ['', 'index.html'].some((name) => isFile(path.join(folder, content.base ?? '/', route, name))),
  );
}

function draftFault(url: string, file: string, target: string, tree: PageTree): Fault | undefined {
  const isDraft = (page: string): boolean => tree.page(page).frontMatter.draft === true;
  if (!isDraft(target) || isDraft(file)) return undefined;
  return {
    ruleId: 'mdx-broken-link',
    reason: `The link to ${url} leads to a draft, which a build leaves out.`,
    remedy: 'Publish the draft, or remove the link.',
  };
}

function pageLinkFault(url: string, file: string, tree: PageTree): Fault | undefined {
  const { pathname } = splitUrl(url);
  const { root, original } = tree.content;
  const here = path.dirname(file);
  const roots = [root, original?.root ?? root, tree.site?.folder ?? path.dirname(root)];
  const folders = /^\.\.?\//.test(pathname) ? [here] : pathname.startsWith('/') ? roots : [here, ...roots];
  const candidates = folders.map((folder) => path.join(folder, pathname));
  if (pathname.startsWith('@site/')) {
    if (!tree.site) return undefined;
    candidates.unshift(path.join(tree.site.folder, pathname.slice('@site/'.length)));
  }
  const target = candidates.find(isFile);
  if (!target) {
    return {
      ruleId: 'mdx-broken-link',
      reason: `The link to ${url} leads to no page.${suggestFile(candidates[0])}`,
    };
  }
  if (tree.isPartial(target)) {
    return {
      ruleId: 'mdx-broken-link',
      reason: `The link to ${url} leads to a file that is no page of these docs.`,
    };
  }
  return draftFault(url, file, target, tree) ?? anchorFault(url, anchorsOf(target, tree));
}

function importFault(request: string, file: string, tree: PageTree): Fault | undefined {
  const target = locateImport(request, file, tree);
  const stems = target === undefined ? [] : [target, path.join(target, 'index')];
  if (!target || stems.some((stem) => moduleEndings.some((ending) => isFile(stem + ending))))
    return undefined;
  return {
    ruleId: 'mdx-missing-file',
    reason: `The imported file ${request} does not exist.${suggestFile(target)}`,
  };
}

function locateImport(request: string, file: string, tree: PageTree): string | undefined {
  const name = request.replace(/^.*!/, '').replace(/\?.*$/, '');
  return /^(\.\.?|@site)\//.test(name) ? locate(name, file, tree) : undefined;
}

/** The file that a path names. Unknown for one that starts from a site, when there is no site. */
function locate(pathname: string, file: string, { site }: PageTree): string | undefined {
  if (pathname.startsWith('@site/')) return site && path.join(site.folder, pathname.slice('@site/'.length));
  if (!pathname.startsWith('/')) return path.join(path.dirname(file), pathname);
  const candidates = site?.staticFolders.map((folder) => path.join(folder, pathname));
  return candidates?.find(isFile) ?? candidates?.[0];
}

/** A page's anchors, with those of the partials that it imports. */
function anchorsOf(file: string, tree: PageTree): Pick<Anchors, 'ids' | 'dropped'> | undefined {
  const { anchors } = tree.page(file);
  const files = new Set([file]);
  for (const importer of files) {
    for (const { kind, url } of tree.page(importer).references) {
      const partial =
        kind === 'import' && isPageName(url) && !url.includes('!') && locateImport(url, importer, tree);
      if (partial) files.add(partial);
    }
  }
  if (!anchors || files.size === 1) return anchors;
  return { ...anchors, ids: new Set([...files].flatMap((one) => [...(tree.page(one).anchors?.ids ?? [])])) };
}

function suggestFile(missing: string | undefined): string {
  try {
    return missing ? didYouMean(path.basename(missing), readdirSync(path.dirname(missing))) : '';
  } catch {
    return '';
  }
}
