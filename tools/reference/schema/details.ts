import type { DataNode } from '../input/data-node.ts';
import { caseListTitle, type Details, type Fact, type Item, type ItemList } from '../model.ts';
import { codeList, fact, literal, paragraphs } from '../spans.ts';
import { conditionalsOf } from './branches.ts';
import { constraintsOf, requiredKeysLabel } from './constraints.ts';
import { soleTarget } from './definitions.ts';
import { exampleValues, jsonExample } from './examples.ts';
import { contentsOf, type Describe, formsOf, saysMoreThanType } from './inside.ts';
import type { Subject } from './members.ts';
import type { Resolver } from './resolver.ts';
import { descriptionOf, keywordOf, partWith, requiredOf, type Shape, shapeOf, textOf } from './shape.ts';
import { type Links, typeName } from './type-name.ts';
import { valuesOf } from './values.ts';

/** Go's and Kubernetes' convention, where the schema has no keyword for it. */
const deprecatedInProse = /^[\s*_[]*deprecated(?:[*_\]]*[:.!]|[*_\]]+\s| in | since |$)/im;

/** Alternatives and items that nest deeper than this in one entry give only their type, as they can multiply. */
const deepestInside = 5;

/** What an entry says about a value, apart from its members. `around` are the values that it is inside. */
export function detailsOf(subject: Subject, links: Links, around: DataNode[][] = []): Details {
  const { resolver, linkTo } = links;
  const { nodes, shape, variants } = settle(subject, resolver);
  const isMerged = subject.nodes.length === 0;
  const prose = isMerged ? shapeOf(subject.alternatives, resolver) : shape;
  const describe: Describe = (inner) => describeInside(inner, links, [...around, nodes]);

  // A linked definition states its own rules and examples, unless it is simple enough to repeat.
  const chosen = nodes.slice(subject.nodes.length);
  const isLinked = [subject.nodes, ...chosen.map((node) => [node])].some(linkTo);
  const isElsewhere = isLinked && partWith(shape, 'properties') !== undefined;
  const near = isElsewhere ? withoutRefs(nodes, resolver) : shape;
  const contents = contentsOf(near, describe);
  const description = descriptionOf(prose);
  const values = valuesOf(shape, variants, resolver);
  const preset = partWith(shape, 'default')?.get('default');
  const offered = variants.filter((variant) => isPresent(variant) || variant.has('description'));
  const lists = [
    ...(values || isMerged || offered.length < 2 ? [] : formsOf(offered, describe)),
    ...(contents.lists ?? []),
    ...(isLinked ? [] : conditionalCases(shape, links, describe)),
  ];
  return {
    title: textOf(prose, 'title'),
    type: typeName(subject, links),
    default: preset && [{ code: preset.longInteger ?? literal(preset.value) }],
    values: values ?? contents.values,
    facts: [
      ...constraintsOf(near),
      ...requiredKeys(near, isElsewhere ? undefined : nodes, variants, links),
      ...(isLinked ? [] : conditionalLinks(shape, links)),
      ...(contents.facts ?? []),
    ],
    deprecated: isDeprecated(shape, description),
    description: paragraphs(
      description,
      ...(isLinked ? [] : hiddenDescriptions(subject.nodes, chosen, description, resolver)),
      contents.description,
      deprecationOf(shape),
    ),
    lists: lists.length > 0 ? lists : undefined,
    examples: exampleValues(near).map(jsonExample),
  };
}

function isPresent(variant: DataNode): boolean {
  return variant.raw('type') !== 'null';
}

