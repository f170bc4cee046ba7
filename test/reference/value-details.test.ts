import { describe, expect, test } from 'vitest';
import { spanText } from '../../tools/reference/spans.ts';
import { object, pagesOf, read, string } from './support.ts';

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const schema = (value, options?) => read({ 'schema.json': value }, options);
const entryFor = (x, $defs = {}) => schema(object({ x }, { $defs })).entry('x');
const pageOf = (x, $defs = {}) => pagesOf(object({ x }, { $defs }))['index.mdx'].replace(/\n+ */g, ' ');

test('subschemas that all apply leave the common type and the tightest bounds', () => {
  const allOf = [
    { type: ['string', 'number'], minimum: 1, maximum: 9 },
    { type: 'integer', minimum: 5, maximum: 20 },
  ];
  expect(entryFor({ allOf })).toMatchObject({ type: 'integer', facts: { Minimum: '5', Maximum: '9' } });
  expect(pageOf({ allOf })).not.toMatch(/`1`|`20`/);
});

test.each([
  [
    'a.json',
    '{"properties": {"x": {"title": "\\"1", "maximum": 9223372036854775807, "default": 9007199254740993}}}',
  ],
  ['a.yaml', 'a: &a {maximum: 9223372036854775807, default: 9007199254740993}\nproperties: {x: *a}'],
])('an integer of 64 bits keeps its digits in %s', (name, text) => {
  expect(read({ [name]: text }).entry('x')).toMatchObject({
    default: '9007199254740993',
    facts: { Maximum: '9223372036854775807' },
  });
});

test('an alternative that allows anything is part of the type', () => {
  expect(entryFor({ anyOf: [string, {}] }).type).toBe('string or any');
});

describe('allowed values', () => {
  const Speed = {
    description: 'A speed.',
    oneOf: [{ const: 'low', description: 'Quiet.' }, { anyOf: [{ const: 'mid' }, { const: 'high' }] }],
  };

  test('are found through nested choices, and beside null', () => {
    const x = { description: 'How fast.', anyOf: [ref('Speed'), { type: 'null' }] };
    expect(entryFor(x, { Speed })).toMatchObject({
      values: ['"low"', '"mid"', '"high"'],
      description: 'How fast.\n\nA speed.',
    });
  });

  test('keep what the alternatives say of them', () => {
    const oneOf = [{ const: 'a', description: 'First.' }, { const: 'b' }];
    expect(pageOf({ enum: ['a', 'b'], oneOf })).toContain('- `"a"`: First.');
    expect(pageOf({ oneOf: [...oneOf, { type: 'null', description: 'Off.' }] })).toContain('- `null`: Off.');
  });

  test("of a map's other keys are not taken for the object's", () => {
    expect(entryFor(object({ a: string }, { additionalProperties: { enum: [1, 2] } }))).toMatchObject({
      values: undefined,
      facts: { 'Each value, allowed values': '1, 2' },
    });
  });
});

describe('a value with no entry of its own is described in its holder', () => {
  test('items, however deep', () => {
    expect(entryFor({ items: { items: { minimum: 0, default: 3 } } }).facts).toEqual({
      'Each item, each item, default': '3',
      'Each item, each item, minimum': '0',
    });
  });

  test("an item's alternatives", () => {
    const oneOf = [
      { ...string, pattern: '^a', description: 'A name.' },
      { type: 'integer', default: 7 },
    ];
    expect(pageOf({ items: { oneOf } })).toContain(
      '**Forms of each item** - `string`: A name. **Pattern:** `^a` - `integer` **Default:** `7`',
    );
  });

  test('positions', () => {
    const prefixItems = [{ enum: ['off', 'on'] }, { type: 'integer', description: 'Port.' }];
    expect(entryFor({ prefixItems }).lists.Positions).toMatchObject({
      '[0]': { values: ['"off"', '"on"'] },
      '[1]': { description: 'Port.' },
    });
  });

  test('keys', () => {
    expect(entryFor({ propertyNames: ref('Key') }, { Key: { pattern: '^k' } }).facts).toEqual({
      'Each key, pattern': '^k',
    });
  });

  test('conditions', () => {
    const x = JSON.parse('{"if": {"required": ["a"]}, "then": {"maxProperties": 1}}');
    expect(pageOf(x)).toContain('- When `a` is set **Maximum properties:** `1`');
  });

  test("the top level's alternatives", () => {
    const pages = pagesOf({ oneOf: [object({ a: string }, { description: 'Short.' }), string] });
    expect(pages['index.mdx']).toContain('- `object`: Short.');
  });

  test('up to where it recurs', () => {
    const Term = { oneOf: [{ ...string, description: 'A word.' }, { items: ref('Term') }] };
    expect(pageOf({ items: ref('Term') }, { Term }).match(/A word/g)?.length).toBeLessThan(4);
  });
});

describe('required', () => {
  test('names that are declared nowhere, or behind a link, are listed', () => {
    expect(entryFor({ type: 'object', required: ['z'] }).facts).toEqual({ 'Required keys': 'z' });
    const $defs = { Base: object({ id: string }) };
    const x = { allOf: [ref('Base'), { required: ['id'] }] };
    expect(schema(object({ x }, { $defs }), { refs: 'link' }).entry('x').facts).toEqual({
      'Required keys': 'id',
    });
    expect(entryFor(x, $defs).facts).toEqual({});
  });

  test('follows from the alternatives', () => {
    const when = (kind, required) => object({ kind: { const: kind } }, { required });
    const { entry } = schema(
      object(
        { kind: string, url: string, id: string },
        { oneOf: [when('web', ['url', 'id']), when('disk', ['id'])] },
      ),
    );
    expect(entry('id').required).toBe(true);
    expect(entry('url')).toMatchObject({ required: undefined, facts: { 'Required when': 'kind is "web"' } });
  });

  test('stays conditional further down', () => {
    const { reference } =
      schema(`{"properties": {"tls": {}, "net": {"type": "object"}}, "if": {"required": ["tls"]},
      "then": {"properties": {"net": {"properties": {"ca": {}}, "required": ["ca"]}}}}`);
    const { required, facts } = reference.groups[0].entries.find(({ name }) => name === 'net.ca');
    expect(required).toBeUndefined();
    expect(facts.map(({ label, value }) => `${label} ${spanText(value)}`)).toEqual([
      'Applies when tls is set',
      'Required when tls is set',
    ]);
  });
});

test('a reason for a deprecation is shown', () => {
  expect(entryFor({ deprecated: 'Use y.' })).toMatchObject({ deprecated: true, description: 'Use y.' });
});
