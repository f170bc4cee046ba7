import type { Root } from 'mdast';
import { walk } from '../../mdx/index.ts';
import { type Dialect, type Range, rangeOf } from '../input/page.ts';

/** `facts` stands in somebody's entry. `entry` is all that an added one has, so it holds the description too. */
export type RegionKind = 'facts' | 'entry';

export const regionVersion = 1;

export interface Marker extends Range {
  kind: RegionKind | 'end';
  version: number;
}

/** What `--sync` wrote, from its opening marker to its closing one. */
export interface Region extends Range {
  kind: RegionKind;
}

const markerPattern = /(?<!\\)(?:\{\/\*|<!--) *demyst:(facts|entry|end)(?: v(\d+))? *(?:\*\/\}|-->)/g;

export function markerText(kind: Marker['kind'], dialect: Dialect): string {
  const words = kind === 'end' ? 'demyst:end' : `demyst:${kind} v${regionVersion}`;
  return dialect === 'mdx' ? `{/* ${words} */}` : `<!-- ${words} -->`;
}

/** A marker in code is only an example of one. */
export function markersIn(text: string, tree: Root): Marker[] {
  if (!text.includes('demyst:')) return [];
  const code: Range[] = [];
  walk(tree, (node) => void (/^(code|inlineCode)$/.test(node.type) && code.push(rangeOf(node))));
  return [...text.matchAll(markerPattern)]
    .filter(({ index }) => !code.some((range) => holds(range, index)))
    .map(({ 0: all, 1: kind, 2: version = regionVersion, index: start }) => ({
      kind: kind as Marker['kind'],
      version: Number(version),
      start,
      end: start + all.length,
    }));
}

export function regionsOf(markers: Marker[]): Region[] {
  return markers.flatMap(({ kind, start }, index) => {
    const next = markers[index + 1];
    return kind !== 'end' && next?.kind === 'end' ? [{ kind, start, end: next.end }] : [];
  });
}

export function holds({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset < end;
}
