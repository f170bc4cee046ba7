import { groupBy } from '../collections.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import type { Span } from '../model.ts';
import { codeList, joinSpans, literal, spanText } from '../spans.ts';
import type { Resolver } from './resolver.ts';
import { enumOf, requiredOf, type Shape, shapeOf, subschemas } from './shape.ts';

/** A subschema that applies only sometimes, and when in words. No words mean that it goes without saying. */
export interface Branch {
  node: DataNode;
  condition: Span[];
  /** The options of which it is one. */
  choice?: DataNode[];
}

export function branchesOf(shape: Shape, resolver: Resolver): Branch[] {
  const chosen = shape.choices.flatMap(({ options }) => {
    // `anyOf: [X, null]` only makes X optional, and a string beside one object takes nothing from it.
    const choice = options.filter((option) => !isScalar(shapeOf([option], resolver)));
    return choice.map((node) => ({ node, choice, condition: describeOption(node, resolver) }));
  });
  return [...chosen, ...conditionalsOf(shape, resolver)];
}

/** The subschemas that apply on a condition: `then`, `else` and dependent schemas. */
export function conditionalsOf({ parts }: Shape, resolver: Resolver): Branch[] {
  return parts.flatMap((part) => [
    ...subschemas(part, 'then', 'else').map((node) => ({
      node,
      condition: describeOutcome(part.get('if'), node.key === 'then', resolver),
    })),
    ...[...part.members('dependentSchemas'), ...part.members('dependencies')]
      .filter(({ value }) => isRecord(value))
      .map((node) => ({ node, condition: [{ code: node.key }, ' is set'] })),
  ]);
}

/** Any of these conditions, naming once a property that several of them test. */
export function eitherOf(conditions: Span[][]): Span[] {
  const subjectOf = (condition: Span[]): unknown => {
    const [subject, verb, ...values] = condition;
    const isPin = verb === ' is ' && values.every((span) => typeof span !== 'string' || span === ' or ');
    return subject && isPin ? spanText([subject]) : condition;
  };
  const merged = [...groupBy(conditions, subjectOf).values()].map(([first = [], ...others]) => [
    ...first.slice(0, 2),
    ...joinSpans(
      [first, ...others].map((condition) => condition.slice(2)),
      ' or ',
    ),
  ]);
  return joinSpans(merged, ', or ');
}

function isScalar({ parts }: Shape): boolean {
  return parts.some((part) => /^(null|string|number|integer|boolean)$/.test(String(part.raw('type'))));
}

/** ``kind` is `"s3"``, for each property that a schema pins to some values. */
function pinnedValues(shape: Shape, resolver: Resolver, most: number): Span[][] {
  return shape.properties.flatMap((property) => {
    const values = enumOf(shapeOf([property], resolver));
    if (!values || values.length > most) return [];
    return [[{ code: property.key }, ' is ', ...codeList(values.map(literal), ' or ')]];
  });
}

function describeOption(option: DataNode, resolver: Resolver): Span[] {
  const shape = shapeOf([option], resolver);
  const [pinned] = pinnedValues(shape, resolver, 1);
  if (pinned) return pinned;
  const target = resolver.target(option);
  const title = option.text('title') ?? (target instanceof URL ? undefined : target?.key);
  return [title ? `the value is “${title}”` : `the value has form ${Number(option.key) + 1}`];
}

function describeOutcome(test: DataNode, passes: boolean, resolver: Resolver): Span[] {
  // `if: {type: object}` goes without saying for anything that has properties.
  const type = isRecord(test.value) && Object.keys(test.value).length === 1 ? test.raw('type') : undefined;
  if (typeof type === 'string' && (type === 'object') === passes) return [];
  const described = describeTest(test, resolver);
  return passes ? described : ['not (', ...described, ')'];
}

function describeTest(test: DataNode, resolver: Resolver): Span[] {
  const shape = shapeOf([test], resolver);
  const pinned = pinnedValues(shape, resolver, Number.POSITIVE_INFINITY);
  const tested = shape.properties.map(({ key }) => key);
  const present = requiredOf(shape).filter((name) => !tested.includes(name));
  const clauses = [...pinned, ...present.map((code) => [{ code }, ' is set'])];
  const isComplete = pinned.length === tested.length && shape.choices.length === 0 && !test.has('not');
  if (clauses.length > 0 && isComplete) return joinSpans(clauses, ' and ');
  return ['the value matches ', { code: literal(test.value ?? true) }];
}
