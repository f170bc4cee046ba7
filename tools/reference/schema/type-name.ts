import { type DataNode, isRecord } from '../input/data-node.ts';
import type { CodeSpan, Span } from '../model.ts';
import { joinSpans } from '../spans.ts';
import type { Subject } from './members.ts';
import type { Resolver } from './resolver.ts';
import {
  itemsOf,
  keywordOf,
  mapValuesOf,
  partWith,
  type Shape,
  shapeOf,
  subschemas,
  tupleOf,
  typesOf,
} from './shape.ts';

export interface Links {
  resolver: Resolver;
  /** The link that stands for these subschemas, if they are described elsewhere. */
  linkTo: (nodes: DataNode[]) => CodeSpan | undefined;
  /** The shape of these subschemas, apart from those that they extend and that are described elsewhere. */
  withoutBases: (nodes: DataNode[]) => { shape: Shape; bases: CodeSpan[] };
}

/** A type in words, such as "array of `string` or `null`". */
export function typeName({ nodes, alternatives }: Subject, links: Links): Span[] {
  const own = unionOf(nodes, links, []);
  const union = own.length > 0 ? own : alternatives.flatMap((node) => unionOf([node], links, []));
  if (union.length > 0) return joinSpans(union, ' or ');
  return [nodes.some(({ value }) => value === false) ? 'not allowed' : 'any'];
}

export function remoteLink(url: URL): CodeSpan {
  const name = url.href.split(/[/#]/).findLast(Boolean) ?? url.href;
  return /^https?:$/.test(url.protocol) ? { code: name, url: url.href } : { code: url.href };
}

function unionOf(nodes: DataNode[], links: Links, open: DataNode[]): Span[][] {
  const { resolver, linkTo } = links;
  if (nodes.some((node) => open.includes(node))) return [];
  for (const node of nodes) resolver.visit(node, open.length);
  const nullable = keywordOf(shapeOf(nodes, resolver), 'nullable') === true ? [[{ code: 'null' }]] : [];
  const link = linkTo(nodes);
  if (link) return [[link], ...nullable];

  const { shape, bases: local } = links.withoutBases(nodes);
  const inner = (within: DataNode[]): Span[][] => unionOf(within, links, [...open, ...nodes]);
  const types = typesOf(shape);
  const own = types.map((type) => nameOf(type, shape, inner));
  // With no `type` of its own, a value has that of `then` or that of `else`.
  const outcomes = (types.length > 0 ? [] : shape.parts).map((part) =>
    subschemas(part, 'then', 'else').map((node) => inner([node])),
  );
  const either = outcomes.filter((two) => two[0]?.length && two[1]?.length).flat(2);
  const chosen = [
    ...shape.choices.flatMap(({ options }) =>
      options.flatMap((option) =>
        types.length === 0 && allowsAnything(option) ? [['any']] : inner([option]),
      ),
    ),
    ...either,
  ];
  // The alternatives are more exact than `type`, unless it describes the contents as well.
  const describesContents = own.some((name) => name.length > 1) || partWith(shape, 'properties');
  const named = chosen.filter((name) =>
    name.some((span) => typeof span !== 'string' && (span.entry ?? span.url)),
  );
  let union = chosen.length > 0 && !describesContents ? chosen : own;
  if (describesContents && named.length > 0) {
    union = [[...joinSpans(own, ' or '), ', as ', ...joinSpans(named, ' or ')]];
  }
  const bases = [...shape.remote.map(remoteLink), ...local].map((base) => [base]);
  if (bases.length > 0) {
    const all = joinSpans(bases, ' and ');
    union = [union.length > 0 ? [...joinSpans(union, ' or '), ', extending ', ...all] : all];
  }
  return union.length > 0 ? [...union, ...nullable] : [];
}

function allowsAnything({ value }: DataNode): boolean {
  return value === true || (isRecord(value) && Object.keys(value).length === 0);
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
