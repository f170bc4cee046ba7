import { groupBy } from '../collections.ts';
import {
  caseListTitle,
  type Entry,
  errorMessageLabel,
  type Fact,
  formListTitle,
  type Item,
  type ItemList,
  parameterListTitle,
  type Span,
} from '../model.ts';
import { codeList, joinSpans, spanText } from '../spans.ts';

/** One sentence for each difference that a user of the entry would notice. Rewording is not one. */
export function differences(before: Item & Partial<Entry>, after: Item & Partial<Entry>): Span[][] {
  const valuesOf = (item: Item): string[] => [
    ...new Set(withForms(item).flatMap(({ values = [] }) => values.map(({ value }) => value))),
  ];
  const factsOf = (item: Item): Fact[] =>
    withForms(item).flatMap(({ facts = [] }) => facts.filter(({ label }) => label !== errorMessageLabel));
  const [oldValues, newValues] = [valuesOf(before), valuesOf(after)];
  return [
    ...change('Type', before.type, after.type),
    ...(Boolean(before.required) === Boolean(after.required)
      ? []
      : [[after.required ? 'Now required.' : 'No longer required.']]),
    ...change('Default', before.default, after.default),
    ...(oldValues.length > 0 && newValues.length > 0
      ? membership('Now allows ', 'No longer allows ', oldValues, newValues)
      : change('Allowed values', codeList(oldValues), codeList(newValues))),
    ...membership('New signature: ', 'Removed signature: ', before.signatures ?? [], after.signatures ?? []),
    ...factChanges(factsOf(before), factsOf(after)),
    ...(before.deprecated && !after.deprecated ? [['No longer deprecated.']] : []),
    ...listChanges(before.lists ?? [], after.lists ?? []),
  ];
}

/** An item, and each alternative and case inside it. They have no names by which to pair them. */
function withForms(item: Item): Item[] {
  const lists = item.lists?.filter(({ title }) => isNameless(title)) ?? [];
  return [item, ...lists.flatMap(({ items }) => items.flatMap(withForms))];
}

function isNameless(title: string): boolean {
  return [formListTitle, caseListTitle].some((start) => title.startsWith(start));
}

function change(label: string, before: Span[] = [], after: Span[] = []): Span[][] {
  // The order of a union's members means nothing.
  const normal = (spans: Span[]): string => spanText(spans).split(' or ').sort().join();
  if (normal(before) === normal(after)) return [];
  if (before.length === 0) return [[`${label}: now `, ...after, '.']];
  if (after.length === 0) return [[`${label}: no longer `, ...before, '.']];
  return [[`${label}: `, ...before, ' became ', ...after, '.']];
}

function membership(gained: string, lost: string, before: string[], after: string[]): Span[][] {
  const sentence = (opening: string, names: string[], others: Set<string>): Span[][] => {
    const only = names.filter((name) => !others.has(name));
    return only.length > 0 ? [[opening, ...codeList(only), '.']] : [];
  };
  return [...sentence(gained, after, new Set(before)), ...sentence(lost, before, new Set(after))];
}

function factChanges(before: Fact[], after: Fact[]): Span[][] {
  const valueIn = (facts: Fact[], label: string): Span[] =>
    joinSpans(
      facts.filter((fact) => fact.label === label).map(({ value }) => value),
      '; ',
    );
  const labels = new Set([...before, ...after].map(({ label }) => label));
  return [...labels].flatMap((label) => change(label, valueIn(before, label), valueIn(after, label)));
}

function listChanges(before: ItemList[], after: ItemList[]): Span[][] {
  // A function's list of parameters only explains its signatures.
  const titles = new Set(
    [...before, ...after]
      .map(({ title }) => title)
      .filter((title) => !isNameless(title) && title !== parameterListTitle),
  );
  return [...titles].flatMap((title) => {
    const itemsIn = (lists: ItemList[]): Map<string, Item[]> =>
      groupBy(lists.find((list) => list.title === title)?.items ?? [], ({ name }) => name);
    const [oldItems, newItems] = [itemsIn(before), itemsIn(after)];
    const changed = [...newItems].flatMap(([name, [item]]) => {
      const old = oldItems.get(name)?.[0];
      if (!old || !item) return [];
      const sentences = [
        ...differences(old, item),
        ...(item.deprecated && !old.deprecated ? [['Now deprecated.']] : []),
      ];
      return sentences.map((sentence): Span[] => [`${title}, `, { code: name }, ': ', ...sentence]);
    });
    return [
      ...membership(`${title}: added `, `${title}: removed `, [...oldItems.keys()], [...newItems.keys()]),
      ...changed,
    ];
  });
}
