import { groupBy } from '../../collections.ts';
import { type DataNode, isRecord } from '../../input/data-node.ts';
import type { Details, Example, Fact, Item, ItemList } from '../../model.ts';
import { soleTarget } from '../../schema/definitions.ts';
import { jsonExample } from '../../schema/examples.ts';
import type { Resolver } from '../../schema/resolver.ts';
import { descriptionOf, shapeOf } from '../../schema/shape.ts';
import { remoteLink } from '../../schema/type-name.ts';
import type { SchemaWalker } from '../../schema/walker.ts';
import { codeList, fact, joinSpans, paragraphs } from '../../spans.ts';

export function list(title: string, items: Item[]): ItemList[] {
  return items.length > 0 ? [{ title, items }] : [];
}

/** The members of an object, without the `x-` extensions that OpenAPI allows among them. */
export function withoutExtensions(members: DataNode[]): DataNode[] {
  return members.filter(({ key }) => !key.startsWith('x-'));
}

export function serverFacts(holder: DataNode): Fact[] {
  return holder.items('servers').flatMap((server) => {
    const description = server.text('description');
    return [
      ...fact('Server', [{ code: server.text('url') ?? '/' }, ...(description ? [` (${description})`] : [])]),
      ...server.members('variables').flatMap(variableFact),
    ];
  });
}

function variableFact(variable: DataNode): Fact[] {
  const [preset, description] = [variable.text('default'), variable.text('description')];
  const notes = [
    preset ? ['by default ', { code: preset }] : [],
    variable.has('enum') ? ['one of ', ...codeList(variable.texts('enum'))] : [],
  ];
  const parts = [[{ code: `{${variable.key}}` }], ...notes];
  return fact('Server variable', [...joinSpans(parts, ', '), ...(description ? [` (${description})`] : [])]);
}

export function seeAlso(holder: DataNode): Fact[] {
  const url = holder.get('externalDocs').text('url');
  return fact('See also', url ? [{ code: url, url }] : []);
}

/** The schema of a parameter, a header or a media type. */
export function schemaOf(holder: DataNode): DataNode {
  return (holder.members('content')[0] ?? holder).get('schema');
}

export function givenExamples(holder: DataNode, resolver: Resolver): { title?: string; value: unknown }[] {
  if (holder.has('example')) return [{ value: holder.raw('example') }];
  if (!isRecord(holder.raw('examples'))) return [];
  return holder.members('examples').flatMap((reference) => {
    const example = resolver.follow(reference);
    if (example instanceof URL || !example.has('value')) return [];
    return [{ title: example.text('summary') ?? reference.key, value: example.raw('value') }];
  });
}

/** A parameter, a header, or a body in one media type. */
export function valueDetails(holder: DataNode, walker: SchemaWalker): Details {
  const schema = schemaOf(holder);
  const details = schema.exists ? walker.details([schema]) : {};
  const isLinked = soleTarget([schema], walker.resolver) !== undefined;
  const given = givenExamples(holder, walker.resolver).map(
    ({ title, value }): Example => ({
      title,
      ...(typeof value === 'string' ? { language: 'text', code: value } : jsonExample(value)),
    }),
  );
  // What a linked schema says of itself is one click away.
  const inline = isLinked
    ? descriptionOf(shapeOf([schema], walker.resolver, () => true))
    : details.description;
  const explodes = holder.raw('explode');
  return {
    ...details,
    title: undefined,
    required: holder.flag('required') ?? (holder.raw('in') === 'path' || undefined),
    deprecated: holder.flag('deprecated') ?? details.deprecated,
    description: paragraphs(holder.text('description'), inline),
    facts: [
      ...(details.facts ?? []),
      ...fact('Style', holder.text('style')),
      ...fact('Explode', typeof explodes === 'boolean' ? String(explodes) : undefined),
    ],
    lists: [...(details.lists ?? []), ...list('Properties', walker.properties([schema]))],
    examples: given.length > 0 ? given : details.examples,
  };
}

/** Describes what a `$ref` leads to, or links to it when it is remote. */
export function followed(
  name: string,
  reference: DataNode,
  resolver: Resolver,
  describe: (target: DataNode) => Details,
): Item {
  const target = resolver.follow(reference);
  if (target instanceof URL) return { name, type: [remoteLink(target)] };
  const details = describe(target.object());
  return {
    name,
    ...details,
    description: (target !== reference && reference.text('description')) || details.description,
  };
}

/** A request body or a reply. Media types that share a schema are described once. */
export function messageDetails(message: DataNode, walker: SchemaWalker): Details {
  const same = groupBy(message.members('content'), (media) => JSON.stringify(media.raw('schema')));
  const bodies = [...same.values()].flatMap((medias) => {
    const types = medias.map(({ key }) => key);
    const shown = medias.find((media) => media.has('example') || media.has('examples')) ?? medias[0];
    return shown ? [{ types, details: valueDetails(shown, walker) }] : [];
  });
  const headers = message
    .members('headers')
    .map((header) => followed(header.key, header, walker.resolver, (target) => valueDetails(target, walker)));
  const links = message.members('links').map((link) =>
    followed(link.key, link, walker.resolver, (target) => ({
      description: target.text('description'),
      facts: fact('Operation', target.text('operationId') ?? target.text('operationRef')),
    })),
  );
  const sole = bodies.length === 1 ? bodies[0] : undefined;
  const several = sole ? [] : bodies.map(({ types, details }) => ({ name: types.join(', '), ...details }));
  return {
    ...sole?.details,
    required: message.flag('required'),
    description: paragraphs(message.text('description'), sole?.details.description),
    type: joinSpans([sole?.details.type ?? [], codeList(sole?.types ?? [], ' or ')], ' in '),
    lists: [
      ...(sole?.details.lists ?? []),
      ...list('Media types', several),
      ...list('Headers', headers),
      ...list('Links', links),
    ],
  };
}
