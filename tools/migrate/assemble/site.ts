import path from 'node:path';
import { Diagnostic } from '../../diagnostics/index.ts';
import type { Outline } from '../../sphinx/outline.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';
import type { Settings } from '../../sphinx/settings.ts';
import { type LowerOptions, versionTagNames } from '../codemods/options.ts';
import type { SourceFolder } from '../read/source-folder.ts';
import { type AddressOptions, isProjectHost, resolveAddress } from './address.ts';
import { editLinkOf } from './edit-link.ts';
import { describeOldSite } from './old-site.ts';
import type { MigrationPlan, OutputFile } from './plan.ts';
import { buildRedirects } from './redirects.ts';
import { docIdOf, losesOldUrl, type Route, routesOf } from './routes.ts';
import { buildSidebar, type Sidebar } from './sidebar.ts';
import type { SiteAssets } from './site-assets.ts';
import { unreadablePages } from './unreadable.ts';

export interface SiteInputs {
  files: SourceFolder;
  settings: Settings;
  options: AddressOptions &
    LowerOptions &
    Partial<Record<'out' | 'into' | 'docsVersion', string | undefined>>;
  assets: SiteAssets;
  index: ProjectIndex;
  root: Outline;
  /** The source file of each page, by its document name. */
  sourcePaths: Map<string, string>;
}

/** Where each page goes. It is known before the pages are printed, since their front matter states it. */
export interface SiteLayout {
  routes: Map<string, Route>;
  sidebar: Sidebar;
  /** The front matter that the site needs of a page. */
  fieldsOf(name: string): Record<string, unknown>;
}

export interface PrintedPage extends OutputFile {
  /** Sphinx's document name. */
  name: string;
  /** Of its code blocks. */
  languages: string[];
}

export function layOutSite({ files, settings, assets, index, root, sourcePaths }: SiteInputs): SiteLayout {
  for (const extra of settings.extraPaths) assets.copyExtra(extra, settings.copyExcludes);
  const names = [...index.pages.keys()];
  const routes = routesOf(names, [...assets.statics.keys()]);
  const sidebar = buildSidebar(root, index);
  for (const name of names.filter(losesOldUrl)) {
    const reason = `The site needs /${name}.html for itself, so this page is at ${routes.get(name)?.route}.`;
    const file = files.show(sourcePaths.get(name) ?? name);
    files.diagnostics.push(new Diagnostic('page-moved', reason, { file }));
  }
  const listed = new Set([...sidebar.listed].map(({ name }) => name));
  return {
    routes,
    sidebar,
    // Sphinx shows its navigation on every page.
    fieldsOf: (name) => ({
      slug: routes.get(name)?.slug,
      displayed_sidebar: listed.has(name) ? undefined : 'docs',
    }),
  };
}

export function assembleSite(
  { files, settings, options, assets, index, root }: SiteInputs,
  { routes, sidebar }: SiteLayout,
  pages: PrintedPage[],
): Pick<MigrationPlan, 'docs' | 'statics' | 'site' | 'unreadable'> {
  const { url, baseUrl, prefixes } = resolveAddress(files, settings.baseUrl, options, options.docsVersion);
  const host = url && new URL(url).hostname;
  const site = {
    title: settings.project ?? root.title ?? path.basename(files.folder),
    copyright: settings.copyright,
    language: settings.language,
    url,
    baseUrl,
    domain: settings.isOnGithubPages && host && !isProjectHost(host) ? host : undefined,
    editLink: editLinkOf(settings.values ?? {}, files.folder, options.into ?? options.out),
    logo: assets.brand(settings.logo),
    favicon: assets.brand(settings.favicon),
    old: describeOldSite({ files, settings, assets, index }, prefixes),
    rootDoc: docIdOf(root.name),
    pages: [...routes].map(([name, { route }]) => ({ id: docIdOf(name), route })),
    sidebar: sidebar.items,
    redirects: buildRedirects(files, settings, index, routes),
    languages: [...new Set(pages.flatMap(({ languages }) => languages))].sort(),
    mathMacros: settings.mathMacros,
    versionTags: versionTagNames(options),
  };
  return {
    docs: [...pages.map(({ path, contents }) => ({ path, contents })), ...assets.docs.values()],
    statics: [...assets.statics.values()],
    site,
    unreadable: unreadablePages(files, settings),
  };
}
