import path from 'node:path';
import { type DataNode, isRecord } from '../input/data-node.ts';
import type { Resolver } from './resolver.ts';

const structuralKeywords = [
  'properties',
  'patternProperties',
  'items',
  'prefixItems',
  'oneOf',
  'anyOf',
  'then',
];

/** The subschemas that have an entry of their own, to which others link. */
export class Definitions {
  readonly #names = new Map<DataNode, string>();
  readonly #taken = new Set<string>();

  /** Iteration also reaches the definitions that are added meanwhile. */
  [Symbol.iterator](): Iterator<[DataNode, string]> {
    return this.#names.entries();
  }

  /** Keeps a name for something else, such as a top-level property. */
  reserve(name: string): void {
    this.#taken.add(name);
  }

  /** Gives a subschema an entry if it has none, and returns the entry's name. */
  add(node: DataNode, preferredName?: string): string {
    const known = this.#names.get(node);
    if (known !== undefined) return known;
    const candidates = [...(preferredName ? [preferredName] : []), ...namesFor(node)];
    let name = candidates.find((candidate) => !this.#taken.has(candidate));
    for (let count = 2; name === undefined || this.#taken.has(name); count++)
      name = `${candidates[0]}-${count}`;
    this.#names.set(node, name);
    this.#taken.add(name);
    return name;
  }
}

export function fileStem({ source }: DataNode): string {
  return path.basename(source.file).replace(/(\.(schema|openapi|spec|crd|registry))?\.(json|ya?ml)$/i, '');
}

/** The shortest name first, then ones that say where the subschema is. */
function namesFor(node: DataNode): string[] {
  const stem = fileStem(node);
  if (!node.parent) return [stem, `${stem}#`];
  const holder = node.parent.key;
  if (['$defs', 'definitions', 'schemas'].includes(holder) || !node.parent.parent) {
    return [node.key, `${holder || stem}/${node.key}`, `${stem}/${node.key}`];
  }
  const keys = node.keys.filter((key) => !['$defs', 'definitions', 'components', 'schemas'].includes(key));
  return [keys.join('/'), `${stem}#${node.pointer}`];
}

/** The `$defs` and `definitions` of a schema, and those inside them and inside its properties. */
export function declaredDefinitions(schema: DataNode): DataNode[] {
  const under = (keyword: string): DataNode[] =>
    schema.members(keyword).filter(({ value }) => isRecord(value));
  return [
    ...[...under('$defs'), ...under('definitions')].flatMap((one) => [one, ...declaredDefinitions(one)]),
    ...under('properties').flatMap(declaredDefinitions),
  ];
}

function hasStructure(node: DataNode): boolean {
  return (
    structuralKeywords.some((keyword) => node.has(keyword)) || isRecord(node.raw('additionalProperties'))
  );
}

/** The one local schema that these nodes stand for, if they add no properties to it. */
export function soleTarget(nodes: DataNode[], resolver: Resolver): DataNode | undefined {
  const targets = new Set<DataNode | URL>();
  const isBare = (node: DataNode): boolean => {
    const target = resolver.target(node);
    if (target) targets.add(target);
    return !hasStructure(node) && node.items('allOf').every(isBare);
  };
  if (!nodes.every(isBare)) return undefined;
  const [target] = targets;
  return targets.size === 1 && !(target instanceof URL) ? target : undefined;
}
