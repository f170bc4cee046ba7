import type { Heading, Nodes, PhrasingContent, Resource, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { heading, link, paragraph, strong, text } from '../../mdx/build.ts';
import type { Markdown } from '../model.ts';
import { inlineDefinitions, mapTree } from '../trees.ts';
import { withoutFalseLinks } from './false-links.ts';
import { parseDescription } from './markup.ts';
import { slugOf } from './slugs.ts';
import { codeOf, isWebUrl, oneLine } from './spans.ts';

/**
 * A description as blocks that can stand on any page: it defines no anchor, loads no file, and links only to the
 * web. Inside an entry its headings are bold lines, so that the page's outline stays a list of names.
 */
export function renderProse(markdown: Markdown | undefined, { keepHeadings = false } = {}): RootContent[] {
  if (!markdown?.trim()) return [];
  const parsed = parseDescription(markdown);
  return mapTree(inlineDefinitions(markdown.includes('](') ? withoutFalseLinks(parsed) : parsed), (node) => {
    switch (node.type) {
      case 'link':
        return linked(node, node.children);
      case 'image':
        return isWebUrl(node.url) ? node : linked(node, [text(node.alt ?? '')]);
      case 'footnoteReference':
        return text(`[${node.label}]`);
      case 'footnoteDefinition':
        return [paragraph([text(`[${node.label}]`)]), ...node.children];
      case 'heading':
        return keepHeadings ? node : paragraph([strong(node.children)]);
      default:
        return node;
    }
  });
}

/** A title is plain text, though authors do put code in it. */
export function renderTitle(title: string): PhrasingContent {
  const pieces = oneLine(title)
    .trim()
    .split(/`([^`]+)`/);
  return strong(pieces.flatMap((piece, index) => (piece ? [index % 2 ? codeOf(piece) : text(piece)] : [])));
}

/** A link into the schema's own repository or site would break the build, so its target is only shown. */
function linked({ url, title }: Resource, children: PhrasingContent[]): PhrasingContent[] {
  if (isWebUrl(url)) return [{ ...link(url, children.length > 0 ? children : [text(url)]), title }];
  if (!url || url.startsWith('#') || url === textOf(children)) return children;
  return [...children, text(' ('), codeOf(url), text(')')];
}

/** Puts the headings among some blocks below one of this depth, each with an anchor that the page lacks. */
export function placeHeadings(
  blocks: RootContent[],
  depth: number,
  prefix: string,
  anchors: Set<string>,
): RootContent[] {
  const top = Math.min(...blocks.flatMap((block) => (block.type === 'heading' ? block.depth : [])));
  return blocks.map((block) => {
    if (block.type !== 'heading') return block;
    const level = Math.min(6, block.depth - top + depth + 1) as Heading['depth'];
    if (block.children.at(-1)?.type === 'mdxTextExpression') return heading(level, block.children);
    const slug = slugOf(`${prefix} ${textOf(block)}`) || 'section';
    let anchor = slug;
    for (let count = 2; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
    return heading(level, block.children, anchor);
  });
}

/** The first sentence, as plain text. */
export function summaryOf(markdown: Markdown | undefined): string {
  const first: Nodes | undefined = renderProse(markdown, { keepHeadings: true }).find(
    ({ type }) => type === 'paragraph',
  );
  const plain = textOf(first).replace(/\s+/g, ' ').trim();
  const sentence = /^.*?(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?= |$)/.exec(plain)?.[0] ?? plain;
  return sentence.length > 200 ? `${sentence.slice(0, 200).replace(/\s+\S*$/, '')}…` : sentence;
}
