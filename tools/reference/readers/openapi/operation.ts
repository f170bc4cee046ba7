import type { DataNode } from '../../input/data-node.ts';
import type { Details, Entry, Item, Span } from '../../model.ts';
import { remoteLink } from '../../schema/type-name.ts';
import type { SchemaWalker } from '../../schema/walker.ts';
import { codeList, fact, joinSpans, paragraphs } from '../../spans.ts';
import { curlCommand } from './curl.ts';
import { followed, list, messageDetails, valueDetails, withoutExtensions } from './payloads.ts';

export interface Operation {
  method: string;
  path: string;
  node: DataNode;
  pathItem: DataNode;
}

const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
const places = new Map([
  ['path', 'Path parameters'],
  ['query', 'Query parameters'],
  ['querystring', 'Query string'],
  ['header', 'Headers'],
  ['cookie', 'Cookies'],
]);

/** The operations under `paths`, `webhooks` or one callback. */
export function operationsIn(paths: DataNode, { resolver }: SchemaWalker): Operation[] {
  return withoutExtensions(paths.members()).flatMap((reference) => {
    const pathItem = resolver.follow(reference);
    if (pathItem instanceof URL) return [];
    return pathItem
      .members()
      .filter(({ key }) => methods.includes(key))
      .flatMap((written) => {
        const node = resolver.follow(written);
        if (node instanceof URL) return [];
        return [{ method: written.key.toUpperCase(), path: reference.key, node: node.object(), pathItem }];
      });
  });
}

export function operationEntry(
  operation: Operation,
  kind: 'operation' | 'webhook',
  document: DataNode,
  walker: SchemaWalker,
): Entry {
  const { method, path, node, pathItem } = operation;
  const { resolver } = walker;
  const security = (node.has('security') ? node : document).items('security');
  const details = operationDetails(operation, walker);
  const local = (reference: DataNode): DataNode[] => {
    const target = resolver.follow(reference);
    return target instanceof URL || !target.exists ? [] : [target];
  };
  const request = {
    method,
    path,
    server: [node, pathItem, document].flatMap((holder) => holder.items('servers'))[0],
    parameters: parametersOf(operation, walker).local,
    body: local(node.get('requestBody'))[0],
    schemes: (security[0]?.members() ?? []).flatMap(({ key }) =>
      local(document.at('components', 'securitySchemes', key)),
    ),
  };
  const callbacks = node
    .members('callbacks')
    .flatMap(local)
    .flatMap((callback) => operationsIn(callback, walker));
  const callbackItems = callbacks.map((one) => ({
    name: `${one.method} ${one.path}`,
    ...operationDetails(one, walker),
  }));
  return {
    name: `${method} ${path}`,
    kind,
    ...details,
    facts: [
      ...(details.facts ?? []),
      ...fact('Authentication', joinSpans(security.map(requirementOf), ' or ')),
    ],
    lists: [...(details.lists ?? []), ...list('Callbacks', callbackItems)],
    // A webhook is a request that the reader receives.
    examples: kind === 'webhook' ? [] : [{ language: 'bash', code: curlCommand(request, resolver) }],
  };
}

function requirementOf(requirement: DataNode): Span[] {
  const schemes = requirement.members().map(({ key }): Span[] => {
    const scopes = codeList(requirement.texts(key));
    return [{ code: key, entry: key }, ...(scopes.length > 0 ? [' (', ...scopes, ')'] : [])];
  });
  return schemes.length > 0 ? joinSpans(schemes, ' and ') : ['none'];
}

function parametersOf(
  { node, pathItem }: Operation,
  { resolver }: SchemaWalker,
): { local: DataNode[]; remote: URL[] } {
  const targets = [...pathItem.items('parameters'), ...node.items('parameters')].map((one) =>
    resolver.follow(one),
  );
  const local = new Map<string, DataNode>();
  for (const target of targets) {
    if (target instanceof URL) continue;
    const place = target.requiredText('in');
    if (!places.has(place)) throw target.get('in').expected('path, query, header or cookie');
    // The operation's own parameter replaces its path's.
    local.set(`${place} ${target.requiredText('name')}`, target);
  }
  return { local: [...local.values()], remote: targets.filter((target) => target instanceof URL) };
}

function operationDetails(operation: Operation, walker: SchemaWalker): Details {
  const { node, pathItem } = operation;
  const { local, remote } = parametersOf(operation, walker);
  const message = (name: string, reference: DataNode): Item =>
    followed(name, reference, walker.resolver, (target) => messageDetails(target, walker));
  const parameters = [...places].flatMap(([place, title]) =>
    list(
      title,
      local
        .filter((one) => one.text('in') === place)
        .map((one) => ({ name: one.requiredText('name'), ...valueDetails(one, walker) })),
    ),
  );
  const body = node.get('requestBody');
  const manual = node.get('externalDocs').text('url');
  return {
    title: node.text('summary') ?? pathItem.text('summary'),
    description: paragraphs(node.text('description'), pathItem.text('description')),
    deprecated: node.flag('deprecated'),
    facts: [
      ...fact('Operation ID', node.text('operationId')),
      ...fact('See also', manual ? [{ code: manual, url: manual }] : []),
      ...fact(
        'Parameters defined elsewhere',
        joinSpans(
          remote.map((url) => [remoteLink(url)]),
          ', ',
        ),
      ),
    ],
    lists: [
      ...parameters,
      ...list('Request body', body.exists ? [message('', body)] : []),
      ...list(
        'Replies',
        withoutExtensions(node.members('responses')).map((reply) => message(reply.key, reply)),
      ),
    ],
  };
}
