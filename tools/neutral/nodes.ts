// The nodes that every reader makes and the codemods lower. They say what a thing is, and nothing of how MyST spells it
// or how Docusaurus shows it. Where myst-spec has a name for one, that is its name here.
import type { AlignType, ListItem, Literal, Node, Parent, PhrasingContent, RootContent } from 'mdast';
import type { Place } from '../diagnostics/index.ts';
import type { IndexEntry, Numbered, Section, Toctree } from '../sphinx/outline.ts';
import type { LineSelection } from '../sphinx/select-lines.ts';

/** A node that can carry the author's CSS classes. */
interface Classed {
  classes?: string | undefined;
}

interface Blocks<Type extends string> extends Parent, Classed {
  type: Type;
  children: RootContent[];
}

interface Words<Type extends string> extends Parent, Classed {
  type: Type;
  children: PhrasingContent[];
}

export const admonitionTitles = {
  note: 'Note',
  tip: 'Tip',
  info: 'Info',
  warning: 'Warning',
  danger: 'Danger',
  hint: 'Hint',
  important: 'Important',
  attention: 'Attention',
  caution: 'Caution',
  error: 'Error',
  seealso: 'See also',
} as const;

/** Its first child may be an `admonitionTitle`. */
export interface Admonition extends Blocks<'admonition'> {
  kind: keyof typeof admonitionTitles;
}

export interface VersionNote extends Blocks<'versionNote'> {
  kind: 'added' | 'changed' | 'deprecated' | 'removed';
  version: string;
}

/** Blocks with a `caption` among them. A figure may end in a `legend`. */
export interface Container extends Blocks<'container'> {
  kind: 'figure' | 'table' | 'code-block';
}

/** A table whose cells hold blocks. */
export interface GridTable extends Blocks<'gridTable'> {
  headerRows: number;
  stubColumns?: number | undefined;
  align?: AlignType[] | null | undefined;
  children: GridRow[];
}

export interface GridRow extends Blocks<'gridRow'> {
  children: GridCell[];
}

export interface GridCell extends Blocks<'gridCell'> {
  colSpan?: number | undefined;
  rowSpan?: number | undefined;
}

export interface TabSet extends Blocks<'tabSet'> {
  /** Sets of one group switch together. */
  group?: string | undefined;
  children: TabItem[];
}

export interface TabItem extends Blocks<'tabItem'> {
  label: string;
  group?: string | undefined;
  /** Tabs with one key switch together. By default, the label. */
  key?: string | undefined;
  isSelected?: boolean | undefined;
  startsSet?: boolean | undefined;
}

/** It may open with titles, each an `admonitionTitle`. */
export interface Aside extends Blocks<'aside'> {
  kind: 'topic' | 'sidebar';
}

export interface Columns extends Blocks<'columns'> {
  count: number;
}

/** An ordered list that counts in letters or Roman numerals. */
export interface LetteredList extends Blocks<'letteredList'> {
  /** As CSS names it, such as `lower-alpha`. */
  style: string;
  start?: number | undefined;
  children: ListItem[];
}

/** Its first child is a `summary`. */
export interface Details extends Blocks<'details'> {
  isOpen?: boolean | undefined;
}

export interface Grid extends Blocks<'grid'> {
  columns?: number | undefined;
}

export interface Card extends Blocks<'card'> {
  textAlign?: string | undefined;
}

export interface CardPart extends Blocks<'cardPart'> {
  kind: 'image' | 'header' | 'body' | 'footer';
}

/** A function, class, option or the like. It holds a heading if it has an anchor, its signatures, and its text. */
export interface ObjectDescription extends Blocks<'objectDescription'> {
  /** Such as `method`. */
  kind: string;
}

/** Code that can hold links. Its `strong` is the object's name. */
export interface Signature extends Words<'signature'> {
  language?: string | undefined;
}

/** One of an object's facts, such as its parameters. */
export interface ObjectField extends Blocks<'objectField'> {
  name: string;
}

export interface Button extends Words<'button'> {
  color?: string | undefined;
  isOutline?: boolean | undefined;
  isWide?: boolean | undefined;
  tooltip?: string | undefined;
}

export interface Badge extends Words<'badge'> {
  color?: string | undefined;
  tooltip?: string | undefined;
}

export interface Icon extends Node {
  type: 'icon';
  /** Such as `octicon`, `fas` or `material-regular`. */
  family: string;
  name: string;
  /** As CSS gives it. */
  size?: string | undefined;
}

export interface Abbreviation extends Words<'abbreviation'> {
  title?: string | undefined;
}

/** Text that no reader sees. */
export interface Comment extends Literal {
  type: 'comment';
}

export interface InlineComment extends Literal {
  type: 'inlineComment';
}

/** Where a link leads: to a place in the manual, to a file beside it, or elsewhere. */
export type Address =
  | { page: string; id: string | undefined }
  | { file: string }
  /** A file that the site serves as it is, by its path there. */
  | { served: string }
  | { url: string; isUnchecked?: boolean };

