import type { Change } from '../history/index.ts';
import {
  type Entry,
  errorMessageLabel,
  type Fact,
  type Item,
  type ItemList,
  parameterListTitle,
  type Span,
} from '../model.ts';
import { taggedChanges } from '../pages/entry.ts';
import { codeList, fact, joinSpans, spanText } from '../spans.ts';
import type { Passage, Prose } from './prose.ts';
import {
  judgeChange,
  judgeDefault,
  judgeRequired,
  judgeType,
  judgeValues,
  namesPart,
  statesDeprecation,
  statesFact,
  statesSignature,
  type Verdict,
} from './stated.ts';

export interface Disagreement {
  /** Such as "the default". */
  subject: string;
  written: Passage;
  declared: string;
}

/** What the schema knows of an entry, and its page does not say. */
export interface News {
  /** With no version to tag it with. */
  isDeprecated: boolean;
  changes: Change[];
  facts: Fact[];
  /** These are left out of `facts`, since readers should not be given both versions. */
  disagreements: Disagreement[];
}

/** A region stays small. */
const mostValues = 30;

/** Only a JSON Schema says which entries are optional. */
const mayBeRequired = ['property', 'parameter'];

export function newsOf(entry: Entry, prose: Prose, history: Change[]): News {
  const disagreements: Disagreement[] = [];
  const isNews = (subject: string, declared: string, verdict: Verdict): boolean => {
    if (typeof verdict !== 'string') disagreements.push({ subject, written: verdict, declared });
    return verdict === 'silent';
  };
  const unsaid = (subject: string, spans: Span[] = [], judge: typeof judgeType): Span[] =>
    spans.length > 0 && isNews(subject, spanText(spans), judge(entry, prose)) ? spans : [];

  const values = entry.values?.map(({ value }) => value) ?? [];
  const more = values.length > mostValues ? [` and ${values.length - mostValues} more`] : [];
  const signatures = entry.signatures?.filter((signature) => !statesSignature(signature, prose)) ?? [];
  const isTyped = !entry.signatures?.length && spanText(entry.type) !== 'any';
  const type = isTyped ? unsaid('the type', entry.type, judgeType) : [];
  const isRequired =
    mayBeRequired.includes(entry.kind) &&
    isNews('whether it is required', entry.required ? 'required' : 'optional', judgeRequired(entry, prose)) &&
    entry.required;
  const tagged = taggedChanges(entry, history);
  const changes = tagged.filter((change) =>
    isNews('the version that added it', change.version, judgeChange(change, prose)),
  );
  const isDated = tagged.some(({ kind }) => kind === 'deprecated');
  const facts = [
    ...signatures.flatMap((signature) => fact('Signature', signature)),
    ...fact('Type', type.length > 0 && isRequired ? [...type, ' (required)'] : type),
    ...fact('Required', type.length === 0 && isRequired ? ['yes'] : []),
    ...fact('Default', unsaid('the default', entry.default, judgeDefault)),
    ...fact(
      values.length === 1 ? 'Value' : 'Allowed values',
      unsaid('the allowed values', [...codeList(values.slice(0, mostValues)), ...more], judgeValues),
    ),
    ...(entry.facts ?? []).filter((one) => one.label !== errorMessageLabel && !statesFact(one, prose)),
    ...(entry.lists ?? []).flatMap((list) => partsFact(list, prose)),
  ];
  const isDeprecated = Boolean(entry.deprecated) && !isDated && !statesDeprecation(prose);
  return { isDeprecated, changes, facts, disagreements };
}

/** An operation's parameters and replies are its signature, as are a directive's named parameters. */
function partsFact({ title, items }: ItemList, prose: Prose): Fact[] {
  const [sole] = items;
  if (title === parameterListTitle || !sole) return [];
  if (items.length === 1 && !sole.name && !sole.when)
    return statesFact({ label: title, value: sole.type ?? [] }, prose) ? [] : fact(title, sole.type);
  const unnamed = items.filter(({ name }) => name && !namesPart(name, prose));
  const isPartial = unnamed.length < items.length;
  return fact(isPartial ? `More ${title.toLowerCase()}` : title, joinSpans(unnamed.map(partOf), ', '));
}

function partOf({ name, type = [], required }: Item): Span[] {
  const notes = joinSpans([type, required ? ['required'] : []], ', ');
  return [{ code: name }, ...(notes.length > 0 ? [' (', ...notes, ')'] : [])];
}
