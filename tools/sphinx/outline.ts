import type { Place } from '../diagnostics/index.ts';

/** What one page offers to the others. */
export interface Outline {
  /** Sphinx's document name: the path without its suffix. */
  name: string;
  /** Sphinx made the page, as it makes the general index, so it has no source. */
  isGenerated?: boolean | undefined;
  title: string | undefined;
  contents: Part[];
  targets: Target[];
  /** Each fragment by which a Markdown link can name a place on the page. */
  fragments: Map<string, Target>;
  /** The place that each of Sphinx's ids stood for, whose own id may be another or none. */
  oldIds: Map<string, Target>;
  /** It only stands in for a page of the site, which has whatever anchor is asked for. */
  isStandIn?: boolean | undefined;
  /** Every id that the page has, so that no new one repeats it. */
  ids: Set<string>;
}

export type Part = Section | Toctree | Numbered;

export interface Section {
  kind: 'section';
  title: string;
  /** None for the page's title, where a browser lands anyway. */
  id: string | undefined;
  contents: Part[];
  /** Such as `[2, 1]`, under a numbered toctree. */
  number?: number[] | undefined;
}

export type Counter = 'figure' | 'table' | 'code-block' | 'equation';

/** A figure, table, listing or equation, which Sphinx counts in reading order. */
export interface Numbered {
  kind: 'numbered';
  counter: Counter;
  number?: string | undefined;
}

/** A place that a reference can name. */
export interface Target {
  /** `label`, `term`, `equation`, or a kind of a user's own. */
  kind: string;
  /** Of an object: its domain and type, such as `py:function`. */
  type?: string | undefined;
  name: string;
  page: string;
  id: string | undefined;
  title?: string | undefined;
  part?: Section | Numbered | undefined;
  /** Made by `autosectionlabel`, so a duplicate is no one's mistake. */
  automatic?: boolean | undefined;
  /** What the general index lists it under. */
  indexEntries?: IndexEntry[] | undefined;
  place?: Place | undefined;
}

/** A line of the general index, or one below such a line. */
export interface IndexEntry {
  term: string;
  subterm?: string | undefined;
  /** It only points to another entry, which `subterm` names. */
  isPointer?: boolean;
}

export interface ToctreeEntry {
  /** As written: a page, a glob, a URL or `self`. */
  target: string;
  title?: string | undefined;
  place?: Place | undefined;
}

export interface Toctree {
  kind: 'toctree';
  entries: ToctreeEntry[];
  caption?: string | undefined;
  hidden?: boolean | undefined;
  includeHidden?: boolean | undefined;
  glob?: boolean | undefined;
  reversed?: boolean | undefined;
  titlesOnly?: boolean | undefined;
  maxDepth?: number | undefined;
  /** How many levels of sections get numbers. */
  numbered?: number | undefined;
}

/** Splits `Title <target>`, as toctrees and roles write it. */
export function splitTitle(text: string): { title: string | undefined; target: string } {
  const at = text.endsWith('>') ? text.search(/(?<=\S\s*)(?<!\\)<[^<]*$/) : -1;
  if (at < 0) return { title: undefined, target: text };
  return {
    title: text
      .slice(0, at)
      .trim()
      .replace(/\\(?=[<>])/g, ''),
    target: text.slice(at + 1, -1).trim(),
  };
}

export function toctreesOf(parts: Part[]): Toctree[] {
  return parts.flatMap((part) =>
    part.kind === 'toctree' ? part : part.kind === 'section' ? toctreesOf(part.contents) : [],
  );
}

export function numberedTitle(title: string, section: Section | undefined): string {
  return section?.number ? `${section.number.join('.')}. ${title}` : title;
}
