// sphinx-design and sphinx-togglebutton, whose HTML needs their own styles.
import type { PhrasingContent, RootContent } from 'mdast';
import { paragraph, strong, text } from '../../../mdx/build.ts';
import type { CardPart } from '../../../neutral/nodes.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { linkAround } from './inlines.ts';
import { classesOf, elementsOf, findNode, hasClass, textOf, without } from './node.ts';
import { asBlocks, type Handler, type Handlers } from './reader.ts';

const cardParts: Record<string, CardPart['kind']> = {
  'sd-card-header': 'header',
  'sd-card-body': 'body',
  'sd-card-footer': 'footer',
};

const findClass = (node: DoctreeNode, name: string): DoctreeNode | undefined =>
  findNode(node, (each) => hasClass(each, name));

/** A link that covers the whole card has hidden words. The card's title takes it, where that is free. */
function withLinkedTitle(node: DoctreeNode): DoctreeNode {
  const cover = elementsOf(node).at(-1);
  const link = cover?.type !== 'container' && cover && findClass(cover, 'sd-hide-link-text');
  const body = elementsOf(node).find((part) => hasClass(part, 'sd-card-body'));
  const title = body && elementsOf(body).find((part) => hasClass(part, 'sd-card-title'));
  if (!link || !title || findNode(title, ({ type }) => /reference$/.test(type))) return node;
  const linked = { ...title, children: [{ ...link, children: title.children ?? [] }] };
  const swap = (parent: DoctreeNode, from: DoctreeNode, to: DoctreeNode): DoctreeNode => ({
    ...parent,
    children: (parent.children ?? []).map((child) => (child === from ? to : child)),
  });
  return swap(without(node, cover), body, swap(body, title, linked));
}

const card: Handler = (node, reader) => {
  const children = elementsOf(withLinkedTitle(node)).flatMap((part): RootContent[] => {
    const [kind] = classesOf(part).flatMap(
      (name) => (Object.hasOwn(cardParts, name) && cardParts[name]) || [],
    );
    const blocks = kind ? reader.blocks(part) : asBlocks(reader.read(part));
    return blocks.length > 0
      ? [{ type: 'cardPart', kind: kind ?? (part.type === 'image' ? 'image' : 'footer'), children: blocks }]
      : [];
  });
  const textAlign = /\bsd-text-(left|right|center|justify)\b/.exec(classesOf(node).join(' '))?.[1];
  return { type: 'card', textAlign, children };
};

const design: Handler = (node, reader) => {
  const classes = classesOf(node).join(' ');
  if (hasClass(node, 'sd-card')) return card(node, reader);
  if (hasClass(node, 'sd-card-title')) return paragraph([strong(reader.inlines(node))]);
  if (hasClass(node, 'sd-row') || hasClass(node, 'sd-cards-carousel')) {
    const columns =
      Number([...classes.matchAll(/sd-(?:row|card)-cols-(?:\w+-)?(\d+)/g)].at(-1)?.[1]) || undefined;
    return { type: 'grid', columns, children: reader.blocks(node) };
  }
  if (hasClass(node, 'toggle'))
    return details(undefined, reader.blocks(node), hasClass(node, 'toggle-shown'));
  if (!/(?:^| )sd-/.test(classes)) return undefined;
  const blocks = reader.blocks(node);
  return hasClass(node, 'sd-col') && blocks.length > 1 ? { type: 'div', children: blocks } : blocks;
};

export function details(
  title: PhrasingContent[] | undefined,
  body: RootContent[],
  isOpen: boolean,
): RootContent {
  return {
    type: 'details',
    isOpen,
    children: [{ type: 'summary', children: title?.length ? title : [text('Details')] }, ...body],
  };
}

/** Its classes would name styles that the site lacks. */
function withoutDesign(node: DoctreeNode): DoctreeNode {
  return {
    ...node,
    attrs: { ...node.attrs, ids: [], classes: classesOf(node).filter((name) => !name.startsWith('sd-')) },
  };
}

const designed: Handler = (node, reader) => {
  const classes = classesOf(node).join(' ');
  if (!/(?:^| )sd-/.test(classes)) return undefined;
  // The chevron of a dropdown.
  if (hasClass(node, 'sd-summary-state-marker')) return [];
  const color = /sd-(?:btn-outline|btn|bg|outline)-(\w+)/.exec(classes)?.[1];
  const type = hasClass(node, 'sd-badge') ? 'badge' : hasClass(node, 'sd-btn') ? 'button' : undefined;
  if (!type) return reader.read(withoutDesign(node));
  const look = type === 'button' && /sd-btn-outline-/.test(classes) ? { isOutline: true } : {};
  return linkAround(node, [{ type, color, ...look, children: reader.inlines(node) }], reader);
};

/** The extension's styles gave an icon the colour of its text. */
const icon: Handler = (node) => {
  const [opening, name] =
    /^<svg [^>]*class="sd-(?:octicon|material-icon) sd-(?:octicon|material-icon)-([\w-]+)[^>]*>/.exec(
      textOf(node),
    ) ?? [];
  if (!opening) return undefined;
  // The dots of a dropdown with no title.
  if (opening.includes('no-title')) return [];
  const box = /viewBox="[^"]*"/.exec(opening)?.[0] ?? '';
  const height = /height="[^"]*"/.exec(opening)?.[0] ?? '';
  const own = `<svg class="icon" ${box} ${height} fill="currentColor" role="img" aria-label="${name}">`;
  const hasGap = classesOf(node).length > 0;
  return [{ type: 'html', value: own + textOf(node).slice(opening.length) }, text(hasGap ? ' ' : '')];
};

export const designHandlers: Handlers = {
  container: design,
  paragraph: designed,
  inline: designed,
  reference: designed,
  image: designed,
  raw: icon,
  dropdown_main(node, reader) {
    const [title] = elementsOf(node, 'dropdown_title');
    return details(reader.inlines(title), reader.blocks(without(node, title)), Boolean(node.attrs?.opened));
  },
  fontawesome(node) {
    const [family = 'fa', name = ''] = classesOf(node);
    return { type: 'icon', family, name: name.replace(/^fa-/, '') };
  },
};
