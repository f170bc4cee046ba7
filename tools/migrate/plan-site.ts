import { applySeverities, byPlace, Diagnostic, UsageError } from '../diagnostics/index.ts';
import { countConverted, type PageLog } from '../neutral/log.ts';
import type { PageSource } from '../neutral/page.ts';
import type { MigrationPlan } from './assemble/plan.ts';
import { docIdOf } from './assemble/routes.ts';
import { assembleSite, layOutSite } from './assemble/site.ts';
import { SiteAssets } from './assemble/site-assets.ts';
import { type Manual, type ManualOptions, openManual, sourcesOf, startMigration } from './manual.ts';
import { languagesIn } from './print/languages.ts';

export interface PlanOptions extends ManualOptions {
  /** The docs folder: the one that holds `conf.py`. */
  source: string;
}

/** Works out a whole migration in memory. It writes nothing. */
export function planMigration(options: PlanOptions): MigrationPlan {
  const manual = openManual(options.source, options);
  const { files, settings } = manual;
  const assets = new SiteAssets(files);
  const project = {
    ...manual,
    mode: 'site' as const,
    assets,
    outputOf: (name: string) => `${docIdOf(name)}.mdx`,
  };
  const sources = withDistinctIds(sourcesOf(manual, options.out), manual);
  const migration = startMigration(sources, manual, project);
  const { index, root } = migration;
  if (!root) {
    throw (
      files.diagnostics.find(({ severity }) => severity === 'error') ??
      new UsageError(`${options.source} holds no pages (${[...settings.suffixes.keys()].join(', ')}).`)
    );
  }

  const sourcePaths = new Map(
    sources.filter(({ isGenerated }) => !isGenerated).map(({ name, path }) => [name, path]),
  );
  const inputs = { files, settings, options, assets, index, root, sourcePaths };
  const layout = layOutSite(inputs);
  const logs: PageLog[] = [];
  const printed = [...index.pages.keys()].map((name, done) => {
    options.onProgress?.({ step: 'Converting', done, total: index.pages.size });
    const conversion = migration.take(name);
    const contents = conversion.print(layout.fieldsOf(name));
    logs.push(conversion.page.log);
    return { name, path: project.outputOf(name), contents, languages: languagesIn(conversion.page.tree) };
  });
  const assembled = assembleSite(inputs, layout, printed);
  const diagnostics = [...files.diagnostics, ...index.diagnostics, ...logs.flatMap((log) => log.diagnostics)];
  return {
    ...assembled,
    diagnostics: applySeverities(diagnostics, options.rules).sort(byPlace),
    converted: countConverted(logs),
  };
}

function withDistinctIds(sources: PageSource[], { files }: Manual): PageSource[] {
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
