import { isUtf8 } from 'node:buffer';
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Nodes, Root } from 'mdast';
import { globSync } from 'tinyglobby';
import { Diagnostic } from '../../diagnostics/index.ts';
import { normalizeText } from '../../io/decode.ts';
import { findFrontMatter } from '../../io/front-matter.ts';
import { realPathOf } from '../../io/paths.ts';
import { describeSystemError } from '../../io/system-error.ts';
import { writeAtomic } from '../../io/write-atomic.ts';
import { parseMyst } from '../../myst/index.ts';
import { parseMdx } from '../overlays/parse-mdx.ts';
import { readInputText, shownPath } from './parse-data.ts';
import { findSiteConfig } from './site.ts';

/** `markdown` stands for MyST and CommonMark, which have no JSX. */
export type Dialect = 'mdx' | 'markdown';

export interface Range {
  start: number;
  end: number;
}

/** New text for a range of a file's `text`. */
export interface Edit extends Range {
  text: string;
}

export function rangeOf({ position }: Nodes): Range {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

/** Somebody's text file. An edit keeps every other byte of it, the byte order mark and line ends too. */
export class TextFile {
  /** With no byte order mark, and `\n` line ends. */
  readonly text: string;

  constructor(
    /** The absolute path. */
    readonly file: string,
    /** As it is stored. */
    readonly contents: string,
    readonly isUtf8 = true,
  ) {
    this.text = normalizeText(contents);
  }

  static read(file: string, diagnostics: Diagnostic[] = []): TextFile {
    const text = readInputText(file, diagnostics);
    const bytes = readFileSync(file);
    const isPlain = isUtf8(bytes) && !bytes.includes(0);
    return new TextFile(path.resolve(file), isPlain ? bytes.toString() : text, isPlain);
  }

  lineAt(offset: number): number {
    return this.text.slice(0, offset).split('\n').length;
  }

  /** Edits at one place go in the order given. */
  edited(edits: Edit[]): TextFile {
    const { contents } = this;
    if (edits.length === 0) return this;
    if (!this.isUtf8) {
      const file = shownPath(this.file);
      const reason = `${file} needs an edit, but it is not UTF-8.`;
      throw new Diagnostic('page-unwritable', reason, { file, remedy: 'Save the file as UTF-8.' });
    }
    const lineEnd = /\r\n?|\n/.exec(contents)?.[0] ?? '\n';
    let [stored, normal] = [/^\uFEFF*/.exec(contents)?.[0].length ?? 0, 0];
    const storedAt = (offset: number): number => {
      for (; normal < offset; normal++) stored += contents.startsWith('\r\n', stored) ? 2 : 1;
      return stored;
    };
    let [result, done] = ['', 0];
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
      if (start < normal)
        throw new Error(`Two edits overlap at ${shownPath(this.file)}:${this.lineAt(start)}.`);
      result += contents.slice(done, storedAt(start)) + text.replaceAll('\n', lineEnd);
      done = storedAt(end);
    }
    return new TextFile(this.file, result + contents.slice(done));
  }

  /** A link stays a link, and the file keeps its permissions. */
  save(): void {
    try {
      const real = realPathOf(this.file);
      const mode = statSync(real, { throwIfNoEntry: false })?.mode;
      writeAtomic(real, this.contents);
      if (mode !== undefined) chmodSync(real, mode);
    } catch (error) {
      const file = shownPath(this.file);
      throw new Diagnostic('page-unwritable', `Cannot write ${file}: ${describeSystemError(error)}.`, {
        file,
      });
    }
  }
}

const fencedOrOlderSyntax =
  /^[ \t>]*(`{3,}|~{3,})[\s\S]*?^[ \t>]*\1|`[^`\n]*`|(<!--[\s\S]*?-->|\{#[^}\n]+\}$)/gm;

/** A hand-written page, which is parsed when its tree is first needed. */
export class Page {
  #tree: Root | undefined;

  constructor(
    readonly source: TextFile,
    readonly dialect: Dialect,
  ) {}

  static read(file: string, diagnostics: Diagnostic[]): Page {
    const source = TextFile.read(file, diagnostics);
    return new Page(source, dialectOf(source));
  }

  get text(): string {
    return this.source.text;
  }

  /** As messages name it. */
  get name(): string {
    return shownPath(this.source.file);
  }

  /** Throws a `Diagnostic` for invalid MDX. */
  get tree(): Root {
    this.#tree ??= this.dialect === 'mdx' ? this.#parseMdx() : parseMyst(this.text);
    return this.#tree;
  }

  sourceOf(node: Nodes): string {
    const { start, end } = rangeOf(node);
    return this.text.slice(start, end);
  }

  /** What a new line needs to be in the same list item or quote as this offset. */
  marginAt(offset: number): string {
    const line = this.text.slice(this.text.slice(0, offset).lastIndexOf('\n') + 1, offset);
    return line.replace(/[^>\t]/g, ' ');
  }

  edited(edits: Edit[]): Page {
    return edits.length > 0 ? new Page(this.source.edited(edits), this.dialect) : this;
  }

  /** Docusaurus may allow HTML comments and `{#id}`, which MDX does not. */
  #parseMdx(): Root {
    const masked = this.text.replace(fencedOrOlderSyntax, (all, _fence, older?: string) =>
      older ? older.replace(/[^\n]/g, ' ') : all,
    );
    return parseMdx(masked, this.name, 'page-invalid');
  }
}

/** Docusaurus reads a `.md` page as MDX, unless the site or the page says otherwise. */
function dialectOf({ file, text }: TextFile): Dialect {
  if (/\.mdx$/i.test(file)) return 'mdx';
  const config = findSiteConfig(path.dirname(file));
  const frontMatter = findFrontMatter(text)?.yaml ?? '';
  const format = /\bformat:\s*['"]?(detect|mdx?)\b/;
  const chosen = config && (format.exec(frontMatter) ?? format.exec(readFileSync(config, 'utf8')))?.[1];
  return config && (chosen ?? 'mdx') === 'mdx' ? 'mdx' : 'markdown';
}

/** The pages in a folder, or the one page. */
export function listPages(target: string, ignore: string[] = []): string[] {
  if (!existsSync(target) || !statSync(target).isDirectory()) return [path.resolve(target)];
  const options = { cwd: target, absolute: true, followSymbolicLinks: false };
  const files = globSync('**/*.{md,mdx}', { ...options, ignore: ['**/node_modules/**', ...ignore] });
  if (files.length > 0) return files.sort();
  const file = shownPath(target);
  throw new Diagnostic('file-unreadable', `${file} has no .md or .mdx pages.`, { file });
}