/** A link whose address, and perhaps whose words, are known only once every page has been read. */
export interface CrossReference extends Parent {
  type: 'crossReference';
  /** `label`, `doc`, `term`, `equation`, `numref`, `any`, `download`, `object`, or a user's own. An `anchor` is `page#id`. */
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
  /** Once it is resolved. */
  to?: Address | undefined;
  children: PhrasingContent[];
}

export interface ToctreeNode extends Node {
  type: 'toctree';
  toctree: Toctree;
  /** It shows the page's other toctrees, which `_toc.yml` gives it. */
  showsOthers?: boolean;
}

/** A list of the page's own sections. */
export interface Contents extends Node {
  type: 'contents';
  depth: number;
  /** Only the sections inside the one that holds it. */
  local: boolean;
}

/** What a code block has besides its language and its text. */
export interface Listing {
  /** Plain words and inline code. Any other caption puts the block in a `container`. */
  title?: PhrasingContent[] | undefined;
  /** The number of the first line, if lines are numbered. */
  firstLine?: number | undefined;
  emphasized?: [first: number, last: number][] | undefined;
  /** The file that the text comes from, and the part of it that is shown. */
  file?: { path: string; excerpt?: (LineSelection & { matchLineNumbers?: boolean | undefined }) | undefined };
}

export type PictureLook = Partial<
  Record<'width' | 'height' | 'scale' | 'align' | 'class', string | undefined>
>;

export interface NeutralInlines {
  abbreviation: Abbreviation;
  badge: Badge;
  button: Button;
  /** Inline code in which each `emphasis` is a variable. */
  codeSample: Words<'codeSample'>;
  crossReference: CrossReference;
  guiLabel: Words<'guiLabel'>;
  icon: Icon;
  inlineComment: InlineComment;
  keyboard: Words<'keyboard'>;
  span: Words<'span'>;
  subscript: Words<'subscript'>;
  superscript: Words<'superscript'>;
}

export interface NeutralBlocks {
  admonition: Admonition;
  admonitionTitle: Words<'admonitionTitle'>;
  aside: Aside;
  attribution: Words<'attribution'>;
  caption: Words<'caption'>;
  card: Card;
  cardPart: CardPart;
  centered: Blocks<'centered'>;
  columns: Columns;
  comment: Comment;
  container: Container;
  contents: Contents;
  details: Details;
  div: Blocks<'div'>;
  grid: Grid;
  gridCell: GridCell;
  gridRow: GridRow;
  gridTable: GridTable;
  legend: Blocks<'legend'>;
  letteredList: LetteredList;
  objectDescription: ObjectDescription;
  objectField: ObjectField;
  /** Preformatted text that can hold links and emphasis. */
  parsedLiteral: Words<'parsedLiteral'>;
  /** A quotation that is set apart, such as an epigraph. */
  quotation: Blocks<'quotation'>;
  /** A heading that opens no section. */
  rubric: Words<'rubric'>;
  signature: Signature;
  summary: Words<'summary'>;
  tabItem: TabItem;
  tabSet: TabSet;
  toctree: ToctreeNode;
  versionNote: VersionNote;
}

declare module 'mdast' {
  interface PhrasingContentMap extends NeutralInlines {}
  interface BlockContentMap extends NeutralBlocks {}
  interface RootContentMap extends NeutralInlines, NeutralBlocks {}
  interface Data {
    /** Of a node that a directive or a role made: where that was written. */
    place?: Place | undefined;
    /** Of a target that is no plain label. */
    target?: { kind: string; type?: string | undefined; id?: string | undefined; title?: string | undefined };
    /** Of a heading: the id that links use. Of a target: the anchor that it must become, if any. */
    id?: string | undefined;
    /** Of a heading: the ids that Sphinx gave it, its own first. They win over those that demyst works out. */
    givenIds?: string[] | undefined;
    /** Of a heading: the old anchors that it cannot carry itself. */
    anchors?: string[];
    /** Of a label: it names the page, and so needs no anchor. */
    namesPage?: boolean;
    /** Of a heading: its words, with its HTML tags and the words of its pictures. */
    wordsWithMarkup?: string;
    /** Of a heading: the section that it opens. Of a list of contents: the one that holds it. */
    section?: Section | undefined;
    /** Of a container or an equation that Sphinx counts. */
    numbered?: Numbered;
    /** Of such a node: the number that Sphinx gave it, which wins over the one that demyst counts. */
    givenNumber?: string;
    /** Of a link or a definition that has been resolved. */
    to?: Address | undefined;
    /** Of a paragraph with no position: its author wrote it as one. */
    isProse?: boolean;
    /** What the general index lists it under. */
    indexEntries?: IndexEntry[];
    /** Of a link or a reference: what Sphinx made of it, for when demyst cannot resolve it. */
    bySphinx?: (() => PhrasingContent[] | undefined) | undefined;
    /** Of a code block. */
    listing?: Listing | undefined;
    /** Of a picture: what Markdown cannot say. */
    look?: PictureLook | undefined;
    /** Of a scaled picture: a click shows it at its full size. */
    linksToItself?: boolean;
  }
}
