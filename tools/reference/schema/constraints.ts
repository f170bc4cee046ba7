import { uniqueBy } from '../collections.ts';
import type { DataNode } from '../input/data-node.ts';
import type { Fact, Span } from '../model.ts';
import { codeList, fact, joinSpans, literal, spanText } from '../spans.ts';
import { keywordOf, type Shape } from './shape.ts';

/** Keywords whose value is shown as it is. */
const labels: Record<string, string> = {
  format: 'Format',
  pattern: 'Pattern',
  minimum: 'Minimum',
  exclusiveMinimum: 'Greater than',
  maximum: 'Maximum',
  exclusiveMaximum: 'Less than',
  multipleOf: 'Multiple of',
  minLength: 'Minimum length',
  maxLength: 'Maximum length',
  minItems: 'Minimum items',
  maxItems: 'Maximum items',
  minContains: 'Minimum matching items',
  maxContains: 'Maximum matching items',
  minProperties: 'Minimum properties',
  maxProperties: 'Maximum properties',
  contentMediaType: 'Media type',
  contentEncoding: 'Encoding',
  'x-kubernetes-list-type': 'List type',
  'x-kubernetes-map-type': 'Map type',
};

export const requiredKeysLabel = 'Required keys';

const labelled = Object.keys(labels);

/** Keywords that say something when they have this value. */
const traits: [keyword: string, value: boolean, text: string][] = [
  ['uniqueItems', true, 'items are unique'],
  ['readOnly', true, 'read-only'],
  ['writeOnly', true, 'write-only'],
  ['additionalProperties', false, 'no other properties'],
  ['unevaluatedProperties', false, 'no other properties'],
  ['x-kubernetes-preserve-unknown-fields', true, 'unknown fields are kept'],
  ['x-kubernetes-embedded-resource', true, 'a Kubernetes object'],
];

export function constraintsOf(shape: Shape): Fact[] {
  const held = traits.filter(([keyword, value]) => keywordOf(shape, keyword) === value);
  const facts = [
    ...shape.parts.flatMap((part) => [...boundsOf(part), ...rulesOf(part)]),
    ...requiredChoices(shape),
    ...fact(
      'Constraints',
      joinSpans(
        held.map(([, , text]) => [text]),
        ', ',
      ),
    ),
  ];
  const distinct = uniqueBy(facts, ({ label, value }) => label + spanText(value));
  return distinct.filter((one) => !distinct.some((other) => isTighter(other, one)));
}

/** Of two bounds that both apply, only one matters. */
function isTighter(one: Fact, other: Fact): boolean {
  if (one === other || one.label !== other.label) return false;
  const excess = Number(spanText(one.value)) - Number(spanText(other.value));
  return /^(Minimum|Greater)/.test(one.label) ? excess > 0 : /^(Maximum|Less)/.test(one.label) && excess < 0;
}

function boundsOf(part: DataNode): Fact[] {
  return labelled
    .filter((keyword) => part.has(keyword))
    .flatMap((keyword) => {
      const value = part.raw(keyword);
      if (typeof value !== 'string' && typeof value !== 'number') return [];
      // In draft 4 and OpenAPI 3.0, `exclusiveMinimum: true` changes what `minimum` means.
      const exclusive = keyword.replace(/^m(?=(in|ax)imum$)/, 'exclusiveM');
      const label = labels[part.flag(exclusive) ? exclusive : keyword] ?? keyword;
      return fact(label, part.get(keyword).longInteger ?? String(value));
    });
}

function rulesOf(part: DataNode): Fact[] {
  const dependents = [...part.members('dependentRequired'), ...part.members('dependencies')];
  return [
    ...part.items('x-kubernetes-validations').flatMap((validation) => {
      const message = validation.text('message');
      return fact('Rule', [{ code: validation.requiredText('rule') }, ...(message ? [` (${message})`] : [])]);
    }),
    ...fact('List keys', codeList(part.texts('x-kubernetes-list-map-keys'))),
    ...dependents.flatMap(({ key, value }) =>
      Array.isArray(value) && value.length > 0
        ? fact('Dependency', [{ code: key }, ' needs ', ...codeList(value.map(String))])
        : [],
    ),
    ...nested(part, 'contains', 'Contains'),
    ...exclusionsOf(part),
    ...(part.has('discriminator') ? discriminatorOf(part.get('discriminator')) : []),
  ];
}

/** ``kind` (`"cat"` for `Cat`, `"dog"` for `Dog`)` */
function discriminatorOf(discriminator: DataNode): Fact[] {
  const name = discriminator.text('propertyName');
  const cases = discriminator.members('mapping').map(({ key, value }): Span[] => {
    const schema = String(value).replace(/^.*\/|\.(json|ya?ml)$/g, '');
    return [{ code: literal(key) }, ' for ', { code: schema }];
  });
  const explained = cases.length > 0 ? [' (', ...joinSpans(cases, ', '), ')'] : [];
  return name ? fact('Chosen by', [{ code: name }, ...explained]) : [];
}

/** `not` mostly forbids some properties or some values. */
function exclusionsOf(part: DataNode): Fact[] {
  if (!part.has('not')) return [];
  const not = part.get('not');
  const soleKeyword = ({ value }: DataNode): string => Object.keys(value ?? {}).join();
  const options = soleKeyword(not) === 'anyOf' ? not.items('anyOf') : [not];
  if (options.every((option) => soleKeyword(option) === 'required')) {
    const sets = options.map((option) => codeList(option.texts('required'), ' together with '));
    return fact('Must not have', joinSpans(sets, ', '));
  }
  if (options.every((option) => ['enum', 'const'].includes(soleKeyword(option)))) {
    const values = options.flatMap((option) =>
      option.has('enum') ? option.items('enum') : option.get('const'),
    );
    return fact('Must not be', codeList(values.map(({ value }) => literal(value))));
  }
  return nested(part, 'not', 'Must not match');
}

/** A subschema too rare to put into words is shown as JSON. */
function nested(part: DataNode, keyword: string, label: string): Fact[] {
  return part.has(keyword) ? fact(label, literal(part.raw(keyword))) : [];
}

/** Whether an option is mainly a list of required names. */
export function isRequirement(option: DataNode): boolean {
  return Array.isArray(option.raw('required')) && !(option.has('type') && option.has('properties'));
}

/** `oneOf: [{required: [a]}, {required: [b]}]` */
function requiredChoices({ choices }: Shape): Fact[] {
  return choices.flatMap(({ keyword, options }) => {
    if (!options.every(isRequirement)) return [];
    const sets: Span[][] = options.map((option) => codeList(option.texts('required'), ' and '));
    return fact(
      keyword === 'oneOf' ? 'Needs exactly one of' : 'Needs at least one of',
      joinSpans(sets, '; '),
    );
  });
}
