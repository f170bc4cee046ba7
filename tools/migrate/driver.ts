import type { Root } from 'mdast';
import type { Drawing } from '../neutral/drawing.ts';
import type { SourceFiles } from '../neutral/files.ts';
import type { Page, PageSource } from '../neutral/page.ts';
import type { Outline } from '../sphinx/outline.ts';
import type { ProjectIndex } from '../sphinx/project-index.ts';
import { applyCodemods, type LowerContext } from './codemods/codemod.ts';
import { allCodemods, chooseCodemods } from './codemods/index.ts';
import type { LowerOptions } from './codemods/options.ts';
import { type IndexOptions, indexPages } from './index/manual.ts';
import type { ConvertOptions } from './options.ts';
import { placeAnchors } from './print/anchors.ts';
import { bundleAssets } from './print/assets.ts';
import { liftFootnotes } from './print/footnotes.ts';
import { writeFrontMatter } from './print/front-matter.ts';
import { addImports } from './print/imports.ts';
import { type Layout, PageOutput } from './print/output.ts';
import { keepParagraphs } from './print/paragraphs.ts';
import { makeSafe } from './print/safety.ts';
import { printMdx } from './print/text.ts';
import type { RecordIndex } from './read/doctree/record-index.ts';
import { builtInSyntax } from './read/myst/syntax/index.ts';
import { type Syntax, Vocabulary } from './read/myst/vocabulary.ts';
import { readPage } from './read/page.ts';
import { describePage } from './resolve/description.ts';
import { detachPage } from './resolve/detach.ts';
import { resolvePage } from './resolve/page.ts';

// The order of a migration, which every entry point follows: read, index, resolve, codemods, print. It uses nothing
// of Node, so it also runs in a browser.

/** A manual's settings and files, and where its pages go. */
export interface Project extends Layout, Pick<IndexOptions, 'settings' | 'toc' | 'keepsTitleAnchors'> {
  options: ConvertOptions;
  files: SourceFiles;
  drawing?: Drawing | undefined;
  record?: RecordIndex | undefined;
  /** In place of the built-in directives and roles. */
  syntax?: readonly Syntax[];
  onRead?: ((done: number, total: number) => void) | undefined;
}

/** Pages that have been read and indexed, each of which can now be converted on its own. */
export class Migration {
  readonly project: Project;
  readonly isChosen: (codemod: string) => boolean;
  readonly index: ProjectIndex;
  readonly root: Outline | undefined;
  /** What references go by. It also knows the labels inside constructs that this run leaves as MyST. */
  readonly wholeIndex: ProjectIndex;
  readonly leavesMyst: boolean;
  private readonly pages: Map<string, Page>;

  /** `parsed` is the tree of a single source that remark has parsed already. */
  constructor(sources: PageSource[], project: Project, parsed?: Root) {
    this.project = project;
    this.isChosen = chooseCodemods(project.options);
    const pages = this.read(sources, this.isChosen, parsed);
    const indexOptions = { ...project, keepSlugs: project.options.keepSlugs };
    const { index, root, generated } = indexPages(pages, indexOptions);
    this.index = index;
    this.root = root;
    this.pages = new Map([...pages, ...generated].map((page) => [page.source.name, page]));
    this.leavesMyst = pages.some(({ log }) => log.leavesMyst);
    const needsWhole = this.leavesMyst && project.mode !== 'fragment';
    this.wholeIndex = needsWhole
      ? indexPages(
          this.read(sources, () => true),
          indexOptions,
        ).index
      : this.index;
  }

  /** Resolves a page, and lets go of it, so that its tree is freed once it is printed. */
  take(name: string): Conversion {
    const page = this.pages.get(name) as Page;
    this.pages.delete(name);
    return new Conversion(page, this);
  }

  private read(sources: PageSource[], reads: (codemod: string) => boolean, parsed?: Root): Page[] {
    const { settings, files, options, syntax = builtInSyntax, record, onRead } = this.project;
    const inputs = { settings, files, record, vocabulary: new Vocabulary(syntax, options, reads) };
    return sources.map((source, done) => {
      onRead?.(done, sources.length);
      return readPage(source, inputs, parsed);
    });
  }
}

/** One resolved page on its way to MDX. */
export class Conversion {
  readonly page: Page;
  private readonly migration: Migration;
  private readonly output: PageOutput;
  private readonly context: LowerContext;
  private readonly description: string | undefined;
  private readonly waiting = new Set(allCodemods);

  constructor(page: Page, migration: Migration) {
    const { project, index, wholeIndex, isChosen } = migration;
    const { mode, files, options } = project;
    this.page = page;
    this.migration = migration;
    if (mode === 'fragment') detachPage(page);
    else
      resolvePage(
        page,
        { mode, files, index: wholeIndex, inventories: options.inventories },
        index,
        isChosen('references'),
      );
    this.description = describePage(page);
    this.output = new PageOutput(page.source, project);
    this.context = {
      options,
      mode,
      isChosen,
      settings: page.settings,
      drawing: project.drawing,
      report: (ruleId, reason, at) => page.log.report(ruleId, reason, at),
      count: (codemod) => page.log.count(codemod),
      urlOf: (address) => this.output.urlOf(address),
      listInContents: (depth) => this.output.listInContents(depth),
      importText: (file) => this.output.importText(file),
    };
  }

  /** Runs the codemods that have not run yet, or those of them that `picks` names. */
  lower(picks: (codemod: string) => boolean = () => true, options: LowerOptions = {}): void {
    const codemods = [...this.waiting].filter(({ name }) => picks(name));
    for (const codemod of codemods) this.waiting.delete(codemod);
    applyCodemods(this.page.tree, codemods, {
      ...this.context,
      options: { ...this.context.options, ...options },
    });
  }

  /** Lowers what is left, and does what every page needs in order to build. `siteFields` go in its front matter. */
  finish(siteFields: Record<string, unknown> = {}): Root {
    const { page, output } = this;
    const { project, index, isChosen, leavesMyst } = this.migration;
    const { mode, files, assets } = project;
    const { ids, title } = index.pages.get(page.source.name) as Outline;
    this.lower();
    keepParagraphs(page.tree);
    liftFootnotes(page.tree);
    if (mode !== 'fragment') {
      bundleAssets(page, { mode, files, assets, output });
      // A heading's automatic id depends on its final words.
      placeAnchors(page, ids, { keepsOldIds: isChosen('references'), keepsTitleLabels: leavesMyst });
      const summary = isChosen('front-matter') ? { title, description: this.description } : undefined;
      writeFrontMatter(page, mode, summary, { ...output.fields, ...siteFields });
    }
    makeSafe(page);
    addImports(page.tree, output.imports);
    return page.tree;
  }

  print(siteFields?: Record<string, unknown>): string {
    return printMdx(this.finish(siteFields));
  }
}
