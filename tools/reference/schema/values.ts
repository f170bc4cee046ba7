import { uniqueBy } from '../collections.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import type { AllowedValue } from '../model.ts';
import { literal } from '../spans.ts';
import type { Resolver } from './resolver.ts';
import { descriptionOf, enumOf, keywordOf, type Shape, shapeOf, textOf } from './shape.ts';

/** JSON Schema cannot describe one value of an `enum`, so several extensions do. */
const noteKeywords = [
  'meta:enum',
  'markdownEnumDescriptions',
  'enumDescriptions',
  'x-enum-descriptions',
  'x-enumDescriptions',
];

/** The allowed values, from `enum`, `const`, or alternatives that each list some. */
export function valuesOf(
  shape: Shape,
  variants: DataNode[],
  resolver: Resolver,
  seen = new Set<DataNode>(),
): AllowedValue[] | undefined {
  const chosen = valuesOfVariants(variants, resolver, seen);
  const notes = new Map(chosen?.map(({ value, description }) => [value, description]));
  const listed = enumOf(shape)?.map((value, index) => ({
    value: literal(value),
    description: noteOn(shape, value, index) ?? notes.get(literal(value)),
  }));
  return listed ?? chosen;
}

function valuesOfVariants(
  variants: DataNode[],
  resolver: Resolver,
  seen: Set<DataNode>,
): AllowedValue[] | undefined {
  const lists: AllowedValue[][] = [];
  for (const variant of variants) {
    const option = shapeOf([variant], resolver);
    const isNull = keywordOf(option, 'type') === 'null';
    // The type already says that a value may be null.
    if (seen.has(variant) || (isNull && !descriptionOf(option))) continue;
    seen.add(variant);
    const values: AllowedValue[] | undefined = isNull
      ? [{ value: 'null' }]
      : valuesOf(option, option.choices[0]?.options ?? [], resolver, seen);
    if (!values) return undefined;
    const description = values.length === 1 ? (descriptionOf(option) ?? textOf(option, 'title')) : undefined;
    lists.push(values.map((value) => ({ ...value, description: value.description ?? description })));
  }
  return lists.length > 0 ? uniqueBy(lists.flat(), ({ value }) => value) : undefined;
}

function noteOn(shape: Shape, value: unknown, index: number): string | undefined {
  return noteKeywords
    .map((keyword) => keywordOf(shape, keyword))
    .map((notes) => (Array.isArray(notes) ? notes[index] : isRecord(notes) && notes[String(value)]))
    .find((note) => typeof note === 'string');
}
