import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** A finished build. Its paths start with a slash, leave out `baseUrl`, and are not percent-encoded. */
export class BuildFolder {
  readonly folder: string;
  readonly baseUrl: string;

  constructor(folder: string, baseUrl: string) {
    this.folder = folder;
    this.baseUrl = baseUrl;
  }

  /** The path of one of Docusaurus's routes, which include `baseUrl`. */
  pathOf(route: string): string {
    return `/${route.slice(this.baseUrl.length)}`;
  }

  locate(name: string): string {
    return path.join(this.folder, name);
  }

  has(name: string): boolean {
    return this.kindOf(name) === 'file';
  }

  /** The file that Docusaurus wrote for a route, with either setting of `trailingSlash`. */
  pageAt(route: string): string | undefined {
    const bare = route.replace(/\/$/, '');
    return [bare, `${bare}/index.html`, `${bare}.html`].find((name) => this.has(name));
  }

  /** The address by which every host serves a route's page: that of a file, and Sphinx's own where there is a copy. */
  fileUrlOf(route: string): string {
    return this.has(`${route}.html`) ? `${route}.html` : (this.pageAt(route) ?? route);
  }

  read(name: string): string {
    return this.has(name) ? readFileSync(this.locate(name), 'utf8') : '';
  }

  /** Like `copy`, it never replaces anything, and never leaves the build. */
  add(name: string, contents: string | Uint8Array): void {
    if (this.makeRoom(name)) writeFileSync(this.locate(name), contents);
  }

  copy(file: string, name: string): void {
    if (this.makeRoom(name)) copyFileSync(file, this.locate(name));
  }

  private makeRoom(name: string): boolean {
    const file = this.locate(name);
    if (!file.startsWith(path.join(this.folder, path.sep)) || this.kindOf(name) !== 'free') return false;
    mkdirSync(path.dirname(file), { recursive: true });
    return true;
  }

  private kindOf(name: string): 'file' | 'free' | 'taken' {
    try {
      return statSync(this.locate(name)).isFile() ? 'file' : 'taken';
    } catch (error) {
      return (error as { code?: string }).code === 'ENOENT' ? 'free' : 'taken';
    }
  }
}
