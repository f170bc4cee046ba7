/** What a block stands in. */
export interface Surroundings {
  /** A tab label, caption or footnote, which each generator places in its own way. */
  floats: boolean;
  /** An admonition or another box. */
  boxed: boolean;
  /** An admonition that warns, as opposed to a note or a tip. */
  warns: boolean;
  /** Any element that a directive may have made. */
  wrapped: boolean;
  hidden: boolean;
  /** The label of its tab. */
  tab: string | undefined;
}

/** What a block tells the reader besides its words. */
export interface Mark {
  kind:
    | 'number'
    | 'task'
    | 'struck'
    | 'sub'
    | 'sup'
    | 'abbreviation'
    | 'maths'
    | 'code'
    | 'footnote'
    | 'unlinked';
  value: string;
}

/** One thing that a reader sees. Pages are compared as sequences of these. */
export interface Block extends Surroundings {
  kind: 'text' | 'heading' | 'code' | 'row' | 'picture' | 'diagram';
  /** A row's cells are joined by `cellDivider`. A picture has its address here, and a diagram its source. */
  text: string;
  /** What must be equal in the other page. */
  key: string;
  /** The number that Sphinx put before a heading or a caption. The new page may show it or not. */
  number?: string | undefined;
  marks?: Mark[] | undefined;
  /** An image's file on disk, or its data: URL. */
  source?: string | undefined;
  /** An image's alternative text, if an author wrote one. */
  alt?: string | undefined;
}

export interface Link {
  href: string;
  text: string;
  /** The index of the block in which it starts. */
  at: number;
}

export interface Anchor {
  at: number;
  /** Numbered by the generator, such as for a footnote, so that nobody can rely on it. */
  generated: boolean;
}

export interface Content {
  blocks: Block[];
  links: Link[];
  anchors: Map<string, Anchor>;
  /** The address of "Edit this page". */
  editLink?: string | undefined;
}

export const cellDivider = ' │ ';
