import type { Node, Parent, PhrasingContent } from 'mdast';
import type { Place } from '../diagnostics/index.ts';
import type { Props } from '../mdx/build.ts';
import type { Numbered, Section, Toctree } from '../sphinx/outline.ts';

/** A link whose address, and perhaps whose words, are known only once every page has been read. */
export interface PendingReference extends Parent {
  type: 'pendingReference';
  /** `label`, `doc`, `term`, `equation`, `numref`, `any`, `download`, `object`, or a user's own. */
  kind: string;
  target: string;
  /** Without words of its own, its children are shown only if the target has no title. */
  hasWords: boolean;
  /** The role by which other projects' inventories know the target, such as `py:class`. */
  role?: string | undefined;
  /** The modules, classes or programs in which an object's name may start, nearest first. */
  owners?: string[] | undefined;
  /** Only inventories are searched. */
  external?: boolean | undefined;
  children: PhrasingContent[];
}

export interface PendingToctree extends Node {
  type: 'pendingToctree';
  toctree: Toctree;
  /** It shows the page's other toctrees, which `_toc.yml` gives it. */
  showsOthers?: boolean;
}

/** A list of the page's own sections. */
export interface PendingContents extends Node {
  type: 'pendingContents';
  depth: number;
  /** Only the sections inside the one that holds it. */
  local: boolean;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    pendingReference: PendingReference;
  }
  interface BlockContentMap {
    pendingToctree: PendingToctree;
    pendingContents: PendingContents;
  }
  interface RootContentMap {
    pendingReference: PendingReference;
    pendingToctree: PendingToctree;
    pendingContents: PendingContents;
  }
  interface Data {
    /** Of a node that a directive or a role made: where that was written. */
    place?: Place | undefined;
    /** Of a target that is no plain label. */
    target?: { kind: string; id?: string | undefined; title?: string | undefined };
    /** Of a heading: the id that links use. Of a target: the anchor that it must become, if any. */
    id?: string | undefined;
    /** Of a heading: the old anchors that it cannot carry itself. */
    anchors?: string[];
    /** Of a heading: its words, with its HTML tags and the words of its pictures. */
    wordsWithMarkup?: string;
    /** Of a heading: the section that it opens. Of a list of contents: the one that holds it. */
    section?: Section | undefined;
    /** Of a block: the words of a reference to its label. */
    caption?: string;
    /** Of a block that Sphinx counts, and of the text that shows its number. */
    numbered?: Numbered;
    /** Of a picture: what Markdown cannot say. */
    props?: Props;
    /** Of a scaled picture: a click shows it at its full size. */
    linksToItself?: boolean;
  }
}
