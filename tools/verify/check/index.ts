import { statSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { byPlace, Diagnostic, UsageError } from '../../diagnostics/index.ts';
import { normalizeText } from '../../io/decode.ts';
import { isInside, toPosix } from '../../io/paths.ts';
import { inspectPage } from './page.ts';
import { listPages, PageTree } from './page-tree.ts';
import { anchorFault, checkReferences } from './resolve.ts';
import { defaultSettings, findConfig, findSite, type MdxSettings, readSettings } from './settings.ts';

export type { MdxSettings } from './settings.ts';

export interface CheckOptions {
  /** The Docusaurus site that serves the pages. By default, the nearest one above them. */
  site?: string | undefined;
  /** Global components besides those that the site registers. */
  components?: string[] | undefined;
}

export interface CheckResult {
  pages: number;
  diagnostics: Diagnostic[];
}

const contentFolders = [
  'docs',
  'versioned_docs/*',
  'i18n/*/docusaurus-plugin-content-docs/*',
  'src/pages',
  'blog',
];

/** Checks a page, a folder of pages, or all the pages of a site, with no build. */
export function checkMdx(target: string, options: CheckOptions = {}): CheckResult {
  const absolute = path.resolve(target);
  const stats = statSync(absolute, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no folder or file ${target}.`);
  if (options.site !== undefined && !findConfig(options.site)) {
    throw new UsageError(`--site must name a folder with a Docusaurus config, and ${options.site} has none.`);
  }
  const folder = stats.isDirectory() ? absolute : path.dirname(absolute);
  const site = options.site === undefined ? findSite(folder) : path.resolve(options.site);
  const settings = readSettings(site);
  const components = [...settings.components, ...(options.components ?? [])];
  const show = (file: string): string => toPosix(path.join(target, path.relative(absolute, file)));

  const result: CheckResult = { pages: 0, diagnostics: [] };
  for (const root of findRoots(folder, site)) {
    const tree = new PageTree(root, site, { ...settings, components }, show);
    const files = stats.isDirectory() ? listPages(isInside(folder, root) ? root : folder) : [absolute];
    result.pages += files.length;
    const found = files.flatMap((file) => tree.page(file).problems.concat(checkReferences(file, tree)));
    result.diagnostics = result.diagnostics.concat(found);
    if (!stats.isDirectory()) break;
  }
  if (result.pages === 0) throw new UsageError(`There are no .mdx or .md files in ${target}.`);
  result.diagnostics.sort(byPlace);
  return result;
}

/** Checks one page's text. Of its links, only those to its own anchors can be judged. */
export function checkMdxText(
  text: string,
  options: Partial<MdxSettings> & { file?: string } = {},
): Diagnostic[] {
  const { file = '', components = [], ...settings } = options;
  const page = inspectPage(normalizeText(text), file, {
    ...defaultSettings,
    ...settings,
    components: [...defaultSettings.components, ...components],
  });
  const links = page.references.flatMap(({ url, line, column }) => {
    const fault = url.startsWith('#') && anchorFault(url, page.anchors);
    return fault
      ? new Diagnostic(fault.ruleId, fault.reason, { file, line, column, remedy: fault.remedy })
      : [];
  });
  return [...page.problems, ...links].sort(byPlace);
}

/** The content folders that a folder lies in or holds. Links and routes start from these. */
function findRoots(folder: string, site: string | undefined): string[] {
  const options = { onlyDirectories: true, expandDirectories: false, absolute: true };
  const roots = (site ? globSync(contentFolders, { cwd: site, ...options }) : [])
    .map((root) => path.resolve(root))
    .filter((root) => isInside(root, folder) || isInside(folder, root));
  return roots.length > 0 ? roots.sort() : [folder];
}
