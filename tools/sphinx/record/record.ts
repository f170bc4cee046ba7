import type { ListedObject } from '../inventory.ts';
import type { ConfValues } from '../settings.ts';

export const recordFormat = 1;

/** A node of a resolved doctree. Text is a string. */
export interface DoctreeNode {
  /** The name of its class, such as `bullet_list`. */
  type: string;
  attrs?: Record<string, unknown>;
  children?: (DoctreeNode | string)[];
  /** In the page's own source. */
  line?: number;
  /** Of a figure, a table or a listing, under `numfig`. */
  number?: string;
  /** Which of a MyST page's `uses` made it. */
  uses?: number[];
  /** Of an extension's node: the node of Sphinx's own that it is written as. */
  like?: string;
  /** Of an extension's node: all its HTML, or what stands before and after its children. */
  html?: string | [string, string];
  /** Of an extension's node: why the HTML writer failed on it. */
  failure?: string;
}

/** A construct of a MyST page, as MyST-Parser met it. */
export interface MystUse {
  kind: 'directive' | 'role' | 'link' | 'substitution';
  name: string;
  text: string;
  isInline: boolean;
  /** Every node that it made is marked, so none means that it shows nothing. */
  isExact: boolean;
}

export interface RecordedPage {
  /** From the docs folder. The file may be one that Sphinx generated. */
  path: string;
  /** Of its source and of the project's files that it draws on, by path. */
  digests: Record<string, string>;
  hasDocstrings: boolean;
  tree: DoctreeNode;
  /** Of a MyST page: the text that Sphinx parsed. */
  myst?: string;
  uses?: MystUse[];
}

/** What the project's Sphinx made of a manual. tools/sphinx/python writes it. */
export interface SphinxRecord {
  format: typeof recordFormat;
  sphinx: string;
  /** Of conf.py. */
  digests: Record<string, string>;
  settings: ConfValues;
  tags: string[];
  linkSuffix: string;
  /** False where MyST-Parser lacks the internals that tie nodes to their source. */
  tiesMyst: boolean;
  pages: Record<string, RecordedPage>;
  /** The pages whose source is gone, and which only stand in for those of the site. */
  standIns: string[];
  objects: ListedObject[];
  /** The modules that viewcode shows, and the line of each object that a page links to. */
  modules: Record<string, { code: string; lines: Record<string, number> }>;
  /** In base64, the files that Sphinx generated, by their paths from the docs folder. */
  files: Record<string, string>;
  /** Sphinx's warnings. `page` is the one that it was at. */
  messages: { kind: string; text: string; place: string; page: string }[];
}
