import type { PhrasingContent, RootContent, Text } from 'mdast';
import { element, paragraph, text } from '../../mdx/build.ts';
import { plainText } from '../../mdx/index.ts';
import type { Counter, Numbered } from '../../sphinx/outline.ts';
import type { Expansion } from '../expand/expansion.ts';

/** Blocks with a caption, which Sphinx numbers under `numfig`. A figure's legend goes below its caption. */
export function captioned(
  counter: Exclude<Counter, 'equation'>,
  caption: PhrasingContent[],
  blocks: RootContent[],
  context: Expansion,
  legend: RootContent[] = [],
): RootContent[] {
  const numbered: Numbered | undefined = context.settings.numfig ? { kind: 'numbered', counter } : undefined;
  const number: Text[] = numbered ? [{ ...text(''), data: { numbered } }] : [];
  const words = [...number, ...caption];
  const data = { caption: plainText(caption), ...(numbered && { numbered }) };
  if (counter !== 'figure') {
    return [{ ...element('p', { className: 'table-caption' }, words), data }, ...blocks];
  }
  const figcaption = element('figcaption', {}, legend.length > 0 ? [paragraph(words), ...legend] : words);
  return [{ ...element('figure', {}, [...blocks, figcaption]), data }];
}
