import path from 'node:path';
import { applySeverities, byPlace, Diagnostic, UsageError } from '../diagnostics/index.ts';
import { languagesIn } from './assemble/languages.ts';
import { buildRedirects } from './assemble/redirects.ts';
import { docIdOf, losesOldUrl, routeOf } from './assemble/routes.ts';
import { buildSidebar } from './assemble/sidebar.ts';
import { SiteAssets } from './assemble/site-assets.ts';
import { printPage, rewritePage } from './engine.ts';
import { versionTagNames } from './options.ts';
import type { PageSource } from './page.ts';
import type { MigrationPlan } from './plan.ts';
import { listSources, readPages } from './read/pages.ts';
import { countConverted, openTree, readAndIndex, type Tree, type TreeOptions } from './tree.ts';

export interface PlanOptions extends TreeOptions {
  /** The docs folder: the one that holds `conf.py`. */
  source: string;
}

/** Works out a whole migration in memory. It writes nothing. */
export function planMigration(options: PlanOptions): MigrationPlan {
  const tree = openTree(options.source, options);
  const { files, settings } = tree;
  const assets = new SiteAssets(files);
  const project = {
    ...tree,
    mode: 'site' as const,
    assets,
    outputOf: (name: string) => `${docIdOf(name)}.mdx`,
  };
  const sources = withDistinctIds(
    readPages(files, listSources(files, settings, options.out), settings.suffixes),
    tree,
  );
  const { pages, index, root } = readAndIndex(project, sources, options);
  if (!root) {
    throw (
      files.diagnostics.find(({ severity }) => severity === 'error') ??
      new UsageError(`${options.source} holds no pages (${[...settings.suffixes.keys()].join(', ')}).`)
    );
  }

  const names = [...index.pages.keys()];
  const inLowerCase = new Set(names.map((name) => name.toLowerCase()));
  const routes = new Map(names.map((name) => [name, routeOf(name, inLowerCase)]));
  const sidebar = buildSidebar(root.outline, index);
  const languages = new Set<string>();
  const docs = pages.map((page, done) => {
    options.onProgress?.({ step: 'Converting', done, total: pages.length });
    const { name } = page.source;
    if (losesOldUrl(name)) {
      const reason = `The site needs /${name}.html for itself, so this page is at ${routes.get(name)?.route}.`;
      files.diagnostics.push(new Diagnostic('page-moved', reason, { file: files.show(page.source.path) }));
    }
    // Sphinx shows its navigation on every page.
    Object.assign(page.siteFields, {
      slug: routes.get(name)?.slug,
      displayed_sidebar: sidebar.listed.has(page.outline) ? undefined : 'docs',
    });
    rewritePage(page, index);
    for (const language of languagesIn(page)) languages.add(language);
    return { path: project.outputOf(name), contents: printPage(page) };
  });

  for (const extra of settings.extraPaths) assets.copyExtra(extra);
  const site = {
    title: settings.project ?? root.outline.title ?? path.basename(files.folder),
    copyright: settings.copyright,
    language: settings.language,
    url: settings.baseUrl,
    logo: assets.brand(settings.logo),
    favicon: assets.brand(settings.favicon),
    rootDoc: docIdOf(root.source.name),
    pages: [...routes].map(([name, { route }]) => ({ id: docIdOf(name), route })),
    sidebar: sidebar.items,
    redirects: buildRedirects(files, settings, index, routes),
    languages: [...languages].sort(),
    mathMacros: settings.mathMacros,
    versionTags: versionTagNames(tree.options),
  };
  const diagnostics = [
    ...files.diagnostics,
    ...index.diagnostics,
    ...pages.flatMap((page) => page.diagnostics),
  ];
  return {
    docs: [...docs, ...assets.docs.values()],
    statics: [...assets.statics.values()],
    site,
    diagnostics: applySeverities(diagnostics, options.rules).sort(byPlace),
    converted: countConverted(pages),
  };
}

function withDistinctIds(sources: PageSource[], { files }: Tree): PageSource[] {
  const owners = new Map(sources.map((source) => [docIdOf(source.name), source]));
  return sources.filter((source) => {
    const owner = owners.get(docIdOf(source.name)) ?? source;
    if (owner !== source)
      files.diagnostics.push(
        new Diagnostic('duplicate-page', `${files.show(owner.path)} makes the same page.`, {
          file: files.show(source.path),
        }),
      );
    return owner === source;
  });
}
