import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { Diagnostic } from '../../diagnostics/index.ts';
import type { Assets } from '../../neutral/files.ts';
import { baseName, globPattern, hasScheme, resolvePath } from '../../sphinx/paths.ts';
import { listFiles } from '../read/list-files.ts';
import type { SourceFolder } from '../read/source-folder.ts';
import type { OutputFile } from './plan.ts';

// Under these names, a copy would be taken for a page, or would configure the tools around it.
const hasMeaning =
  /\.mdx?$|(?:^|\/)(?:package\.json|tsconfig\.json|tags\.yml|_category_\.\w+|\.git\w+|\.babelrc|\.browserslistrc)$/i;

const isPicture = /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svgz?|tiff?|webp|mp4|webm|ogv)$/i;

/** Collects the files that a migrated site needs a copy of. */
export class SiteAssets implements Assets {
  readonly docs = new Map<string, OutputFile>();
  readonly statics = new Map<string, OutputFile>();
  /** By the path at which Sphinx served it, each file's place in `docs` or, after a slash, in `statics`. */
  readonly oldPaths = new Map<string, string>();
  /** The lines of a `_redirects` among the extra files. */
  readonly rules: string[] = [];
  private readonly pictures = new Set<string>();
  private readonly source: SourceFolder;
  private readonly placed = new Map<string, string>();

  constructor(source: SourceFolder) {
    this.source = source;
  }

  bundle(path: string, as: 'bytes' | 'text' | 'download'): string {
    const placed = this.copy(path, as === 'text' ? 'text' : 'bytes');
    if (as === 'bytes' && isPicture.test(path)) this.notePicture(path, placed);
    else if (as !== 'text') this.noteDownload(path, placed);
    return placed;
  }

  private copy(path: string, as: 'bytes' | 'text'): string {
    const key = `${as} ${path}`;
    const inside = path.replace(/^(?:\.\.\/)+/, '_assets/').replace(/[!?#%\\]/g, '_');
    const contents = (): Uint8Array =>
      as === 'text' ? Buffer.from(this.source.readText(path)) : this.source.readBytes(path);
    if (!this.placed.has(key))
      this.placed.set(key, place(this.docs, hasMeaning.test(inside) ? `${inside}.txt` : inside, contents()));
    return this.placed.get(key) as string;
  }

  serve(path: string): string {
    const url = `/${place(this.statics, `_downloads/${path.replace(/^(?:\.\.\/)+/, '')}`, this.source.readBytes(path))}`;
    this.noteDownload(path, url);
    return url;
  }

  /** The path under `static/` of a logo or an icon. */
  brand(path: string | undefined): string | undefined {
    if (!path || hasScheme(path)) return path;
    const file = resolvePath('', path);
    return this.orReport(() => {
      const placed = place(
        this.statics,
        `img/${baseName(file).replace(/[?#%]/g, '_')}`,
        this.source.readBytes(file),
      );
      this.oldPaths.set(`_static/${baseName(file)}`, `/${placed}`);
      return placed;
    });
  }

  /** Keeps an entry of `html_static_path` beside the pages, which may show its pictures too. */
  copyStatic(path: string, excludes: string[]): void {
    // Sphinx only warns of a missing folder, and git does not keep an empty one.
    if (!statSync(this.source.locate(resolvePath('', path)), { throwIfNoEntry: false })) return;
    this.forEachFile(path, [...excludes, '.*', '**/.*'], (file, name) => {
      this.oldPaths.set(`_static/${name}`, this.copy(file, 'bytes'));
    });
  }

  /** Copies an entry of `html_extra_path` to the top of the site, as Sphinx did. */
  copyExtra(path: string, excludes: string[]): void {
    this.forEachFile(path, excludes, (file, name) => {
      if (name === '_redirects')
        return void this.rules.push(...this.source.readText(file).trimEnd().split('\n'));
      const placed = place(this.statics, name, this.source.readBytes(file));
      // These are for the host, and not for readers.
      if (!/^(?:_headers|CNAME|\.nojekyll|\.htaccess)$/.test(name)) this.oldPaths.set(name, `/${placed}`);
    });
  }

  /** Visits a file, or those in a folder, with the name that Sphinx gave its copy. */
  private forEachFile(path: string, excludes: string[], visit: (file: string, name: string) => void): void {
    const start = resolvePath('', path);
    const isFolder =
      statSync(this.source.locate(start), { throwIfNoEntry: false })?.isDirectory() &&
      !this.source.refusal(start);
    const nameOf = (file: string): string =>
      isFolder ? file.slice(start.length).replace(/^\//, '') : baseName(file);
    const patterns = excludes.map(globPattern);
    const isExcluded = (file: string): boolean => patterns.some((pattern) => pattern.test(nameOf(file)));
    for (const file of isFolder ? listFiles(this.source, start, isExcluded) : [start])
      this.orReport(() => visit(file, nameOf(file)));
  }

  /** Sphinx puts all pictures in one folder, and numbers those whose name is taken. */
  private notePicture(path: string, placed: string): void {
    if (this.pictures.has(path)) return;
    this.pictures.add(path);
    let name = `_images/${baseName(path)}`;
    for (let count = 1; this.oldPaths.has(name); count++)
      name = `_images/${baseName(path).replace(/\.[^.]+$/, `${count}$&`)}`;
    this.oldPaths.set(name, placed);
  }

  private noteDownload(path: string, placed: string): void {
    this.oldPaths.set(`_downloads/${createHash('md5').update(path).digest('hex')}/${baseName(path)}`, placed);
  }

  private orReport<Result>(copy: () => Result): Result | undefined {
    try {
      return copy();
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      // A manual is whole without these files, so only a path out of the root is an error.
      const ruleId = error.ruleId === 'outside-root' ? error.ruleId : 'missing-file';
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
