import { applySeverities, byPlace, Diagnostic, UsageError } from '../diagnostics/index.ts';
import { languagesIn } from './assemble/languages.ts';
import type { MigrationPlan } from './assemble/plan.ts';
import { docIdOf } from './assemble/routes.ts';
import { assembleSite, layOutSite } from './assemble/site.ts';
import { SiteAssets } from './assemble/site-assets.ts';
import { printPage, rewritePage } from './engine.ts';
import type { PageSource } from './page.ts';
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

  const sourcePaths = new Map(sources.map(({ name, path }) => [name, path]));
  const inputs = { files, settings, options, assets, index, root: root.outline, sourcePaths };
  const layout = layOutSite(inputs);
  const printed = pages.map((page, done) => {
    options.onProgress?.({ step: 'Converting', done, total: pages.length });
    const { name } = page.source;
    Object.assign(page.siteFields, layout.fieldsOf(name));
    rewritePage(page, index);
    return { name, path: project.outputOf(name), contents: printPage(page), languages: languagesIn(page) };
  });
  const assembled = assembleSite(inputs, layout, printed);
  const diagnostics = [
    ...files.diagnostics,
    ...index.diagnostics,
    ...pages.flatMap((page) => page.diagnostics),
  ];
  return {
    ...assembled,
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
