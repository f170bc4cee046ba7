import type { Code, Heading, Paragraph, Parents, ThematicBreak, Yaml } from 'mdast';
import type { Math as BlockMath } from 'mdast-util-math';
import type { Info, State } from 'mdast-util-to-markdown';
import { escapeLineStarts } from '../escape-text.ts';
import { originOf, sourceOf } from '../origin.ts';
import { printPhrasing } from './phrasing.ts';

export function paragraph(node: Paragraph, parent: Parents | undefined, state: State, info: Info): string {
  const text = escapeLineStarts(printPhrasing(node, state, info, 'paragraph'));
  // `- [ ] text` is a check box.
  return parent?.type === 'listItem' ? text.replace(/^\[[ xX]\]\s/, '\\$&') : text;
}

export function heading(node: Heading, _parent: Parents | undefined, state: State, info: Info): string {
  const text = printPhrasing(node, state, info, 'line');
  const origin = originOf(node);
  const underline = origin && /\n\s*(=+|-+)\s*$/.exec(sourceOf(origin))?.[1];
  if (text && underline?.startsWith(['', '=', '-'][node.depth] ?? '#'))
    return `${escapeLineStarts(text)}\n${underline}`;
  // Hashes at the end would close the heading.
  return `${'#'.repeat(node.depth)} ${text.replace(/(?<=^|\s)#+$/, '\\$&')}`.trimEnd();
}

/** A run of `marker` that is longer than any in `text`. */
export function fenceFor(text: string, marker: string, least: number): string {
  const runs = text.match(new RegExp(`[${marker}]{${least},}`, 'g')) ?? [];
  return runs.reduce(
    (fence, run) => (run.length >= fence.length ? run + marker : fence),
    marker.repeat(least),
  );
}

export function code(node: Code): string {
  const words = [node.lang?.replace(/\s/g, '-') ?? (node.meta ? 'text' : ''), node.meta ?? ''];
  const info = words
    .join(' ')
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\\(?=[^\w\s])|&(?=#?\w+;)/g, '\\$&');
  const origin = originOf(node);
  const usesTildes = info.includes('`') || origin?.source.text[origin.start] === '~';
  const fence = fenceFor(node.value, usesTildes ? '~' : '`', 3);
  const block = [fence + (info.startsWith('~') ? ' ' : '') + info, node.value || [], fence].flat().join('\n');
  // Docusaurus unwraps such a fence before it parses, even inside other code, and runs what it held.
  return block.replace(/(?<=``` *)mdx-code-block$/gm, '$& ');
}

export function math({ value, data }: BlockMath): string {
  const fence = fenceFor(value, '$', 2);
  return `${fence}\n${value}\n${fence}${data?.label ? ` (${data.label})` : ''}`;
}

export function thematicBreak(_node: ThematicBreak, parent: Parents | undefined, state: State): string {
  // First in a file, dashes open front matter. First in an item, they join its bullet.
  return state.indexStack.at(-1) === 0 && parent?.type !== 'blockquote' ? '___' : '---';
}

export function yaml({ value }: Yaml): string {
  return ['---', value || [], '---'].flat().join('\n');
}
