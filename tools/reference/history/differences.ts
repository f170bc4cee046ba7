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
  return [
    ...change('Type', before.type, after.type),
    ...(Boolean(before.required) === Boolean(after.required)
      ? []
      : [[after.required ? 'Now required.' : 'No longer required.']]),
    ...change('Default', before.default, after.default),
    ...valueChanges([before], [after]),
    ...membership('New signature: ', 'Removed signature: ', before.signatures ?? [], after.signatures ?? []),
    ...factChanges([before], [after]),
    ...formChanges(formsIn(before), formsIn(after)),
    ...(before.deprecated && !after.deprecated ? [['No longer deprecated.']] : []),
    ...listChanges(before.lists ?? [], after.lists ?? []),
  ];
}

function valueChanges(oldItems: Item[], newItems: Item[]): Span[][] {
  const valuesOf = (items: Item[]): string[] =>
    items.flatMap(({ values = [] }) => values.map(({ value }) => value));
  const [before, after] = [valuesOf(oldItems), valuesOf(newItems)];
  return before.length > 0 && after.length > 0
    ? membership('Now allows ', 'No longer allows ', before, after)
    : change('Allowed values', codeList(before), codeList(after));
}

/** Alternatives and cases have no names by which to pair them, so they are compared all together. */
function formChanges(before: Item[], after: Item[]): Span[][] {
  const sentences = [...valueChanges(before, after), ...factChanges(before, after)];
  return sentences.map((sentence) => [`${formListTitle}: `, ...sentence]);
}

function formsIn({ lists = [] }: Item): Item[] {
  const forms = lists.filter(({ title }) => isNameless(title)).flatMap(({ items }) => items);
  return forms.flatMap((form) => [form, ...formsIn(form)]);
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

function factChanges(oldItems: Item[], newItems: Item[]): Span[][] {
  const factsOf = (items: Item[]): Fact[] =>
    items.flatMap(({ facts = [] }) => facts.filter(({ label }) => label !== errorMessageLabel));
  const [before, after] = [factsOf(oldItems), factsOf(newItems)];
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
