import { uniqueBy } from '../../collections.ts';
import type { DataNode } from '../../input/data-node.ts';
import type { Details, Entry, Item, Span } from '../../model.ts';
import { remoteLink } from '../../schema/type-name.ts';
import type { SchemaWalker } from '../../schema/walker.ts';
import { codeList, fact, joinSpans, paragraphs } from '../../spans.ts';
import { curlCommand } from './curl.ts';
import {
  followed,
  list,
  messageDetails,
  seeAlso,
  serverFacts,
  valueDetails,
  withoutExtensions,
} from './payloads.ts';

export interface Operation {
  method: string;
  path: string;
  node: DataNode;
  /** What the path says of all its operations: beside its `$ref`, if it has one, and behind it. */
  shared: DataNode[];
}

interface Parameter {
  /** What the list holds, which may be a `$ref` with a description of its own. */
  reference: DataNode;
  target: DataNode;
}

export const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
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
    // A path may have operations of its own beside a `$ref`.
    const target = resolver.follow(reference);
    const shared = target instanceof URL || target === reference ? [reference] : [reference, target];
    return uniqueBy(
      shared.flatMap((part) => part.members()),
      ({ key }) => key,
    )
      .filter(({ key }) => methods.includes(key))
      .flatMap((written) => {
        const node = resolver.follow(written);
        if (node instanceof URL) return [];
        return [{ method: written.key.toUpperCase(), path: reference.key, node: node.object(), shared }];
      });
  });
}

export function operationEntry(
  operation: Operation,
  kind: 'operation' | 'webhook',
  document: DataNode,
  walker: SchemaWalker,
): Entry {
  const { method, path, node, shared } = operation;
  const { resolver } = walker;
  const security = (node.has('security') ? node : document).items('security');
  const isOpen = security.length === 0 && document.items('security').length > 0;
  const details = operationDetails(operation, walker);
  const local = (reference: DataNode): DataNode[] => {
    const target = resolver.follow(reference);
    return target instanceof URL || !target.exists ? [] : [target];
  };
  const request = {
    method,
    path,
    server: [node, ...shared, document].flatMap((holder) => holder.items('servers'))[0],
    parameters: parametersOf(operation, walker).local.map(({ target }) => target),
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
    locate: () => node.locate(),
    facts: [
      ...(details.facts ?? []),
      ...serverFacts([node, ...shared].find((holder) => holder.has('servers')) ?? node),
      ...fact('Authentication', isOpen ? ['none'] : joinSpans(security.map(requirementOf), ' or ')),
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
  { node, shared }: Operation,
  { resolver }: SchemaWalker,
): { local: Parameter[]; remote: URL[] } {
  const local = new Map<string, Parameter>();
  const remote: URL[] = [];
  for (const reference of [node, ...shared].reverse().flatMap((holder) => holder.items('parameters'))) {
    const target = resolver.follow(reference);
    if (target instanceof URL) {
      remote.push(target);
      continue;
    }
    const place = target.requiredText('in');
    if (!places.has(place)) throw target.get('in').expected('path, query, header or cookie');
    // The operation's own parameter replaces its path's.
    local.set(`${place} ${target.requiredText('name')}`, { reference, target });
  }
  return { local: [...local.values()], remote };
}

function operationDetails(operation: Operation, walker: SchemaWalker): Details {
  const { node, shared } = operation;
  const sharedText = (key: string): string | undefined => shared.map((part) => part.text(key)).find(Boolean);
  const { local, remote } = parametersOf(operation, walker);
  const message = (name: string, reference: DataNode): Item =>
    followed(name, reference, walker.resolver, (target) => messageDetails(target, walker));
  const parameters = [...places].flatMap(([place, title]) =>
    list(
      title,
      local
        .filter(({ target }) => target.text('in') === place)
        .map(({ reference, target }) =>
          followed(target.requiredText('name'), reference, walker.resolver, () =>
            valueDetails(target, walker),
          ),
        ),
    ),
  );
  const body = node.get('requestBody');
  return {
    title: node.text('summary') ?? sharedText('summary'),
    description: paragraphs(node.text('description'), sharedText('description')),
    deprecated: node.flag('deprecated'),
    facts: [
      ...fact('Operation ID', node.text('operationId')),
      ...seeAlso(node),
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
