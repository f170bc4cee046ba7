import type { Html, PhrasingContent, RootContent } from 'mdast';
import { type DefaultTreeAdapterTypes as Dom, parseFragment, html as spec } from 'parse5';
import {
  code,
  comment,
  element,
  inlineComment,
  inlineElement,
  type Props,
  stringLiteral,
  text,
} from '../build.ts';
import { isPhrasing } from '../phrasing.ts';
import { isBlock, toBlocks } from '../tree.ts';
import { toProps } from './attributes.ts';
import { escapePlaceholders } from './placeholders.ts';

export interface HtmlHooks {
  /** May make other nodes of an element. `build` gives the usual ones. */
  element?(
    tag: string,
    props: Props,
    children: RootContent[],
    build: typeof buildElement,
  ): RootContent[] | undefined;
  /** Told of each script, event handler or malformed attribute. `excerpt` is part of its source. Returns the nodes to put before it. */
  inert?(what: string, isBlock: boolean, excerpt: string): RootContent[];
}

const words = (list: string): Set<string> => new Set(list.split(' '));
const blockTags = words(
  'address article aside blockquote caption center col colgroup dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody td tfoot th thead tr ul',
);
// Stands in the HTML for a Markdown sibling. Comments stay where they are put, even inside a table.
const slotMark = '\uFDD0';
const slot = /(?:<!--)?\uFDD0(\d+)\uFDD0(?:-->)?/;

// A label can be a block or an inline, and must stay what it was.
const blockSiblings = new WeakSet<RootContent>();
const standsAlone = (node: RootContent): boolean => isBlock(node) || blockSiblings.has(node);

/**
 * Turns the HTML among some siblings into JSX. They are parsed together, as a browser would,
 * so a tag in one node may be closed in a later one, with Markdown between them.
 */
export function htmlToJsx(siblings: RootContent[], inline: boolean, hooks: HtmlHooks = {}): RootContent[] {
  const pieces = siblings.map((node, at) =>
    node.type === 'html' ? node.value.replaceAll(slotMark, '') : `<!--${slotMark}${at}${slotMark}-->`,
  );
  const source = escapePlaceholders(pieces.join(inline ? '' : '\n'));
  if (!inline) for (const node of siblings) if (!isPhrasing(node)) blockSiblings.add(node);
  const placed = new Set<number>();
  const nodes = convertAll(parseFragment(source, { scriptingEnabled: false }).childNodes, false);
  // A tag or a script with no end takes in the rest of the page.
  const isWhole = siblings.every((node, at) => node.type === 'html' || placed.has(at));
  if (!isWhole || /<[A-Za-z/][^>]*$/.test(source))
    return siblings.map((node) => (node.type === 'html' ? asText(node) : node));
  return inline ? nodes : asBlocks(nodes);

  function asText({ value }: Html): RootContent {
    return inline ? text(value) : code(value, 'html');
  }

  function convertAll(children: Dom.ChildNode[], inPre: boolean): RootContent[] {
    return children.flatMap((child) => {
      if ('tagName' in child) return convertElement(child, inPre);
      if (child.nodeName === '#text')
        return fillSlots(inPre ? child.value : child.value.replace(/[ \t]+/g, ' '), text);
      return child.nodeName === '#comment'
        ? fillSlots(child.data, (value) => ({ ...inlineComment(value), data: { comment: value } }))
        : [];
    });
  }

  function fillSlots(value: string, make: (value: string) => RootContent): RootContent[] {
    return value.split(slot).flatMap((part, at) => {
      if (at % 2 === 0) return part ? make(part) : [];
      placed.add(Number(part));
      return siblings[Number(part)] ?? [];
    });
  }

  function convertElement(node: Dom.Element, inPre: boolean): RootContent[] {
    const tag = node.tagName;
    const [first] = node.childNodes;
    const raw = first && 'value' in first ? first.value : '';
    if (tag === 'script') {
      const attributes = node.attrs.map(({ name, value }) => ` ${name}="${value}"`).join('');
      return [
        ...(hooks.inert?.(
          'A script',
          true,
          raw || node.attrs.find(({ name }) => name === 'src')?.value || '<script',
        ) ?? []),
        code(`<script${attributes}>${raw}</script>`, 'html'),
      ];
    }
    if (tag === 'style' && !slot.test(raw))
      return [inlineElement(tag, {}, [{ type: 'mdxTextExpression', value: stringLiteral(raw) }])];

    const children = convertAll(
      ('content' in node ? (node as Dom.Template).content : node).childNodes,
      inPre || tag === 'pre',
    );
    if (!/^[a-z][A-Za-z\d-]*$/.test(tag) || tag === 'template' || (tag === 'code' && inPre)) return children;
    if (tag === 'pre' && children.every((child) => child.type === 'text')) {
      return [
        code(
          children
            .map(({ value }) => value)
            .join('')
            .replace(/\n$/, ''),
        ),
      ];
    }
    const attributes = node.attrs.map(({ prefix, name, value }) => ({
      name: prefix ? `${prefix}:${name}` : name,
      value,
    }));
    const { props, dropped } = toProps(tag, attributes, node.namespaceURI === spec.NS.SVG);
    const marks = dropped.flatMap(
      ({ name, value }) => hooks.inert?.(`The attribute ${name}="${value}"`, false, value || name) ?? [],
    );
    if (tag === 'textarea' && !slot.test(raw))
      return [...marks, inlineElement(tag, { ...props, defaultValue: raw })];
    const custom =
      node.namespaceURI === spec.NS.HTML ? hooks.element?.(tag, props, children, buildElement) : undefined;
    return [...marks, ...(custom ?? [buildElement(tag, props, children)])];
  }
}

function buildElement(tag: string, props: Props, children: RootContent[]): RootContent {
  // A browser closes `<p>` at the first block inside it, and React would then fail to hydrate.
  if (children.some(standsAlone)) return element(tag === 'p' ? 'div' : tag, props, asBlocks(children));
  if (!blockTags.has(tag)) return inlineElement(tag, props, children as PhrasingContent[]);
  const isEmpty = children.every((child) => child.type === 'text' && !/[^ \t\n]/.test(child.value));
  return element(tag, props, isEmpty ? [] : children);
}

/** As `toBlocks`, and a comment that stands alone gets its lines back. */
function asBlocks(nodes: RootContent[]): RootContent[] {
  return toBlocks(nodes, standsAlone).flatMap((block) => {
    if (block.type !== 'paragraph' || block.position) return block;
    const parts = block.children.filter((child) => child.type !== 'text' || child.value.trim());
    const comments = parts.map((part) =>
      part.type === 'mdxTextExpression' ? part.data?.comment : undefined,
    );
    return comments.every((value) => value !== undefined) && parts.length > 0 ? comments.map(comment) : block;
  });
}

declare module 'mdast-util-mdx-expression' {
  interface MdxTextExpressionData {
    /** The text of an HTML comment, with its line ends. */
    comment?: string;
  }
}
