import type { PhrasingContent, RootContent, Table } from 'mdast';
import { frontMatter, inlineCode, text } from '../../../tools/mdx/build.ts';
import { printMdx } from '../../../tools/mdx/index.ts';
import type { OutputFile } from '../../../tools/migrate/assemble/plan.ts';

export interface PageDetails {
  title: string;
  description: string;
  sidebar_position: number;
}

export function page(name: string, details: PageDetails, body: RootContent[]): OutputFile {
  return {
    path: `${name}.mdx`,
    contents: printMdx({ type: 'root', children: [frontMatter({ ...details }), ...body] }),
  };
}

/** A description from the source code, in which backticks mark code and all else is plain text. */
export function prose(description: string): PhrasingContent[] {
  return description
    .split(/`([^`]+)`/)
    .flatMap((part, index) => (part === '' ? [] : index % 2 === 0 ? text(part) : inlineCode(part)));
}

export function codeList(names: readonly string[]): PhrasingContent[] {
  return names.flatMap((name, index) => (index === 0 ? [inlineCode(name)] : [text(', '), inlineCode(name)]));
}

/** A table, or nothing when there are no rows. */
export function table(columns: string[], rows: PhrasingContent[][][]): Table[] {
  const children = [columns.map((column) => [text(column)]), ...rows].map((cells) => ({
    type: 'tableRow' as const,
    children: cells.map((content) => ({ type: 'tableCell' as const, children: content })),
  }));
  return rows.length > 0 ? [{ type: 'table', children }] : [];
}
