import type { Nodes, Root } from 'mdast';
import { Diagnostic, type DiagnosticDetails, type Place, type RuleId } from '../diagnostics/index.ts';
import { originOf, rememberSource, type Source } from '../mdx/index.ts';
import { PageIds } from '../sphinx/ids.ts';
import type { Outline } from '../sphinx/outline.ts';
import { relativePath } from '../sphinx/paths.ts';
import { type Settings, withFrontMatter } from '../sphinx/settings.ts';
import { type FrontMatter, readFrontMatter } from './front-matter.ts';
import type {} from './nodes.ts';
import type { Project } from './project.ts';

export interface PageSource {
  /** Relative to the docs folder. */
  path: string;
  /** Sphinx's document name: the path without its suffix. */
  name: string;
  text: string;
  /** `mdx` is a page that an earlier run has converted, in whole or in part. */
  format: 'myst' | 'mdx' | 'rst';
}

/** One page on its way from MyST to MDX. */
export class Page {
  readonly project: Project;
  readonly source: PageSource;
  readonly frontMatter: FrontMatter;
  readonly settings: Settings;
  readonly outline: Outline;
  readonly ids = new PageIds();
  readonly diagnostics: Diagnostic[] = [];
  /** How many constructs each codemod converted. */
  readonly converted = new Map<string, number>();
  /** The name under which the page imports each module. */
  readonly imports = new Map<string, string>();
  /** Front matter that the site needs of the page, such as its `slug`. */
  readonly siteFields: Record<string, unknown> = {};
  tree: Root = { type: 'root', children: [] };
  private readonly starts = new WeakMap<Source, Place>();

  constructor(project: Project, source: PageSource) {
    this.project = project;
    this.source = source;
    this.frontMatter = readFrontMatter(source.format === 'rst' ? '' : source.text);
    this.settings = withFrontMatter(project.settings, this.frontMatter.values);
    this.outline = { name: source.name, title: undefined, contents: [], targets: [], fragments: new Map() };
  }

  get isMdx(): boolean {
    return this.source.format === 'mdx';
  }

  get start(): Place {
    return { file: this.project.files.show(this.source.path), line: 1, column: 1 };
  }

  /** Records the text of a freshly parsed tree, and the place where that text starts. */
  adopt(tree: Root, text: string, start: Place, isMdx: boolean): void {
    if (!originOf(tree)) rememberSource(tree, text, isMdx);
    const source = originOf(tree)?.source;
    if (source) this.starts.set(source, start);
  }

  placeOf(node: Nodes): Place {
    const source = originOf(node)?.source;
    const start = source && this.starts.get(source);
    const own = node.position?.start;
    if (node.data?.place || !start || !own) return node.data?.place ?? this.start;
    return {
      file: start.file,
      line: (start.line ?? 1) + own.line - 1,
      column: (start.column ?? 1) + own.column - 1,
    };
  }

  report(ruleId: RuleId, reason: string, at: Nodes | Place, details: DiagnosticDetails = {}): void {
    this.diagnostics.push(
      new Diagnostic(ruleId, reason, { ...('type' in at ? this.placeOf(at) : at), ...details }),
    );
  }

  count(codemod: string): void {
    this.converted.set(codemod, (this.converted.get(codemod) ?? 0) + 1);
  }

  /** How the converted page refers to a file of the converted tree. */
  pathTo(file: string): string {
    return relativePath(this.project.outputOf(this.source.name), file);
  }
}
