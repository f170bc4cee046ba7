import type { Nodes, Parents, PhrasingContent, RootContent } from 'mdast';
import { inlineCode, link, strong } from '../../mdx/build.ts';
import {
  childrenOf,
  type HtmlHooks,
  holdsInlines,
  htmlToJsx,
  isBlock,
  plainText,
  toBlocks,
  toInlines,
  walk,
} from '../../mdx/index.ts';
import { mapTree } from '../trees.ts';

const formatting =
  /^(a|b|strong|i|em|code|tt|kbd|su[bp]|br|p|pre|[uo]l|li|table|thead|tbody|t[rhd]|h[1-6]|div|span)$/;

const hooks: HtmlHooks = {
  element(tag, { href }, children, build) {
    const words = children as PhrasingContent[];
    if (tag === 'br') return [{ type: 'break' }];
    if (tag === 'a') return [link(typeof href === 'string' ? href : '', toInlines(children))];
    if (/^h\d$/.test(tag)) return toBlocks([strong(toInlines(children))]);
    if (children.some(isBlock))
      return /^(p|div|span)$/.test(tag) ? toBlocks(children) : [build(tag, {}, children)];
    if (tag === 'p' || tag === 'div') return toBlocks(children);
    if (tag === 'code' || tag === 'tt') return [inlineCode(plainText(children))];
    return tag === 'span' ? words : [build(tag, {}, children)];
  },
};

/** The tags of text that was HTML. Text that was parsed as such has a position. */
function tagsIn(node: Nodes | undefined): string[] {
  if (node?.type !== 'text' || node.position || !node.value.trimStart().startsWith('<')) return [];
  const tags = [...node.value.matchAll(/<(\/?[^\s/<>]+)[^<>]*>/g)].map(([, name = '']) => name.toLowerCase());
  return tags.every((tag) => formatting.test(tag.replace('/', ''))) ? tags : [];
}

/**
 * Lets plain formatting tags format, without their attributes. They must all be closed, since a description that
 * only speaks of a tag leaves it open. Any other HTML stays text.
 */
export function withFormatting(blocks: RootContent[]): RootContent[] {
  const tags: string[] = [];
  for (const block of blocks) walk(block, (node) => void tags.push(...tagsIn(node)));
  const count = (name: string): number => tags.filter((tag) => tag === name).length;
  const names = new Set(tags.map((tag) => tag.replace('/', '')));
  if (names.size === 0 || [...names].some((name) => name !== 'br' && count(name) !== count(`/${name}`))) {
    return blocks;
  }
  const convert = (siblings: RootContent[], isInline: boolean): RootContent[] => {
    const nodes = siblings.map((node): RootContent => {
      const [sole] = isInline ? [node] : node.type === 'paragraph' && !node.position ? node.children : [];
      return sole?.type === 'text' && tagsIn(sole).length > 0 ? { type: 'html', value: sole.value } : node;
    });
    return nodes.some(({ type }) => type === 'html') ? htmlToJsx(nodes, isInline, hooks) : siblings;
  };
  const converted = mapTree(blocks, (node) => {
    const isHtmlBlock = node.type === 'paragraph' && !node.position && node.children.length === 1;
    if (isHtmlBlock || !('children' in node)) return node;
    const isInline = holdsInlines(node as Parents);
    const children = convert(childrenOf(node), isInline);
    if (children === node.children) return node;
    if (node.type === 'paragraph') return toBlocks(children);
    return {
      ...node,
      children: isInline && children.some(isBlock) ? toInlines(children) : children,
    } as RootContent;
  });
  return convert(converted, false);
}
