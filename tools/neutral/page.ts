import type { Definition, Root } from 'mdast';
import { walk } from '../mdx/index.ts';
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
