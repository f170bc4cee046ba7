import { groupBy } from '../collections.ts';
import { type AllowedValue, caseListTitle, type Details, type Item, type Span } from '../model.ts';
import { spanText } from '../spans.ts';
import { eitherOf } from './branches.ts';
import { detailsOf } from './details.ts';
import type { Member } from './members.ts';
import type { Links } from './type-name.ts';

const keyOf = (value: unknown): string => JSON.stringify(value) ?? '';

/**
 * The details of a property that alternatives or conditions may describe in different ways. What they agree on is
 * said once, and the rest case by case.
 */
export function detailsByCase(member: Member, links: Links): Details {
  const merged = detailsOf(member, links);
  if (member.cases.length === 0) return merged;
  const cases = member.cases.map(({ nodes, condition }) => ({
    condition,
    details: detailsOf({ nodes, alternatives: [] }, links),
  }));
  const general =
    member.nodes.length > 0
      ? merged
      : agreed(
          merged,
          cases.map(({ details }) => details),
        );
  // The property that tells alternatives apart has one value in each, and the general list explains them.
  const isTag = member.nodes.length === 0 && cases.every(({ details }) => details.values?.length === 1);
  const particular = cases
    .map(({ condition, details }) => ({ condition, details: beyond(general, details, isTag) }))
    .filter(({ details }) => keyOf(details) !== '{}');
  const items = [...groupBy(particular, ({ details }) => keyOf(details)).values()].map((same): Item => {
    const conditions: Span[][] = same.map(({ condition }) => condition);
    return { name: '', when: eitherOf(conditions), ...same[0]?.details };
  });
  if (items.length === 0) return general;
  return { ...general, lists: [...(general.lists ?? []), { title: caseListTitle, items }] };
}

function agreed({ type, values }: Details, cases: Details[]): Details {
  const shared = <Key extends keyof Details>(key: Key, among = cases): Details[Key] | undefined =>
    new Set(among.map((one) => keyOf(one[key]))).size === 1 ? among[0]?.[key] : undefined;
  // Authors often describe a property in one alternative, and only repeat its type in the others.
  const stated = <Key extends keyof Details>(key: Key): Details[Key] | undefined =>
    shared(
      key,
      cases.filter((one) => one[key] !== undefined),
    );
  const description = stated('description');
  return {
    title: stated('title'),
    type,
    default: shared('default'),
    values: shared('values') ?? (values && withoutNote(values, description)),
    facts: cases[0]?.facts?.filter((fact) => cases.every(({ facts }) => holds(facts, fact))),
    deprecated: shared('deprecated'),
    description,
    lists: shared('lists'),
    examples: shared('examples'),
  };
}

function withoutNote(values: AllowedValue[], note: string | undefined): AllowedValue[] {
  return values.map((one) => (one.description === note ? { value: one.value } : one));
}

/** What one case says that the general details do not. */
function beyond(general: Details, details: Details, isTag: boolean): Details {
  const differing = <Key extends keyof Details>(key: Key): Details[Key] | undefined =>
    keyOf(details[key]) === keyOf(general[key]) ? undefined : details[key];
  const others = <Value>(list: Value[] = [], known?: Value[]): Value[] | undefined => {
    const rest = list.filter((one) => !holds(known, one));
    return rest.length > 0 ? rest : undefined;
  };
  const listed = general.values?.find(({ value }) => isTag && value === details.values?.[0]?.value);
  const unlessListed = (text: string | undefined): string | undefined =>
    text === listed?.description ? undefined : text;
  return {
    title: unlessListed(differing('title')),
    type: spanText(details.type) === 'any' ? undefined : differing('type'),
    default: differing('default'),
    values: listed ? undefined : differing('values'),
    facts: others(details.facts, general.facts),
    deprecated: differing('deprecated'),
    description: unlessListed(differing('description')),
    lists: others(details.lists, general.lists),
    examples: others(details.examples, general.examples),
  };
}

function holds<Value>(list: Value[] | undefined, value: Value): boolean {
  return list?.some((one) => keyOf(one) === keyOf(value)) ?? false;
}
