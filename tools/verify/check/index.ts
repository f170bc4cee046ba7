import { statSync } from 'node:fs';
import path from 'node:path';
import { byPlace, Diagnostic, UsageError } from '../../diagnostics/index.ts';
import { normalizeText } from '../../io/decode.ts';
import { isInside, toPosix } from '../../io/paths.ts';
import { type Content, plainContent } from './content.ts';
import { inspectPage } from './page.ts';
import { PageTree } from './page-tree.ts';
import { anchorFault, checkReferences } from './resolve.ts';
import { defaultSettings, type MdxSettings } from './settings.ts';
import { findSite, readSite, type Site } from './site.ts';

export type { MdxSettings } from './settings.ts';

export interface CheckOptions {
  /** The Docusaurus site that serves the pages. By default, the nearest one above them, or one that names them. */
  site?: string | undefined;
  /** Global components besides those that the site registers. */
  components?: string[] | undefined;
}

export interface CheckResult {
  pages: number;
  diagnostics: Diagnostic[];
}

/** Checks a page, a folder of pages, or all the pages of a site, with no build. */
export function checkMdx(target: string, options: CheckOptions = {}): CheckResult {
  const absolute = path.resolve(target);
  const stats = statSync(absolute, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no folder or file ${target}.`);
  const folder = stats.isDirectory() ? absolute : path.dirname(absolute);
  const site = options.site === undefined ? findSite(folder) : readSite(path.resolve(options.site));
  if (options.site !== undefined && !site) {
    throw new UsageError(`--site must name a folder with a Docusaurus config, and ${options.site} has none.`);
  }
  const settings = site?.settings ?? defaultSettings;
  const components = [...settings.components, ...(options.components ?? [])];
  const show = (file: string): string => toPosix(path.join(target, path.relative(absolute, file)));

  const result: CheckResult = { pages: 0, diagnostics: [] };
  for (const content of contentsAt(folder, stats.isDirectory(), site)) {
    const tree = new PageTree(content, site, { ...settings, components }, show);
    const files = stats.isDirectory() ? tree.filesIn(folder) : [absolute];
    result.pages += files.length;
    const found = files.flatMap((file) => tree.page(file).problems.concat(checkReferences(file, tree)));
    result.diagnostics = result.diagnostics.concat(found);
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

/** The content folder that a folder lies in, and those that it holds. A whole site includes those beside it. */
function contentsAt(folder: string, isWhole: boolean, site: Site | undefined): Content[] {
  const all = site?.contents ?? [];
  const around = all.findLast(({ root }) => isInside(root, folder));
  const held = all.filter(({ root }) => isWhole && (isInside(folder, root) || folder === site?.folder));
  const contents = [...new Set([...(around ? [around] : []), ...held])];
  return contents.length > 0 ? contents : [plainContent(folder)];
}
