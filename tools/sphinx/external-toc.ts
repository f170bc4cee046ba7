import type { Toctree, ToctreeEntry } from './outline.ts';
import { isDictionary } from './python-value.ts';

export interface ExternalToc {
  root: string;
  /** The toctrees that belong to each page, by the page's name as the file writes it. */
  toctrees: Map<string, Toctree[]>;
}

type Mapping = Record<string, unknown>;

const mappings = (value: unknown): Mapping[] => (Array.isArray(value) ? value.filter(isDictionary) : []);
const textOf = (value: unknown): string | undefined =>
  value === undefined || value === null ? undefined : String(value);

/** Reads the `_toc.yml` of Jupyter Book or sphinx-external-toc, in any of its formats. Throws when it names no root. */
export function readExternalToc(data: unknown): ExternalToc {
  // Before version 0.11, the file was a list whose first entry is the root.
  const [first, ...rest] = mappings(data);
  const top = isDictionary(data)
    ? data
    : { ...first, [rest.some((entry) => entry.part) ? 'parts' : 'chapters']: rest };
  const root = textOf(top.root ?? top.file);
  if (!root) throw new Error('it names no "root" page');
  const defaults = isDictionary(top.defaults) ? top.defaults : {};
  const toctrees = new Map<string, Toctree[]>();

  function readPage(name: string, page: Mapping): void {
    if (toctrees.has(name)) return;
    const own: Toctree[] = [];
    toctrees.set(name, own);
    const subtrees = mappings(page.parts ?? page.subtrees);
    for (const subtree of subtrees.length > 0
      ? subtrees
      : [{ ...(page.options as Mapping), ...listsOf(page) }]) {
      const entries = mappings(subtree.chapters ?? subtree.sections ?? subtree.entries).flatMap(readEntry);
      const options = { ...defaults, ...subtree };
      if (entries.length === 0) continue;
      own.push({
        kind: 'toctree',
        entries,
        caption: textOf(options.caption ?? options.part),
        hidden: options.hidden !== false,
        glob: true,
        reversed: options.reversed === true,
        titlesOnly: options.titlesonly !== false,
        maxDepth: typeof options.maxdepth === 'number' ? options.maxdepth : undefined,
        numbered: options.numbered === true ? Number.POSITIVE_INFINITY : Number(options.numbered) || 0,
      });
    }
  }

  function readEntry(entry: Mapping): ToctreeEntry[] {
    const file = textOf(entry.file);
    if (file) readPage(file, entry);
    const page = file ?? textOf(entry.glob);
    const target = page ? `/${page}` : textOf(entry.url);
    return target ? [{ target, title: textOf(entry.title) }] : [];
  }

  readPage(root, top);
  return { root, toctrees };
}

function listsOf({ chapters, sections, entries }: Mapping): Mapping {
  return { chapters, sections, entries };
}
