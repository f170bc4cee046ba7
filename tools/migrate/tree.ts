import { statSync } from 'node:fs';
import { UsageError } from '../diagnostics/index.ts';
import type { ExternalToc } from '../sphinx/external-toc.ts';
import { globPattern, resolvePath } from '../sphinx/paths.ts';
import type { ProjectIndex } from '../sphinx/project-index.ts';
import type { Settings } from '../sphinx/settings.ts';
import { allCodemods } from './codemods/index.ts';
import type { Config } from './config.ts';
import { indexPages, readPage } from './engine.ts';
import { Page, type PageSource } from './page.ts';
import type { Project } from './project.ts';
import { readInventories } from './read/inventories.ts';
import { readSettings, readToc } from './read/settings.ts';
import { SourceFolder } from './read/source-folder.ts';
import { Registry } from './registry.ts';

export interface Progress {
  step: 'Reading' | 'Converting';
  done: number;
  total: number;
}

export interface TreeOptions extends Config {
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** A docs folder whose settings have been read. */
export interface Tree extends Pick<Project, 'settings' | 'options' | 'registry'> {
  files: SourceFolder;
}

export function openTree(folder: string, config: Config): Tree {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${folder}.`);
  if (config.root && !statSync(config.root, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`The root ${config.root} is not a folder.`);
  const files = new SourceFolder(folder, config.root);
  if (files.refusal('')) throw new UsageError(`${folder} is outside the root ${config.root}.`);
  const registry = new Registry(allCodemods, { ...config, inventories: undefined });
  const settings = readSettings(files, config);
  return {
    files,
    settings,
    registry,
    options: { ...config, inventories: readInventories(config.inventories ?? {}, settings) },
  };
}

export interface IndexedPages {
  pages: Page[];
  index: ProjectIndex;
  root: Page | undefined;
}

/** The first pass over every page. */
export function readAndIndex(
  project: Project & Tree,
  sources: PageSource[],
  { onProgress }: TreeOptions,
): IndexedPages {
  const { settings, files } = project;
  const toc = readToc(files, settings);
  const kept = toc && settings.onlyPagesInToc ? sources.filter(listedIn(toc, settings)) : sources;
  const pages = kept.map((source, done) => {
    onProgress?.({ step: 'Reading', done, total: kept.length });
    const page = new Page(project, source);
    readPage(page);
    return page;
  });
  const byName = new Map(pages.map((page) => [page.source.name, page]));
  for (const [path, toctrees] of toc?.toctrees ?? []) {
    const page = byName.get(nameOf(path, settings));
    const { contents } =
      page?.outline.contents.find((part) => part.kind === 'section') ?? page?.outline ?? {};
    for (const toctree of toctrees) {
      for (const entry of toctree.entries) entry.place = { file: files.show(settings.externalToc ?? '') };
      contents?.push(toctree);
      if (!toctree.hidden) page?.tree.children.push({ type: 'pendingToctree', toctree });
    }
  }
  const rootNames = [toc?.root ?? settings.rootDoc ?? [], 'index', 'contents', 'README'].flat();
  const root = rootNames.map((name) => byName.get(nameOf(name, settings))).find(Boolean) ?? pages[0];
  return { pages, root, index: indexPages(pages, project, root?.source.name) };
}

function nameOf(path: string, { suffixes }: Settings): string {
  const suffix = [...suffixes.keys()].find((each) => path.endsWith(each)) ?? '';
  return resolvePath('', path.slice(0, path.length - suffix.length)).normalize('NFC');
}

function listedIn({ root, toctrees }: ExternalToc, settings: Settings): (source: PageSource) => boolean {
  const targets = [...toctrees.values()].flat().flatMap(({ entries }) => entries.map(({ target }) => target));
  const patterns = [root, ...targets].map((target) => globPattern(nameOf(target, settings)));
  return ({ name }) => patterns.some((pattern) => pattern.test(name));
}

/** How many constructs each codemod converted, over some pages. */
export function countConverted(pages: Page[]): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [name, count] of pages.flatMap(({ converted }) => [...converted]))
    totals[name] = (totals[name] ?? 0) + count;
  return totals;
}
