import type { Mode, Page } from '../../neutral/page.ts';
import type { ExternalToc } from '../../sphinx/external-toc.ts';
import { assignNumbers } from '../../sphinx/numbering.ts';
import type { Outline } from '../../sphinx/outline.ts';
import { documentName } from '../../sphinx/paths.ts';
import { ProjectIndex } from '../../sphinx/project-index.ts';
import type { Settings } from '../../sphinx/settings.ts';
import { generatePages } from './generated-pages.ts';
import { type OutlineOptions, outlinePage } from './outline.ts';

export interface IndexOptions extends OutlineOptions {
  settings: Settings;
  mode: Mode;
  /** A Jupyter Book's `_toc.yml`, and how diagnostics name it. */
  toc?: (ExternalToc & { file: string }) | undefined;
}

export interface IndexedManual {
  index: ProjectIndex;
  root: Outline | undefined;
  /** Sphinx's own pages, which only a site gets. */
  generated: Page[];
}

/** Collects every page's labels, headings and toctrees, and numbers what Sphinx numbers. */
export function indexPages(pages: Page[], options: IndexOptions): IndexedManual {
  const { settings, toc } = options;
  const byName = new Map(
    pages.map((page) => [page.source.name, { page, outline: outlinePage(page, options) }]),
  );
  for (const [path, toctrees] of toc?.toctrees ?? []) {
    const { page, outline } = byName.get(documentName(path, settings)) ?? {};
    if (page?.recorded?.isWhole) continue;
    const { contents } = outline?.contents.find((part) => part.kind === 'section') ?? outline ?? {};
    for (const toctree of toctrees) {
      for (const entry of toctree.entries) entry.place = { file: toc?.file };
      contents?.push(toctree);
      if (!toctree.hidden) page?.tree.children.push({ type: 'toctree', toctree });
    }
  }
  const outlines = [...byName.values()].map(({ outline }) => outline);
  const generated =
    options.mode === 'site' && pages.length > 0 ? generatePages(pages, outlines, settings) : [];
  for (const page of generated) outlines.push(outlinePage(page, {}));
  const rootNames = [toc?.root ?? settings.rootDoc ?? [], 'index', 'contents', 'README'].flat();
  const root =
    rootNames.map((name) => byName.get(documentName(name, settings))?.outline).find(Boolean) ?? outlines[0];
  const index = new ProjectIndex(outlines, settings.suffixes.keys());
  assignNumbers(index, root, settings);
  return { index, root, generated };
}
