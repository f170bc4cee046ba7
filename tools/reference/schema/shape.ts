import { didYouMean } from '../../diagnostics/index.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import type { Resolver } from './resolver.ts';

/** Everything that a schema says about one value, with its `$ref`s and `allOf`s laid side by side. */
export interface Shape {
  /** The subschemas that all apply, nearest first. */
  parts: DataNode[];
  /** The schemas under `properties`, of all the parts. */
  properties: DataNode[];
  choices: Choice[];
  /** The `$ref`s that lead to URLs. */
  remote: URL[];
}

export interface Choice {
  keyword: 'oneOf' | 'anyOf';
  options: DataNode[];
}

const typeNames = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];
const knownShapes = new WeakMap<DataNode, Shape>();

/** `skip` says which `$ref`s not to follow, by their target. */
export function shapeOf(nodes: DataNode[], resolver: Resolver, skip?: (target: DataNode) => boolean): Shape {
  const [sole] = nodes;
  if (!sole || nodes.length > 1 || skip) return gather(nodes, resolver, skip);
  const shape = knownShapes.get(sole) ?? gather(nodes, resolver);
  knownShapes.set(sole, shape);
  return shape;
}

function gather(nodes: DataNode[], resolver: Resolver, skip?: (target: DataNode) => boolean): Shape {
  const shape: Shape = { parts: [], properties: [], choices: [], remote: [] };
  const seen = new Set<DataNode>();
  const add = (node: DataNode, depth: number): void => {
    if (seen.has(node) || !node.exists || typeof node.value === 'boolean') return;
    if (!isRecord(node.value)) throw node.expected('a schema (an object, true or false)');
    resolver.visit(node, depth);
    seen.add(node);
    shape.parts.push(node);
    reportUnknownType(node, resolver);
    if (node.has('properties')) shape.properties = shape.properties.concat(propertiesOf(node, resolver));
    const target = resolver.target(node);
    if (target instanceof URL) shape.remote.push(target);
    else if (target && !skip?.(target)) {
      // Refuses a loop of bare `$ref`s, which describes nothing.
      if (seen.has(target) && Object.keys(node.value).length === 1) resolver.follow(node);
      add(target, depth + 1);
    }
    for (const part of node.items('allOf')) add(part, depth + 1);
    for (const keyword of ['oneOf', 'anyOf'] as const) {
      const options = node.items(keyword);
      if (options.length > 0) shape.choices.push({ keyword, options });
    }
  };
  for (const node of nodes) add(node, 0);
  return shape;
}

/** Only a warning: the tool that reads the schema may have types of its own. */
function reportUnknownType(part: DataNode, resolver: Resolver): void {
  for (const name of [part.raw('type')].flat()) {
    if (typeof name !== 'string' || typeNames.includes(name)) continue;
    const cause = `"${name}" is not a JSON Schema type.${didYouMean(name, typeNames)}`;
    resolver.reportOnce(part, () => part.get('type').problem('schema-unknown-type', cause));
  }
}

function propertiesOf(part: DataNode, resolver: Resolver): DataNode[] {
  const written = part.get('properties');
  // No draft allows `properties: {$ref: …}`, but bundlers do, and split documents rely on it.
  const properties = typeof written.raw('$ref') === 'string' ? resolver.follow(written) : written;
  return properties instanceof URL ? [] : properties.members();
}

/** The nearest part that has a keyword. */
export function partWith({ parts }: Shape, keyword: string): DataNode | undefined {
  return parts.find((part) => part.has(keyword));
}

export function keywordOf(shape: Shape, keyword: string): unknown {
  return partWith(shape, keyword)?.raw(keyword);
}

export function textOf({ parts }: Shape, ...keywords: string[]): string | undefined {
  for (const part of parts) {
    const text = keywords.map((keyword) => part.text(keyword)).find(Boolean);
    if (text) return text;
  }
  return undefined;
}

export function descriptionOf(shape: Shape): string | undefined {
  return textOf(shape, 'markdownDescription', 'description');
}

function declaredTypes(part: DataNode): string[] {
  const declared = part.get('type');
  if (typeof declared.value === 'string') return [declared.value];
  if (!Array.isArray(declared.value)) throw declared.expected('a type name, or an array of them');
  // Unquoted in YAML, the type `null` is the value null.
  return declared.items().map(({ key }) => declared.text(key) ?? 'null');
}

/** The types that both lists allow. Where they contradict each other, the first is what the author meant. */
function commonTypes(first: string[], second: string[]): string[] {
  const common = first.flatMap((type) => {
    if (second.includes(type) || (type === 'integer' && second.includes('number'))) return type;
    return type === 'number' && second.includes('integer') ? 'integer' : [];
  });
  return common.length > 0 ? common : first;
}

/** The names under `type`, or those that the other keywords imply. */
export function typesOf(shape: Shape): string[] {
  const typed = shape.parts.filter((part) => part.get('type').exists);
  if (typed.length > 0) return typed.map(declaredTypes).reduce(commonTypes);
  if (keywordOf(shape, 'x-kubernetes-int-or-string')) return ['integer', 'string'];
  if (['properties', 'additionalProperties', 'patternProperties'].some((key) => partWith(shape, key))) {
    return ['object'];
  }
  if (partWith(shape, 'items') || partWith(shape, 'prefixItems')) return ['array'];
  return [...new Set(enumOf(shape)?.map(typeOfValue))];
}

function typeOfValue(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

export function enumOf({ parts }: Shape): unknown[] | undefined {
  const lists = parts.flatMap((part) => {
    if (part.has('const')) return [[part.raw('const')]];
    return part.has('enum') ? [part.items('enum').map(({ value }) => value)] : [];
  });
  if (lists.length === 0) return undefined;
  return lists.reduce((kept, list) => {
    const allowed = new Set(list.map((value) => JSON.stringify(value)));
    return kept.filter((value) => allowed.has(JSON.stringify(value)));
  });
}

export function requiredOf({ parts }: Shape): string[] {
  // Draft 3 wrote `required: true` on the property itself.
  return parts.flatMap((part) => (typeof part.raw('required') === 'boolean' ? [] : part.texts('required')));
}

/** The schemas that every item of an array must match. */
export function itemsOf({ parts }: Shape): DataNode[] {
  return parts.flatMap((part) => subschemas(part, 'items', 'additionalItems', 'unevaluatedItems'));
}

/** The schemas for an array's first items, by position. */
export function tupleOf({ parts }: Shape): DataNode[] {
  const tuples = parts.map((part) => part.items(Array.isArray(part.raw('items')) ? 'items' : 'prefixItems'));
  return tuples.find((tuple) => tuple.length > 0) ?? [];
}

/** The schemas for the values of an object that is used as a map. */
export function mapValuesOf({ parts }: Shape): DataNode[] {
  return parts.flatMap((part) => subschemas(part, 'additionalProperties', 'unevaluatedProperties'));
}

/** The schemas for the document that a string holds. */
export function contentOf({ parts }: Shape): DataNode[] {
  return parts.flatMap((part) => subschemas(part, 'contentSchema'));
}

export function subschemas(part: DataNode, ...keywords: string[]): DataNode[] {
  return keywords.filter((keyword) => isRecord(part.raw(keyword))).map((keyword) => part.get(keyword));
}
