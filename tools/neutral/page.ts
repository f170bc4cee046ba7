import type { Definition, Root } from 'mdast';
import { walk } from '../mdx/index.ts';
import type { ListedObject } from '../sphinx/inventory.ts';
import type { IndexEntry } from '../sphinx/outline.ts';
import type { Settings } from '../sphinx/settings.ts';
import type { FrontMatter } from './front-matter.ts';
import type { PageLog } from './log.ts';

export interface PageSource {
  /** Relative to the docs folder. */
  path: string;
  /** Sphinx's document name: the path without its suffix. */
  name: string;
  text: string;
  /** `mdx` is a page that an earlier run has converted, in whole or in part. */
  format: 'myst' | 'mdx' | 'rst';
  /** Sphinx made the page, as it makes the general index, so no toctree's glob takes it. */
  isGenerated?: boolean;
}

export interface RecordedFacts {
  /** The whole page is from the doctree, so it has the toctrees of `_toc.yml` already. */
  isWhole: boolean;
  /** Its source is gone, and it only stands in for a page of the site. */
  isStandIn?: boolean;
  /** Each leads to the first of its ids that the page has. */
  indexEntries: { ids: string[]; entries: IndexEntry[] }[];
  modules: Pick<ListedObject, 'name' | 'anchor'>[];
  description?: string | undefined;
}

/** What a reader gives. It knows nothing of the other pages, or of the site. */
export interface Page {
  source: PageSource;
  isMdx: boolean;
  frontMatter: FrontMatter;
  /** The manual's, under those of the front matter. */
  settings: Settings;
  tree: Root;
  log: PageLog;
  /** What Sphinx knows of the page, where it was asked. */
  recorded?: RecordedFacts | undefined;
}

/**
 * What the pages become part of: a whole `site`, the folder that they are in, or nothing. A `text` has no other pages
 * or files to go by, and a `fragment` goes on someone else's page.
 */
export type Mode = 'site' | 'in-place' | 'text' | 'fragment';

/** The first definition of each name, which is the one that counts. */
export function definitionsIn(tree: Root): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  walk(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier))
      definitions.set(node.identifier, node);
    return node.type !== 'paragraph';
  });
  return definitions;
}
