import type { PhrasingContent, RootContent } from 'mdast';
import { element, text } from '../../mdx/build.ts';
import type { Container } from '../../neutral/nodes.ts';
import type { LowerContext } from './codemod.ts';

/** The words of a container's caption, after its number. Docusaurus numbers nothing by itself. */
export function captionWords(
  { data }: Container,
  words: PhrasingContent[],
  { settings }: LowerContext,
): PhrasingContent[] {
  const { counter, number } = data?.numbered ?? {};
  if (!counter || !number) return words;
  return [text(`${String(settings.numfigFormats[counter]).replace('%s', number)} `), ...words];
}

export function captionLine(words: PhrasingContent[]): RootContent {
  return element('p', { className: 'table-caption' }, words);
}

/** A table or a listing, below its caption. */
export function belowCaption(node: Container, context: LowerContext): RootContent[] {
  return node.children.map((child) =>
    child.type === 'caption' ? captionLine(captionWords(node, child.children, context)) : child,
  );
}
