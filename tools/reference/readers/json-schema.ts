import type { ReadContext } from '../input/context.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import { limits } from '../limits.ts';
import { type Entry, entriesOf, type Reference } from '../model.ts';
import { declaredDefinitions, fileStem, soleTarget } from '../schema/definitions.ts';
import { OverBudget, Resolver } from '../schema/resolver.ts';
import { SchemaWalker, type WalkerOptions } from '../schema/walker.ts';
import { codeList, fact, spanText } from '../spans.ts';

export function isJsonSchema(document: DataNode): boolean {
  const dialect = document.raw('$schema');
  // Data files name their schema under `$schema` too, so only a meta-schema's URL is proof.
  if (typeof dialect === 'string' && /json-schema\.org/.test(dialect)) return true;
  return (
    ['properties', 'patternProperties', '$defs', 'definitions', 'items'].some((key) =>
      isRecord(document.raw(key)),
    ) ||
    ['allOf', 'oneOf', 'anyOf', '$ref'].some((key) => document.has(key)) ||
    /^(object|array|string|number|integer|boolean)\b/.test(String(document.raw('type')))
  );
}

/**
 * People look a setting up by its full path, so `$ref`s are expanded in place. Where definitions are shared so
 * widely that this would multiply the reference, each is described once and linked to.
 */
export function readJsonSchema(document: DataNode, context: ReadContext): Reference {
  const resolver = new Resolver(document, context);
  if (context.refs) return describe(document, resolver, { refs: context.refs });
  const linked = describe(document, resolver, { refs: 'link' });
  try {
    const budget = Math.max(limits.expandedEntries, 2 * entriesOf(linked).length);
    // Unions that name each other have few entries, but their types multiply when they are spelt out.
    resolver.limitSteps(20, limits.expandedSteps);
    describe(document, resolver, { refs: 'expand', budget });
    return describe(document, resolver, { refs: 'expand' });
  } catch (error) {
    if (error instanceof OverBudget) return linked;
    throw error;
  }
}

function describe(document: DataNode, resolver: Resolver, options: WalkerOptions): Reference {
  // A top level that is only a `$ref` has the properties of its target.
  const top = [document, ...[soleTarget([document], resolver) ?? []].flat()];
  const walker = new SchemaWalker(resolver, { ...options, top });
  const body = top.slice(-1);
  const declared = declaredDefinitions(document).filter((node) => !top.includes(node));
  for (const property of body.flatMap((node) => node.members('properties'))) {
    // `metadata: {$ref: metadata}` may share its definition's name, since `metadata.x` then means one thing.
    if (options.refs === 'expand' || property.has('properties')) walker.definitions.reserve(property.key);
  }
  if (options.refs === 'link') for (const node of declared) walker.definitions.add(node);

  const properties = walker.properties(body).map((item): Entry => ({ ...item, kind: 'property' }));
  const { title, description, type, values, facts = [], lists, examples } = walker.details(body, '');
  const definitions = walker.definitionEntries();
  for (const node of declared) {
    if (walker.described.has(node)) continue;
    walker.definitions.add(node);
    for (const entry of walker.definitionEntries()) definitions.push(entry);
  }

  const isPlain = ['object', 'any'].includes(spanText(type));
  return {
    title: document.text('title') ?? title ?? fileStem(document),
    format: 'json-schema',
    description: body[0] === document ? description : (document.text('description') ?? description),
    refs: options.refs,
    facts: [
      ...fact('Type', isPlain ? [] : type),
      ...fact('Allowed values', codeList(values?.map(({ value }) => value) ?? [])),
      ...facts,
    ],
    lists,
    groups: [
      { title: 'Properties', examples, entries: properties },
      { title: 'Definitions', entries: definitions },
    ].filter((group) => group.entries.length > 0 || group.examples?.length),
  };
}