/** `anyOf: [X, null]` is no choice: X says all there is. `variants` are the options of the choices that remain. */
function settle(
  { nodes, alternatives }: Subject,
  resolver: Resolver,
): { nodes: DataNode[]; shape: Shape; variants: DataNode[] } {
  const shape = shapeOf(nodes, resolver);
  // Where no subschema always applies, the alternatives are all there is to go by.
  const choices = nodes.length > 0 ? shape.choices.map(({ options }) => options) : [alternatives];
  const open = choices.filter((options) => !options.some((option) => nodes.includes(option)));
  const sole = open.map((options) => options.filter(isPresent)).find(({ length }) => length === 1);
  if (sole) return settle({ nodes: [...nodes, ...sole], alternatives: [] }, resolver);
  return { nodes, shape, variants: open.flat() };
}

function withoutRefs(nodes: DataNode[], resolver: Resolver): Shape {
  return shapeOf(nodes, resolver, () => true);
}

function describeInside(nodes: DataNode[], links: Links, around: DataNode[][]): Details {
  const subject = { nodes, alternatives: [] };
  const recurs = around.some((outer) => nodes.some((node) => outer.includes(node)));
  if (!recurs && around.length <= deepestInside && !links.linkTo(nodes)) {
    return detailsOf(subject, links, around);
  }
  const own = withoutRefs(nodes, links.resolver);
  return { type: typeName(subject, links), description: recurs ? undefined : descriptionOf(own) };
}

/** A property's own words hide those of the definition or the sole option that it names, which have no other place. */
function hiddenDescriptions(
  own: DataNode[],
  chosen: DataNode[],
  said: string | undefined,
  resolver: Resolver,
): string[] {
  if (!said) return [];
  const target = soleTarget(chosen.length > 0 ? chosen.slice(-1) : own, resolver);
  return [...chosen, ...(target ? [target] : [])]
    .flatMap((node) => descriptionOf(shapeOf([node], resolver)) ?? [])
    .filter((text) => !said.includes(text.trim().replace(/\.$/, '')));
}

/** The required names that have no entry here to say so: they are declared nowhere, or behind a link. */
function requiredKeys(
  near: Shape,
  nodes: DataNode[] | undefined,
  variants: DataNode[],
  links: Links,
): Fact[] {
  if (!partWith(near, 'required')) return [];
  const own = nodes && near.parts.length > 1 ? links.withoutBases(nodes).shape : near;
  const shapes = [own, ...variants.map((variant) => shapeOf([variant], links.resolver))];
  const declared = new Set(shapes.flatMap(({ properties }) => properties.map(({ key }) => key)));
  return fact(requiredKeysLabel, codeList(requiredOf(own).filter((name) => !declared.has(name))));
}

function conditionalLinks(shape: Shape, links: Links): Fact[] {
  return conditionalsOf(shape, links.resolver).flatMap(({ node, condition }) => {
    const link = links.linkTo([node]);
    const targets = link ? [link] : links.withoutBases([node]).bases;
    return targets.flatMap((target) =>
      fact('Also matches', condition.length > 0 ? [target, ' when ', ...condition] : [target]),
    );
  });
}

/** What `then` and `else` say of the value itself. Its properties have their conditions in their own entries. */
function conditionalCases(shape: Shape, links: Links, describe: Describe): ItemList[] {
  const items = conditionalsOf(shape, links.resolver).flatMap(({ node, condition }): Item[] => {
    const details = describe([node]);
    return saysMoreThanType(details) ? [{ name: '', when: condition, ...details, type: undefined }] : [];
  });
  return items.length > 0 ? [{ title: caseListTitle, items }] : [];
}

function isDeprecated(shape: Shape, description = ''): true | undefined {
  const marked = keywordOf(shape, 'deprecated') ?? keywordOf(shape, 'deprecationMessage');
  return (marked !== 'false' && Boolean(marked ?? deprecatedInProse.test(description))) || undefined;
}

function deprecationOf(shape: Shape): string | undefined {
  const marked = keywordOf(shape, 'deprecated');
  const isReason = typeof marked === 'string' && !/^(true|false)$/.test(marked);
  return textOf(shape, 'deprecationMessage') ?? (isReason ? marked : undefined);
}
