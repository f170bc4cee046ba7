import type { DataNode } from '../input/data-node.ts';
import type { CodeSpan, Span } from '../model.ts';
import { joinSpans } from '../spans.ts';
import type { Subject } from './members.ts';
import type { Resolver } from './resolver.ts';
import { itemsOf, keywordOf, mapValuesOf, partWith, type Shape, shapeOf, tupleOf, typesOf } from './shape.ts';

export interface TypeOptions {
  resolver: Resolver;
  /** The link that stands for these subschemas, if they are described elsewhere. */
  linkTo: (nodes: DataNode[]) => CodeSpan | undefined;
}

/** A type in words, such as "array of `string` or `null`". */
export function typeName({ nodes, alternatives }: Subject, options: TypeOptions): Span[] {
  const own = unionOf(nodes, options, []);
  const union = own.length > 0 ? own : alternatives.flatMap((node) => unionOf([node], options, []));
  if (union.length > 0) return joinSpans(union, ' or ');
  return [nodes.some(({ value }) => value === false) ? 'not allowed' : 'any'];
}

export function remoteLink(url: URL): CodeSpan {
  const name = url.href.split(/[/#]/).findLast(Boolean) ?? url.href;
  return /^https?:$/.test(url.protocol) ? { code: name, url: url.href } : { code: url.href };
}

function unionOf(nodes: DataNode[], options: TypeOptions, open: DataNode[]): Span[][] {
  const { resolver, linkTo } = options;
  if (nodes.some((node) => open.includes(node))) return [];
  for (const node of nodes) resolver.visit(node, open.length);
  const shape = shapeOf(nodes, resolver);
  const nullable = keywordOf(shape, 'nullable') === true ? [[{ code: 'null' }]] : [];
  const link = linkTo(nodes);
  if (link) return [[link], ...nullable];

  const inner = (within: DataNode[]): Span[][] => unionOf(within, options, [...open, ...nodes]);
  const types = typesOf(shape);
  const own = types.map((type) => nameOf(type, shape, inner));
  const chosen = shape.choices.flatMap((choice) => choice.options.flatMap((option) => inner([option])));
  // The alternatives are more exact than `type`, unless it describes the contents as well.
  const describesContents = own.some((name) => name.length > 1) || partWith(shape, 'properties');
  const links = chosen.filter((name) =>
    name.some((span) => typeof span !== 'string' && (span.entry ?? span.url)),
  );
  let union = chosen.length > 0 && !describesContents ? chosen : own;
  if (describesContents && links.length > 0) {
    union = [[...joinSpans(own, ' or '), ', as ', ...joinSpans(links, ' or ')]];
  }
  if (shape.remote.length > 0) {
    union = [joinSpans([...shape.remote.map((url) => [remoteLink(url)]), joinSpans(union, ' or ')], ' and ')];
  }
  return union.length > 0 ? [...union, ...nullable] : [];
}

function nameOf(type: string, shape: Shape, inner: (nodes: DataNode[]) => Span[][]): Span[] {
  const grouped = (union: Span[][]): Span[] => {
    const spans = joinSpans(union, ' or ');
    return spans.includes(' or ') ? ['(', ...spans, ')'] : spans;
  };
  const tuple = type === 'array' ? tupleOf(shape).map((node) => grouped(inner([node]))) : [];
  if (tuple.length > 0) {
    const positions = tuple.flatMap((name, index) => [
      ...(index ? [', '] : []),
      ...(name.length ? name : ['any']),
    ]);
    return ['tuple of (', ...positions, ')'];
  }
  const items = type === 'array' ? grouped(inner(itemsOf(shape))) : [];
  if (items.length > 0) return ['array of ', ...items];
  const values = type === 'object' ? grouped(inner(mapValuesOf(shape))) : [];
  if (values.length === 0) return [{ code: type }];
  return partWith(shape, 'properties')
    ? [{ code: type }, ', with other keys of ', ...values]
    : ['map of ', ...values];
}
