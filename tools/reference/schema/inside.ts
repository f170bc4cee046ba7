import type { DataNode } from '../input/data-node.ts';
import { type Details, type Fact, formListTitle, type Item, type ItemList } from '../model.ts';
import { codeList, fact, spanText } from '../spans.ts';
import { requiredKeysLabel } from './constraints.ts';
import { contentOf, itemsOf, mapValuesOf, type Shape, subschemas, tupleOf } from './shape.ts';

/** Gives the details of a subschema that has no entry of its own. */
export type Describe = (nodes: DataNode[]) => Details;

/** What an array says of its items, a map of its values and keys, or a string of its content, as part of its own entry. */
export function contentsOf(shape: Shape, describe: Describe): Details {
  const [items, values, tuple] = [itemsOf(shape), mapValuesOf(shape), tupleOf(shape)];
  const keys = shape.parts.flatMap((part) => subschemas(part, 'propertyNames'));
  const each = items.length === 0 ? 'each value' : tuple.length > 0 ? 'each further item' : 'each item';
  const contents = items.length > 0 ? items : values;
  const inner = contents.length > 0 ? describe(contents) : {};
  const key = keys.length > 0 ? describe(keys) : {};
  const content = contentOf(shape).length > 0 ? describe(contentOf(shape)) : {};
  const positions = tuple.map((node, index): Item => ({ name: `[${index}]`, ...describe([node]) }));
  const linkedKeys = key.type?.some((span) => typeof span !== 'string' && span.entry !== undefined);
  const listsOf = ({ lists = [] }: Details, whose: string): ItemList[] =>
    lists.map((list) => ({ ...list, title: `${list.title} of ${whose}` }));
  // Beside fixed positions or named properties, the contents' values would be taken for those of the whole.
  const isUniform = tuple.length + shape.properties.length === 0;
  return {
    values: isUniform ? inner.values : undefined,
    description: inner.description ?? content.description,
    facts: [
      ...factsAbout(each, isUniform ? { ...inner, values: [] } : inner),
      ...fact('Keys match', linkedKeys ? key.type : []),
      ...factsAbout('each key', key),
      ...fact('Content', content.type),
      ...factsAbout('content', content),
    ],
    lists: [
      ...(positions.some(saysMoreThanType) ? [{ title: 'Positions', items: positions }] : []),
      ...listsOf(inner, each),
      ...listsOf(key, 'each key'),
      ...listsOf(content, 'the content'),
    ],
  };
}

function factsAbout(whose: string, details: Details): Fact[] {
  const { values = [], facts = [] } = details;
  const allowed = codeList(values.map(({ value }) => value));
  return [...fact('Default', details.default), ...fact('Allowed values', allowed), ...facts].map(
    ({ label, value }) => ({
      label: `${whose.charAt(0).toUpperCase()}${whose.slice(1)}, ${label.toLowerCase()}`,
      value,
    }),
  );
}

/** A value's alternatives, if any has more to say than its type. */
export function formsOf(variants: DataNode[], describe: Describe): ItemList[] {
  const forms = variants.flatMap((variant): Item[] => {
    const form = describe([variant]);
    const [list, ...others] = form.lists ?? [];
    const onlyChooses = list?.title === formListTitle && !saysMoreThanType({ ...form, lists: others });
    if (onlyChooses) return list.items;
    return [{ name: '', ...form, type: isUntyped(form) && saysMoreThanType(form) ? undefined : form.type }];
  });
  return forms.some(saysMoreThanType) ? [{ title: formListTitle, items: forms }] : [];
}

function isUntyped({ type }: Details): boolean {
  return spanText(type) === 'any';
}

export function saysMoreThanType(details: Details): boolean {
  const { title, description, values, lists = [], facts = [] } = details;
  // The entries of an object's properties say which of them are needed, and when.
  const isNews = ({ label }: Fact): boolean =>
    label !== requiredKeysLabel && !(isUntyped(details) && /^(Must not|Needs|Constraints)/.test(label));
  return Boolean(title ?? description ?? values ?? details.default) || lists.length > 0 || facts.some(isNews);
}
