import type { Parents, PhrasingContent, RootContent } from 'mdast';
import { text } from '../../../mdx/build.ts';
import { childrenOf, holdsInlines, setChildren, sourceText, walk } from '../../../mdx/index.ts';
import type { MystAttributes } from '../../../myst/index.ts';
import { attribution } from '../../../neutral/build.ts';
import { classNames, withClasses } from '../../../neutral/classes.ts';
import type { Page } from '../../../neutral/page.ts';
import type { Expansion } from '../myst/expansion.ts';
import { codeBlock } from '../myst/syntax/code-block.ts';
import { markTerms } from '../myst/syntax/glossary.ts';

type Attributes = Record<string, string | undefined>;

const listStyles = new Set(['lower-alpha', 'upper-alpha', 'lower-roman', 'upper-roman']);

function read(nodes: MystAttributes[]): Attributes {
  const attributes: Attributes = Object.create(null);
  const source = nodes.map(({ value }) => value).join(' ');
  for (const [, mark, name = '', quoted, bare] of source.matchAll(
    /([.#]?)([\w:.-]+)(?:="((?:[^"\\]|\\.)*)"|=(\S+))?/g,
  )) {
    const [key, value] = mark
      ? [mark === '#' ? 'id' : 'class', name]
      : [name, quoted?.replace(/\\(.)/g, '$1') ?? bare];
    attributes[key] = key === 'class' ? `${attributes.class ?? ''} ${value}`.trim() : value;
  }
  return attributes;
}

function applyToBlock(node: RootContent, attributes: Attributes, context: Expansion): RootContent[] {
  const label = attributes.id ? [context.target('label', attributes.id)] : [];
  const { caption, style, 'lineno-start': start, 'emphasize-lines': emphasized } = attributes;
  let nodes = [node];
  if (node.type === 'code' && (start || emphasized || caption)) {
    nodes = codeBlock(
      {
        value: node.value,
        language: node.lang ?? undefined,
        caption,
        emphasized,
        firstLine: Number(start) || undefined,
      },
      context,
    );
  } else if (node.type === 'blockquote' && attributes.attribution) {
    setChildren(node, [...node.children, attribution(context.parseInline(attributes.attribution))]);
  } else if (node.type === 'definitionList' && /\bglossary\b/.test(attributes.class ?? '')) {
    return [...label, markTerms(node, context)];
  } else if (node.type === 'list' && style && listStyles.has(style)) {
    nodes = [{ type: 'letteredList', style, start: node.start ?? undefined, children: node.children }];
  }
  // A heading inside a `div` would leave the table of contents.
  return [...label, ...(node.type === 'heading' ? nodes : withClasses(nodes, attributes.class))];
}

function applyToBlocks(nodes: RootContent[], context: Expansion): RootContent[] {
  const waiting: MystAttributes[] = [];
  const blocks = nodes.flatMap((node) => {
    if (node.type === 'mystAttributes') waiting.push(node);
    if (node.type === 'mystAttributes') return [];
    const [first] = waiting;
    return first && node.type !== 'mystTarget'
      ? applyToBlock(node, read(waiting.splice(0)), context.at(first))
      : node;
  });
  return [
    ...blocks,
    ...waiting.map((node): RootContent => ({ type: 'paragraph', children: [text(`{${node.value}}`)] })),
  ];
}

/** Takes the `[words]` off the end of some inlines. */
function takeSpan(inlines: PhrasingContent[]): PhrasingContent[] | undefined {
  let depth = 0;
  for (let at = inlines.length - 1; at >= 0; at--) {
    const node = inlines[at];
    for (
      let offset = node?.type === 'text' ? node.value.length - 1 : -1;
      node?.type === 'text' && offset >= 0;
      offset--
    ) {
      depth += { ']': 1, '[': -1 }[node.value.charAt(offset)] ?? 0;
      if (depth > 0) continue;
      const span = [
        text(node.value.slice(offset + 1)),
        ...inlines.splice(at, inlines.length, text(node.value.slice(0, offset))).slice(1),
      ];
      const last = span.pop();
      return last?.type === 'text' ? [...span, text(last.value.slice(0, -1))] : span;
    }
  }
  return undefined;
}

function applyToInlines(nodes: PhrasingContent[], context: Expansion): RootContent[] {
  const result: PhrasingContent[] = [];
  for (const [at, node] of nodes.entries()) {
    if (node.type !== 'mystAttributes') result.push(node);
    if (node.type !== 'mystAttributes' || nodes[at - 1]?.type === 'mystAttributes') continue;
    const end = nodes.findIndex((each, index) => index > at && each.type !== 'mystAttributes');
    const run = nodes.slice(at, end < 0 ? undefined : end) as MystAttributes[];
    const attributes = read(run);
    const owner = result.at(-1);
    const span = owner?.type === 'text' && owner.value.endsWith(']') ? takeSpan(result) : undefined;
    const label = attributes.id ? [context.at(node).target('label', attributes.id) as PhrasingContent] : [];
    const classes = classNames(attributes.class);
    if (span)
      result.push(...label, ...(classes ? [{ type: 'span' as const, classes, children: span }] : span));
    else if (!owner || owner.type === 'text') result.push(text(run.map(sourceText).join('')));
    else result.splice(-1, 1, ...label, decorate(owner, attributes));
  }
  return result;
}

function decorate(owner: PhrasingContent, attributes: Attributes): PhrasingContent {
  if (owner.type === 'image' || owner.type === 'imageReference') {
    const { w, h, a, width = w, height = h, align = a } = attributes;
    return { ...owner, data: { ...owner.data, look: { width, height, align, class: attributes.class } } };
  }
  const classes = classNames(attributes.class?.replace(/\b(?:external|download)\b/g, ''));
  return classes ? { type: 'span', classes, children: [owner] } : owner;
}

/** `{#id .class key=value}` becomes a label, a class, or the option that it names. */
export function applyAttributes(page: Page, context: Expansion): void {
  walk(page.tree, (node) => {
    const children = childrenOf(node);
    if (!children.some(({ type }) => type === 'mystAttributes')) return;
    page.log.count('attributes');
    const parent = node as Parents;
    setChildren(
      parent,
      holdsInlines(parent)
        ? applyToInlines(children as PhrasingContent[], context)
        : applyToBlocks(children, context),
    );
  });
}
