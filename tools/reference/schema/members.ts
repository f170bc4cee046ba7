import { groupBy } from '../collections.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import type { Span } from '../model.ts';
import { codeList, joinSpans, literal } from '../spans.ts';
import type { Resolver } from './resolver.ts';
import {
  enumOf,
  itemsOf,
  mapValuesOf,
  requiredOf,
  type Shape,
  shapeOf,
  subschemas,
  tupleOf,
} from './shape.ts';

/** A value, as the subschemas that speak of it. */
export interface Subject {
  /** These always apply. */
  nodes: DataNode[];
  /** These apply in one alternative, or on a condition. */
  alternatives: DataNode[];
}

/** A value inside another: a property, an array's item or a map's value. */
export interface Member extends Subject {
  /** What it adds to its parent's name: `.port`, `[]`, `[0]` or `.<key>`. */
  suffix: string;
  /** Items and map values have no entry, though their properties do. */
  isProperty: boolean;
  keyPattern?: string | undefined;
  required: boolean;
  /** When the member exists, if not always. */
  conditions: Span[][];
  /** When it is required, if not always. */
  requiredWhen: Span[][];
}

interface Branch {
  node: DataNode;
  condition: Span[];
  /** The options of which it is one. */
  choice?: DataNode[];
}

export interface MemberOptions {
  resolver: Resolver;
  /** The shape of these subschemas, without what is shown as a link and so has its members elsewhere. */
  shapeOf: (nodes: DataNode[]) => Shape;
}

/** The members of a value, with those of all its alternatives merged by name. */
export function membersOf(subject: Subject, options: MemberOptions, open: DataNode[] = []): Member[] {
  const { resolver } = options;
  const shape = options.shapeOf(subject.nodes);
  const required = new Set(requiredOf(shape).map((name) => `.${name}`));
  const members = new Map(ownMembers(shape).map((member) => [member.suffix, member]));
  const branches: Branch[] = [
    ...branchesOf(shape, resolver),
    ...subject.alternatives.map((node) => ({ node, condition: [], choice: subject.alternatives })),
  ].filter(({ node }) => !open.includes(node));

  const found = branches.flatMap((branch) => {
    resolver.visit(branch.node, open.length);
    const inner = membersOf({ nodes: [branch.node], alternatives: [] }, options, [...open, branch.node]);
    return inner.map((member) => ({ branch, member }));
  });
  for (const [suffix, uses] of groupBy(found, ({ member }) => member.suffix)) {
    const alternatives = [
      ...new Set(uses.flatMap(({ member }) => [...member.nodes, ...member.alternatives])),
    ];
    const own = members.get(suffix);
    const [first] = uses;
    if (own) own.alternatives.push(...alternatives);
    if (own || !first) continue;
    const everywhere = first.branch.choice?.every((node) => uses.some(({ branch }) => branch.node === node));
    const alwaysRequired = uses.every(({ member }) => member.required);
    members.set(suffix, {
      ...first.member,
      nodes: alternatives.length === 1 ? alternatives : [],
      alternatives: alternatives.length === 1 ? [] : alternatives,
      required: Boolean(everywhere) && alwaysRequired,
      conditions: uses.flatMap(({ branch, member }) => (everywhere ? member.conditions : [branch.condition])),
      requiredWhen: uses.flatMap(({ branch, member }) =>
        member.required ? [branch.condition] : member.requiredWhen,
      ),
    });
  }
  for (const { node, condition, choice } of branches) {
    if (choice) continue;
    for (const name of requiredOf(shapeOf([node], resolver)))
      members.get(`.${name}`)?.requiredWhen.push(condition);
  }
  for (const member of members.values()) member.required ||= required.has(member.suffix);
  return [...members.values()];
}

function ownMembers(shape: Shape): Member[] {
  const member = (suffix: string, nodes: DataNode[], isProperty: boolean, keyPattern?: string): Member => {
    const required = nodes.some((node) => node.flag('required'));
    return {
      suffix,
      nodes,
      alternatives: [],
      isProperty,
      keyPattern,
      required,
      conditions: [],
      requiredWhen: [],
    };
  };
  const named = (nodes: DataNode[]): [string, DataNode[]][] => [...groupBy(nodes, ({ key }) => key)];
  const patterns = shape.parts.flatMap((part) => part.members('patternProperties'));
  const mapValues = mapValuesOf(shape);
  let placeholders = mapValues.length > 0 ? 1 : 0;
  const placeholderFor = (pattern: string): string => {
    const prefix = /^\^([\w-]+)(?:\.[*+]\$?)?$/.exec(pattern)?.[1];
    if (prefix) return `${prefix}*`;
    return ++placeholders === 1 ? '<key>' : `<key${placeholders}>`;
  };
  return [
    ...named(shape.properties).map(([name, nodes]) => member(`.${name || '""'}`, nodes, true)),
    ...named(patterns).map(([key, nodes]) => member(`.${placeholderFor(key)}`, nodes, true, key)),
    ...tupleOf(shape).map((node, index) => member(`[${index}]`, [node], false)),
    member('[]', itemsOf(shape), false),
    member('.<key>', mapValues, false),
  ].filter(({ nodes }) => nodes.length > 0);
}

function branchesOf(shape: Shape, resolver: Resolver): Branch[] {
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
    ...subschemas(part, 'then', 'else').map((node) => {
      const test = describeTest(part.get('if'), resolver);
      return { node, condition: node.key === 'then' ? test : ['not (', ...test, ')'] };
    }),
    ...[...part.members('dependentSchemas'), ...part.members('dependencies')]
      .filter(({ value }) => isRecord(value))
      .map((node) => ({ node, condition: [{ code: node.key }, ' is set'] })),
  ]);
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
