import RandExp from 'randexp';
import type { DataNode } from '../input/data-node.ts';
import { fieldsForRules } from './cel.ts';
import { exampleValues } from './examples.ts';
import type { Resolver } from './resolver.ts';
import {
  enumOf,
  itemsOf,
  keywordOf,
  mapValuesOf,
  partWith,
  requiredOf,
  type Shape,
  shapeOf,
  tupleOf,
  typesOf,
} from './shape.ts';

const formatSamples: Record<string, string> = {
  'date-time': '2025-01-01T00:00:00Z',
  date: '2025-01-01',
  time: '00:00:00Z',
  duration: '1h',
  email: 'user@example.com',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  cidr: '192.0.2.0/24',
  uri: 'https://example.com',
  url: 'https://example.com',
  uuid: '00000000-0000-4000-8000-000000000000',
  byte: 'ZXhhbXBsZQ==',
};

/** No example is helped by being longer than this, or by more values. */
const largest = { text: 1024, list: 16, values: 500 };

/** The smallest value that a schema accepts, made of its own examples and defaults where it has them. */
export function sampleOf(nodes: DataNode[], resolver: Resolver): unknown {
  let remaining = largest.values;

  const sample = (from: DataNode[], open: DataNode[]): unknown => {
    const shape = withFirstChoices(from, resolver);
    const given = [...exampleValues(shape), keywordOf(shape, 'default'), ...(enumOf(shape) ?? [])];
    const allowed = enumOf(shape);
    const known = given.find(
      (value) => value !== undefined && value !== null && (allowed?.includes(value) ?? true),
    );
    if (known !== undefined) return known;
    const isTooDeep = --remaining < 0 || from.some((node) => open.includes(node));
    const inner = (within: DataNode[]): unknown => sample(within, [...open, ...from]);
    switch (typesOf(shape).find((type) => type !== 'null')) {
      case 'string':
        return sampleText(shape);
      case 'integer':
        return sampleNumber(shape, true);
      case 'number':
        return sampleNumber(shape, false);
      case 'boolean':
        return false;
      case 'array':
        return isTooDeep ? [] : sampleArray(shape, inner);
      default:
        return isTooDeep ? {} : sampleObject(shape, inner, resolver);
    }
  };
  return sample(nodes, []);
}

function withFirstChoices(nodes: DataNode[], resolver: Resolver): Shape {
  const shape = shapeOf(nodes, resolver);
  const open = shape.choices.find(({ options }) => !options.some((option) => nodes.includes(option)));
  const option = open?.options.find((one) => one.raw('type') !== 'null');
  return option ? withFirstChoices([...nodes, option], resolver) : shape;
}

function numberOf(shape: Shape, keyword: string): number | undefined {
  const value = keywordOf(shape, keyword);
  return typeof value === 'number' ? value : undefined;
}

function sampleObject(shape: Shape, inner: (nodes: DataNode[]) => unknown, resolver: Resolver): object {
  const properties = shape.properties;
  const schemasOf = (name: string): DataNode[] => {
    const declared = properties.filter(({ key }) => key === name);
    return declared.length > 0 ? declared : mapValuesOf(shape);
  };
  const names = new Set(
    requiredOf(shape).filter((name) => !keywordOf(shapeOf(schemasOf(name), resolver), 'readOnly')),
  );
  for (const name of [...properties.map(({ key }) => key), 'key']) {
    if (names.size < (numberOf(shape, 'minProperties') ?? 0)) names.add(name);
  }
  const sampleField = (name: string): unknown => inner(schemasOf(name));
  const required = Object.fromEntries([...names].map((name) => [name, sampleField(name)]));
  const rules = shape.parts.flatMap((part) =>
    part.items('x-kubernetes-validations').map((validation) => validation.requiredText('rule')),
  );
  if (rules.length === 0) return required;
  // Kubernetes fills in defaults before it checks rules.
  const defaults = properties.filter((one) => one.has('default')).map((one) => [one.key, one.raw('default')]);
  const present = { ...Object.fromEntries(defaults), ...required };
  const optional = properties.map(({ key }) => key).filter((name) => !Object.hasOwn(present, name));
  return { ...required, ...fieldsForRules(rules, present, optional, sampleField) };
}

function sampleArray(shape: Shape, inner: (nodes: DataNode[]) => unknown): unknown[] {
  const tuple = tupleOf(shape);
  const shown = partWith(shape, 'items') && numberOf(shape, 'maxItems') !== 0 ? 1 : 0;
  const length = Math.min(largest.list, Math.max(numberOf(shape, 'minItems') ?? 0, tuple.length, shown));
  return Array.from({ length }, (_, index) => inner(tuple[index] ? [tuple[index]] : itemsOf(shape)));
}

function sampleNumber(shape: Shape, isInteger: boolean): number {
  const bound = (inclusive: string, exclusive: string): [number | undefined, boolean] => [
    numberOf(shape, exclusive) ?? numberOf(shape, inclusive),
    numberOf(shape, exclusive) !== undefined || keywordOf(shape, exclusive) === true,
  ];
  const [low = -Infinity, aboveLow] = bound('minimum', 'exclusiveMinimum');
  const [high = Infinity, belowHigh] = bound('maximum', 'exclusiveMaximum');
  const step = numberOf(shape, 'multipleOf') ?? 1;
  const [first, last] = [Math.ceil(low / step) * step, Math.floor(high / step) * step];
  const candidates = [step, first, first + step, last, last - step, ...(isInteger ? [] : [(low + high) / 2])];
  const fits = (value: number): boolean =>
    Number.isFinite(value) &&
    (aboveLow ? value > low : value >= low) &&
    (belowHigh ? value < high : value <= high);
  return candidates.find(fits) ?? 0;
}

function sampleText(shape: Shape): string {
  const shortest = Math.min(largest.text, numberOf(shape, 'minLength') ?? 0);
  const longest = numberOf(shape, 'maxLength') ?? Infinity;
  const format = String(keywordOf(shape, 'format'));
  const plain = Object.hasOwn(formatSamples, format) ? formatSamples[format] : undefined;
  const fallback = plain ?? 'example'.padEnd(shortest, 'x').slice(0, longest);
  const pattern = keywordOf(shape, 'pattern');
  if (typeof pattern !== 'string') return fallback;
  try {
    const expression = new RegExp(pattern);
    // A short probe only: a pattern may take exponential time on a long one.
    if (fallback.length <= 24 && expression.test(fallback)) return fallback;
    const fits = (text: string): boolean => text.length >= Math.max(shortest, 1) && text.length <= longest;
    return [0, 1, shortest].map((extra) => matchOf(expression, extra)).find(fits) ?? fallback;
  } catch {
    // Go and Java have syntax that JavaScript lacks.
    return fallback;
  }
}

/** A match that takes the first of every choice, and repeats up to `extra` more times than it must. */
function matchOf(expression: RegExp, extra: number): string {
  const generator = new RandExp(expression);
  let steps = 0;
  generator.max = extra;
  generator.defaultRange.subtract(32, 44);
  generator.randInt = (from, to): number => {
    if (++steps > largest.text || from > largest.text) throw new RangeError('The match is too long.');
    return to - from === extra ? to : from;
  };
  return generator.gen();
}
