import { uniqueBy } from '../collections.ts';
import { type DataNode, isRecord } from '../input/data-node.ts';
import {
  type AllowedValue,
  type Details,
  type Example,
  type Fact,
  formListTitle,
  type Item,
} from '../model.ts';
import { fact, literal, paragraphs, spanText } from '../spans.ts';
import { conditionalsOf } from './branches.ts';
import { constraintsOf } from './constraints.ts';
import type { Subject } from './members.ts';
import type { Resolver } from './resolver.ts';
import { enumOf, itemsOf, keywordOf, mapValuesOf, partWith, type Shape, shapeOf, textOf } from './shape.ts';
import { type Links, typeName } from './type-name.ts';

/** Go's and Kubernetes' convention, where the schema has no keyword for it. */
const deprecatedInProse = /^[\s*_[]*deprecated(?:[*_\]]*[:.!]|[*_\]]+\s| in | since |$)/im;

/** What an entry says about a value, apart from its members. */
export function detailsOf(subject: Subject, links: Links): Details {
  const { resolver, linkTo } = links;
  const shape = shapeOf(subject.nodes, resolver);
  // Where no subschema always applies, the alternatives are all there is to go by.
  const variants =
    subject.nodes.length > 0 ? shape.choices.flatMap((one) => one.options) : subject.alternatives;
  const present = variants.filter((variant) => variant.raw('type') !== 'null');
  const sole = present.length === 1 ? shapeOf([...subject.nodes, ...present], resolver) : shape;
  const prose = subject.nodes.length > 0 ? sole : shapeOf(variants, resolver);

  // A linked definition states its own rules and examples, unless it is simple enough to repeat.
  const isElsewhere = linkTo(subject.nodes) !== undefined && partWith(sole, 'properties') !== undefined;
  const near = isElsewhere
    ? { ...shapeOf([], resolver), parts: subject.nodes.filter(({ value }) => isRecord(value)) }
    : sole;
  const contents = [...itemsOf(near), ...mapValuesOf(near)];
  const inner = shapeOf(linkTo(contents) ? [] : contents, resolver);
  const each = itemsOf(near).length > 0 ? 'Each item' : 'Each value';

  const description = descriptionOf(prose);
  const innerDescription = descriptionOf(inner);
  const values = valuesOf(shape, variants, resolver);
  const forms = values || present.length < 2 ? [] : formsOf(present, links);
  const defaultPart = partWith(sole, 'default');
  return {
    title: textOf(prose, 'title'),
    type: typeName(subject, links),
    default: defaultPart && [{ code: literal(defaultPart.raw('default')) }],
    values: values ?? valuesOf(inner, inner.choices[0]?.options ?? [], resolver),
    facts: [
      ...constraintsOf(near),
      ...(linkTo(subject.nodes) ? [] : conditionalLinks(shape, links)),
      ...constraintsOf(inner).map(({ label, value }) => ({
        label: `${each}, ${label.toLowerCase()}`,
        value,
      })),
    ],
    deprecated: isDeprecated(sole, description),
    description: paragraphs(description, innerDescription, textOf(sole, 'deprecationMessage')),
    lists:
      forms.length > 0 && subject.nodes.length > 0 ? [{ title: formListTitle, items: forms }] : undefined,
    examples: examplesOf(near),
  };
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

function descriptionOf(shape: Shape): string | undefined {
  return textOf(shape, 'markdownDescription', 'description');
}

function isDeprecated(shape: Shape, description = ''): true | undefined {
  const marked = keywordOf(shape, 'deprecated') ?? keywordOf(shape, 'deprecationMessage');
  return Boolean(marked ?? deprecatedInProse.test(description)) || undefined;
}

/** The allowed values, from `enum`, `const`, or alternatives that each list some. */
function valuesOf(shape: Shape, variants: DataNode[], resolver: Resolver): AllowedValue[] | undefined {
  const listed = enumOf(shape);
  if (listed)
    return listed.map((value, index) => ({
      value: literal(value),
      description: noteOn(shape, value, index),
    }));
  const lists = variants.map((variant) => {
    const option = shapeOf([variant], resolver);
    if (keywordOf(option, 'type') === 'null') return [];
    const values = valuesOf(option, [], resolver);
    const description = values?.length === 1 ? (descriptionOf(option) ?? textOf(option, 'title')) : undefined;
    return values?.map((value) => ({ ...value, description: value.description ?? description }));
  });
  if (lists.includes(undefined) || lists.flat().length === 0) return undefined;
  return uniqueBy(
    lists.flatMap((list) => list ?? []),
    ({ value }) => value,
  );
}

/** JSON Schema cannot describe one value of an `enum`, so several extensions do. */
function noteOn(shape: Shape, value: unknown, index: number): string | undefined {
  const keywords = [
    'meta:enum',
    'markdownEnumDescriptions',
    'enumDescriptions',
    'x-enum-descriptions',
    'x-enumDescriptions',
  ];
  return keywords
    .map((keyword) => keywordOf(shape, keyword))
    .map((notes) => (Array.isArray(notes) ? notes[index] : isRecord(notes) && notes[String(value)]))
    .find((note) => typeof note === 'string');
}

/** The alternatives, if any has more to say than its type. */
function formsOf(variants: DataNode[], links: Links): Item[] {
  const forms = variants.map((variant): Item => {
    const shape = shapeOf(links.linkTo([variant]) ? [] : [variant], links.resolver);
    const items = shapeOf(itemsOf(shape), links.resolver);
    return {
      name: '',
      title: textOf(shape, 'title'),
      type: typeName({ nodes: [variant], alternatives: [] }, links),
      values: valuesOf(shape, [], links.resolver) ?? valuesOf(items, [], links.resolver),
      facts: constraintsOf(shape),
      description: descriptionOf(shape),
      examples: examplesOf(shape),
    };
  });
  const isInformative = (form: Item): unknown =>
    form.title ?? form.description ?? form.values ?? (form.facts?.length && spanText(form.type) !== 'any');
  return forms.some(isInformative) ? forms : [];
}

export function exampleValues(shape: Shape): unknown[] {
  const part = shape.parts.find((one) => one.has('examples') || one.has('example'));
  const examples = part?.raw('examples');
  if (Array.isArray(examples)) return examples;
  return part ? [examples ?? part.raw('example')] : [];
}

function examplesOf(shape: Shape): Example[] {
  return exampleValues(shape).map(jsonExample);
}

export function jsonExample(value: unknown): Example {
  return { language: 'json', code: JSON.stringify(value ?? null, null, 2) };
}
