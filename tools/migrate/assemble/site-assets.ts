import { statSync } from 'node:fs';
import { Diagnostic } from '../../diagnostics/index.ts';
import { baseName, hasScheme, resolvePath } from '../../sphinx/paths.ts';
import type { Assets } from '../project.ts';
import { listFiles } from '../read/list-files.ts';
import type { SourceFolder } from '../read/source-folder.ts';
import type { OutputFile } from './plan.ts';

// Under these names, a copy would be taken for a page, or would configure the tools around it.
const hasMeaning =
  /\.mdx?$|(?:^|\/)(?:package\.json|tsconfig\.json|tags\.yml|_category_\.\w+|\.git\w+|\.babelrc|\.browserslistrc)$/i;

/** Collects the files that a migrated site needs a copy of. */
export class SiteAssets implements Assets {
  readonly docs = new Map<string, OutputFile>();
  readonly statics = new Map<string, OutputFile>();
  private readonly source: SourceFolder;
  private readonly placed = new Map<string, string>();

  constructor(source: SourceFolder) {
    this.source = source;
  }

  bundle(path: string, as: 'bytes' | 'text'): string {
    const key = `${as} ${path}`;
    const inside = path.replace(/^(?:\.\.\/)+/, '_assets/').replace(/[!?#%\\]/g, '_');
    const contents = (): Uint8Array =>
      as === 'text' ? Buffer.from(this.source.readText(path)) : this.source.readBytes(path);
    if (!this.placed.has(key))
      this.placed.set(key, place(this.docs, hasMeaning.test(inside) ? `${inside}.txt` : inside, contents()));
    return this.placed.get(key) as string;
  }

  serve(path: string): string {
    return `/${place(this.statics, `_downloads/${path.replace(/^(?:\.\.\/)+/, '')}`, this.source.readBytes(path))}`;
  }

  /** The path under `static/` of a logo or an icon. */
  brand(path: string | undefined): string | undefined {
    if (!path || hasScheme(path)) return path;
    const file = resolvePath('', path);
    return this.orReport(() =>
      place(this.statics, `img/${baseName(file).replace(/[?#%]/g, '_')}`, this.source.readBytes(file)),
    );
  }

  /** Copies an entry of `html_extra_path` to the top of the site, as Sphinx did. */
  copyExtra(path: string): void {
    const start = resolvePath('', path);
    const isFolder =
      statSync(this.source.locate(start), { throwIfNoEntry: false })?.isDirectory() &&
      !this.source.refusal(start);
    for (const file of isFolder ? listFiles(this.source, start, () => false) : [start]) {
      const name = isFolder ? file.slice(start.length).replace(/^\//, '') : baseName(file);
      // The site writes its own `_redirects`.
      this.orReport(() =>
        place(this.statics, name === '_redirects' ? '_redirects.sphinx' : name, this.source.readBytes(file)),
      );
    }
  }

  private orReport(copy: () => string): string | undefined {
    try {
      return copy();
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      const ruleId = error.ruleId === 'file-unreadable' ? 'missing-file' : error.ruleId;
      this.source.diagnostics.push(
        new Diagnostic(ruleId, error.reason, { file: this.source.showSettings() }),
      );
      return undefined;
    }
  }
}

/** Adds a file under the name that it wants, or under a numbered one when another file has that. */
function place(files: Map<string, OutputFile>, wanted: string, contents: Uint8Array): string {
  for (let count = 1; ; count++) {
    const path = count === 1 ? wanted : wanted.replace(/(?:\.[^./]+)?$/, `-${count}$&`);
    const other = files.get(path);
    if (!other) files.set(path, { path, contents });
    if (!other || Buffer.compare(other.contents as Uint8Array, contents) === 0) return path;
  }
}
