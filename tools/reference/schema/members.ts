import { groupBy } from '../collections.ts';
import type { DataNode } from '../input/data-node.ts';
import type { Span } from '../model.ts';
import { joinSpans } from '../spans.ts';
import { type Branch, branchesOf, eitherOf } from './branches.ts';
import { isRequirement } from './constraints.ts';
import type { Resolver } from './resolver.ts';
import { contentOf, itemsOf, mapValuesOf, requiredOf, type Shape, shapeOf, tupleOf } from './shape.ts';

/** A value, as the subschemas that speak of it. */
export interface Subject {
  /** These always apply. */
  nodes: DataNode[];
  /** These apply in one alternative, or on a condition. */
  alternatives: DataNode[];
}

/** A value inside another: a property, an array's item or a map's value. */
export interface Member extends Subject {
  /** What it adds to its parent's name: `.port`, `[]`, `[0]` or `.<key>`. A string's decoded content adds nothing. */
  suffix: string;
  /** Items and map values have no entry, though their properties do. */
  isProperty: boolean;
  keyPattern?: string | undefined;
  required: boolean;
  /** When the member exists, if not always. */
  conditions: Span[][];
  /** When it is required, if not always. */
  requiredWhen: Span[][];
  /** Its `alternatives`, as they go together. */
  cases: Case[];
}

interface Case {
  nodes: DataNode[];
  condition: Span[];
}

export interface MemberOptions {
  resolver: Resolver;
  /** The shape of these subschemas, without what is shown as a link and so has its members elsewhere. */
  shapeOf: (nodes: DataNode[]) => Shape;
}

/** Most values are scalars, and this is a quick way to tell. */
export function mayHaveMembers({ value }: DataNode): boolean {
  return Object.keys(value ?? {}).some((keyword) =>
    /(properties|items|Of)$|^(then|else|contentSchema)$|^dependen/i.test(keyword),
  );
}

/** The members of a value, with those of all its alternatives merged by name. */
export function membersOf(
  subject: Subject & { cases?: Case[] },
  options: MemberOptions,
  open: DataNode[] = [],
): Member[] {
  const { resolver } = options;
  const shape = options.shapeOf(subject.nodes);
  const required = new Set(requiredOf(shape).map((name) => `.${name}`));
  const members = new Map(ownMembers(shape).map((member) => [member.suffix, member]));
  const declared = new Set(members.values());
  const branches: Branch[] = [
    ...branchesOf(shape, resolver),
    ...subject.alternatives.map((node) => ({
      node,
      condition: eitherOf(
        subject.cases?.filter(({ nodes }) => nodes.includes(node)).map(({ condition }) => condition) ?? [],
      ),
      // Beside subschemas that always apply, these add rules on a condition, and none of them need hold.
      choice: subject.nodes.length === 0 ? subject.alternatives : undefined,
    })),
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
    const cases = uses.flatMap(({ branch, member }) => casesOf(member, branch));
    own?.alternatives.push(...alternatives);
    own?.cases.push(...cases);
    if (own || !first) continue;
    const everywhere = first.branch.choice?.every((node) => uses.some(({ branch }) => branch.node === node));
    const isUnconditional = uses.every(({ member }) => member.conditions.length === 0);
    const alwaysRequired = uses.every(({ member }) => member.required);
    members.set(suffix, {
      ...first.member,
      nodes: alternatives.length === 1 ? alternatives : [],
      alternatives: alternatives.length === 1 ? [] : alternatives,
      cases: alternatives.length === 1 ? [] : cases,
      required: Boolean(everywhere) && alwaysRequired,
      conditions: uses.flatMap(({ branch, member }) =>
        everywhere && isUnconditional ? [] : within(branch, member.conditions),
      ),
      requiredWhen: uses.flatMap(({ branch, member }) =>
        member.required || member.requiredWhen.length > 0
          ? within(branch, member.required ? [] : member.requiredWhen)
          : [],
      ),
    });
  }
  const requiredBy = (node: DataNode): string[] => requiredOf(shapeOf([node], resolver));
  for (const { node, condition, choice } of branches) {
    for (const name of requiredBy(node)) {
      const member = members.get(`.${name}`);
      if (!member || (choice && !declared.has(member))) continue;
      if (choice?.every((option) => requiredBy(option).includes(name))) member.required = true;
      // The object's own entry lists a choice between required names.
      else if (!choice?.every(isRequirement)) member.requiredWhen.push(condition);
    }
  }
  const isAlways = (conditions: Span[][]): boolean => conditions.some(({ length }) => length === 0);
  for (const member of members.values()) {
    member.required ||= required.has(member.suffix) || isAlways(member.requiredWhen);
    if (isAlways(member.conditions)) member.conditions = [];
  }
  return [...members.values()];
}

/** Conditions that hold inside a branch, as seen from outside it. */
function within(branch: Branch, conditions: Span[][]): Span[][] {
  if (conditions.length === 0) return [branch.condition];
  return conditions.map((condition) => joinSpans([branch.condition, condition], ' and '));
}

function casesOf({ nodes, conditions, cases }: Member, branch: Branch): Case[] {
  const own = nodes.length > 0 ? [{ nodes, condition: eitherOf(conditions) }] : [];
  return [...own, ...cases].map((one) => ({
    nodes: one.nodes,
    condition: joinSpans([branch.condition, one.condition], ' and '),
  }));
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
      cases: [],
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
    member('', contentOf(shape), false),
  ].filter(({ nodes }) => nodes.length > 0);
}
