import { loaderRequest } from '../../mdx/loader-request.ts';
import type { Assets, BundledAs } from '../../neutral/files.ts';
import type { Address } from '../../neutral/nodes.ts';
import type { Mode, PageSource } from '../../neutral/page.ts';
import { baseName, encodePath, extensionOf, relativePath } from '../../sphinx/paths.ts';

/** Where the converted pages and their files go. */
export interface Layout {
  mode: Mode;
  assets: Assets;
  /** The file that holds a page after the migration. */
  outputOf(name: string): string;
}

/** How one converted page refers to the others, and to files. */
export class PageOutput {
  /** The name under which the page imports each module. */
  readonly imports = new Map<string, string>();
  /** Front matter that the page's contents call for. */
  readonly fields: { toc_max_heading_level?: number } = {};
  private readonly source: PageSource;
  private readonly layout: Layout;

  constructor(source: PageSource, layout: Layout) {
    this.source = source;
    this.layout = layout;
  }

  /** The path from the page to the site's copy of a file. */
  bundle(file: string, as: BundledAs): string {
    return this.pathTo(this.layout.assets.bundle(file, as));
  }

  /** Between pages, the relative link by which Docusaurus finds a place, and checks that it exists. */
  urlOf(to: Address): string {
    if ('url' in to) return to.url;
    if ('served' in to) return `pathname:///${encodePath(to.served)}`;
    if ('file' in to) {
      // Docusaurus bundles a file only if its suffix looks like an asset's.
      const served = /^(?:|\.mdx?|\.html?)$/.test(extensionOf(to.file)) && this.layout.assets.serve(to.file);
      return served ? `pathname://${encodePath(served)}` : encodePath(this.bundle(to.file, 'download'));
    }
    const fragment = to.id ? `#${encodePath(to.id)}` : '';
    if (to.page === this.source.name && to.id) return fragment;
    return encodePath(this.pathTo(this.layout.outputOf(to.page))) + fragment;
  }

  /** The name under which the page imports a file's text: `snippets/map-keys.nf` is `mapKeysNf`. */
  importText(file: string): string {
    const specifier = loaderRequest('raw-loader', this.bundle(file, 'text'));
    const name = this.imports.get(specifier) ?? this.freeName(identifierOf(file));
    this.imports.set(specifier, name);
    return name;
  }

  /** The table of contents goes down to h3, unless the front matter says more. */
  listInContents(depth: number): void {
    if (depth > (this.fields.toc_max_heading_level ?? 3)) this.fields.toc_max_heading_level = depth;
  }

  private freeName(stem: string): string {
    const { format, text: written } = this.source;
    const taken = new Set([...this.imports.values(), 'frontMatter', 'contentTitle']);
    const isTaken = (name: string): boolean =>
      taken.has(name) || (format === 'mdx' && written.includes(`import ${name} `));
    let name = stem;
    for (let count = 2; isTaken(name); count++) name = stem + count;
    return name;
  }

  private pathTo(file: string): string {
    return relativePath(this.layout.outputOf(this.source.name), file);
  }
}

function identifierOf(file: string): string {
  const words =
    baseName(file)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  // Two words are never a reserved word, or a name of MDX's own.
  const parts = [/^[a-z]/.test(words[0] ?? '') ? [] : 'file', words, words.length < 2 ? 'source' : []].flat();
  return parts.map((word, at) => (at ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join('');
}
