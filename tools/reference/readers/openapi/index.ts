import { groupBy } from '../../collections.ts';
import type { ReadContext } from '../../input/context.ts';
import type { DataNode } from '../../input/data-node.ts';
import type { Details, Entry, Group, Reference } from '../../model.ts';
import { fileStem } from '../../schema/definitions.ts';
import { Resolver } from '../../schema/resolver.ts';
import { remoteLink } from '../../schema/type-name.ts';
import { SchemaWalker } from '../../schema/walker.ts';
import { codeList, fact, paragraphs } from '../../spans.ts';
import { operationEntry, operationsIn } from './operation.ts';
import { followed, list, seeAlso, serverFacts, withoutExtensions } from './payloads.ts';
import { fromSwagger } from './swagger.ts';

export function isOpenApi(document: DataNode): boolean {
  return document.has('openapi') || document.has('swagger');
}

export function readOpenApi(written: DataNode, context: ReadContext): Reference {
  const declared = written.get(written.has('openapi') ? 'openapi' : 'swagger');
  if (!/^[23](\.|$)/.test(String(declared.value))) {
    const remedy = 'Convert the document to Swagger 2.0, or to OpenAPI 3.0 or 3.1.';
    throw declared.problem('schema-unknown-format', `version ${declared.value} is not supported.`, remedy);
  }
  const resolver = new Resolver(written, context);
  const document = String(declared.value).startsWith('2') ? fromSwagger(written, resolver) : written;
  const walker = new SchemaWalker(resolver, { refs: 'link' });
  /** Some authors keep a whole section in a file of its own. */
  const section = (...keys: string[]): DataNode =>
    keys.reduce((node, key) => {
      const target = resolver.follow(node.get(key));
      return target instanceof URL ? node.get(key) : target;
    }, document);

  const schemes = section('components', 'securitySchemes').members();
  for (const { key } of schemes) walker.definitions.reserve(key);
  for (const schema of section('components', 'schemas').members()) {
    // `Pet: {$ref: pet.yaml}` names the schema in that file, and is no second one.
    const target = resolver.target(schema);
    const isElsewhere = target && !(target instanceof URL) && target.root !== schema.root;
    walker.definitions.add(isElsewhere ? target : schema, schema.key);
  }

  const info = section('info');
  const groups: Group[] = [
    {
      title: 'Authentication',
      entries: schemes.map((scheme) => ({
        ...followed(scheme.key, scheme, resolver, schemeDetails),
        kind: 'security-scheme',
        locate: () => scheme.locate(),
      })),
    },
    ...operationGroups(section('paths'), section('tags').items(), document, walker),
    {
      title: 'Webhooks',
      entries: operationsIn(section('webhooks'), walker).map((one) =>
        operationEntry(one, 'webhook', document, walker),
      ),
    },
    { title: 'Schemas', entries: walker.definitionEntries() },
  ];
  return {
    title: info.text('title') ?? fileStem(document),
    format: 'openapi',
    version: info.text('version'),
    description: paragraphs(info.text('summary'), proseOf(info)),
    facts: [...fact('Version', info.text('version')), ...serverFacts(document), ...seeAlso(document)],
    groups: groups.filter(({ entries, description }) => entries.length > 0 || description),
  };
}

/** Redoc lets a description be a `$ref` to a Markdown file, which OpenAPI does not. */
function proseOf(node: DataNode): string | undefined {
  return node.get('description').has('$ref') ? undefined : node.text('description');
}

/** One group for each tag, in the order in which the document declares them. */
function operationGroups(
  paths: DataNode,
  tags: DataNode[],
  document: DataNode,
  walker: SchemaWalker,
): Group[] {
  const operations = operationsIn(paths, walker);
  const tagged = groupBy(operations, ({ node }) => node.texts('tags')[0] ?? '');
  const declared = new Map(tags.map((tag) => [tag.requiredText('name'), tag]));
  const remote = withoutExtensions(paths.members()).flatMap((path): Entry[] => {
    const target = walker.resolver.follow(path);
    return target instanceof URL
      ? [{ name: path.key, kind: 'operation', facts: fact('Defined in', [remoteLink(target)]) }]
      : [];
  });
  const names = [...new Set([...declared.keys(), ...tagged.keys()])].filter(
    (name) => name && tagged.has(name),
  );
  // A tag that no operation has is a topic of its own, such as paging.
  const used = new Set(operations.flatMap(({ node }) => node.texts('tags')));
  const topics = [...declared].flatMap(([name, tag]) =>
    used.has(name)
      ? []
      : { title: tag.text('x-displayName') ?? name, description: proseOf(tag), entries: [] },
  );
  const groups = [...names, ''].map((name): Group => {
    const tag = declared.get(name);
    const entries = (tagged.get(name) ?? []).map((one) => operationEntry(one, 'operation', document, walker));
    return {
      title: tag?.text('x-displayName') ?? (name || (names.length > 0 ? 'Other operations' : 'Operations')),
      category: names.length > 1 ? 'Operations' : undefined,
      description: tag && proseOf(tag),
      facts: tag && seeAlso(tag),
      entries: name ? entries : [...entries, ...remote],
    };
  });
  return [...topics, ...groups];
}

function schemeDetails(scheme: DataNode): Details {
  const flows = withoutExtensions(scheme.members('flows')).map((flow) => ({
    name: flow.key,
    facts: [
      ...fact('Authorization URL', flow.text('authorizationUrl')),
      ...fact('Token URL', flow.text('tokenUrl')),
      ...fact('Refresh URL', flow.text('refreshUrl')),
    ],
    lists: list(
      'Scopes',
      flow.members('scopes').map(({ key }) => ({ name: key, description: flow.get('scopes').text(key) })),
    ),
  }));
  return {
    type: codeList([scheme.requiredText('type')]),
    description: scheme.text('description'),
    facts: [
      ...fact('Scheme', scheme.text('scheme')),
      ...fact('Token format', scheme.text('bearerFormat')),
      ...fact('Sent in', scheme.text('in')),
      ...fact('Name', scheme.text('name')),
      ...fact('Discovery URL', scheme.text('openIdConnectUrl')),
    ],
    lists: list('Flows', flows),
  };
}
