import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateReference } from '../../tools/reference/index.ts';
import { spanText } from '../../tools/reference/spans.ts';
import { object, read, string, tree } from './support.ts';

const schema = (value, options?) => read({ 'schema.json': value }, options);
const ref = (name) => ({ $ref: `#/$defs/${name}` });

describe('properties', () => {
  test('have full names through objects, arrays, tuples, maps and patterns', () => {
    const inner = object({ x: string });
    const { names, entry } = schema(
      object({
        a: inner,
        list: { type: 'array', items: inner },
        pair: { prefixItems: [string, inner] },
        map: { additionalProperties: inner },
        open: { patternProperties: { '^x-': string, '^\\d+$': inner } },
      }),
    );
    expect(names.join(' ')).toBe(
      'a a.x list list[].x pair pair[1].x map map.<key>.x open open.x-* open.<key> open.<key>.x',
    );
    expect(['list', 'pair', 'map'].map((name) => entry(name).type)).toEqual([
      'array of object',
      'tuple of (string, object)',
      'map of object',
    ]);
    expect(entry('open.<key>').facts).toEqual({ 'Key pattern': '^\\d+$' });
  });

  test('may be named like keywords, or like what every object inherits', () => {
    const text =
      '{"properties": {"__proto__": {}, "constructor": {}, "$ref": {}, "properties": {}, "enum": {}}}';
    expect(schema(text).names).toEqual(['__proto__', 'constructor', '$ref', 'properties', 'enum']);
  });

  test.each([false, 0, '', null, []])('keep the default %j', (value) => {
    expect(schema(object({ a: { default: value } })).entry('a').default).toBe(JSON.stringify(value));
  });

  test('state their constraints, and those of their items', () => {
    const { entry } = schema(
      object(
        {
          port: {
            type: ['integer', 'null'],
            minimum: 0,
            maximum: 9,
            exclusiveMaximum: true,
            deprecated: true,
          },
          tags: { type: 'array', uniqueItems: true, items: { enum: ['a', 1], maxLength: 3 } },
          never: false,
        },
        { required: ['port'] },
      ),
    );
    expect(entry('port')).toMatchObject({ type: 'integer or null', required: true, deprecated: true });
    expect(entry('port').facts).toEqual({ Minimum: '0', 'Less than': '9' });
    expect(entry('tags').values).toEqual(['"a"', '1']);
    expect(entry('tags').facts).toEqual({
      Constraints: 'items are unique',
      'Each item, maximum length': '3',
    });
    expect(entry('never').type).toBe('not allowed');
  });
});

describe('combinations', () => {
  test('allOf merges', () => {
    const { entry } = schema({
      allOf: [object({ a: string }), object({ a: { minLength: 2 } }, { required: ['a'] })],
    });
    expect(entry('a')).toMatchObject({ type: 'string', required: true, facts: { 'Minimum length': '2' } });
  });

  test('oneOf lists every alternative’s properties, and says when each applies', () => {
    const kind = (name, more) => object({ kind: { const: name }, ...more }, { required: ['kind'] });
    const { names, entry } = schema(
      object({ store: { oneOf: [kind('s3', { bucket: string }), kind('disk', { dir: string })] } }),
    );
    expect(names).toEqual(['store', 'store.kind', 'store.bucket', 'store.dir']);
    expect(entry('store.kind')).toMatchObject({ values: ['"s3"', '"disk"'], required: true, facts: {} });
    expect(entry('store.bucket').facts).toEqual({ 'Applies when': 'kind is "s3"' });
  });

  test('a property that alternatives describe differently is explained case by case', () => {
    const kind = (name, port) => object({ kind: { const: name }, port: { type: 'integer', ...port } });
    const { reference, entry } = schema({
      oneOf: [
        kind('web', { description: 'Serves pages.', default: 80, minimum: 1 }),
        kind('mail', { description: 'Takes mail.', minimum: 1 }),
        kind('relay', { description: 'Takes mail.', minimum: 1 }),
        object({ kind: { const: 'off' } }),
      ],
    });
    expect(entry('port')).toMatchObject({
      type: 'integer',
      description: undefined,
      default: undefined,
      facts: { Minimum: '1', 'Applies when': 'kind is "web" or "mail" or "relay"' },
    });
    const cases = reference.groups[0].entries[1].lists[0].items;
    expect(cases.map((one) => [spanText(one.when), one.description, spanText(one.default)])).toEqual([
      ['kind is "web"', 'Serves pages.', '80'],
      ['kind is "mail" or "relay"', 'Takes mail.', ''],
    ]);
    expect(entry('kind').lists).toEqual({});
  });

  test('what alternatives agree on is said once', () => {
    const size = { type: 'integer', default: 3, maximum: 9 };
    const { entry } = schema({
      anyOf: [object({ size }), object({ size: { ...size, description: 'Size.' } })],
    });
    expect(entry('size')).toMatchObject({ default: '3', description: 'Size.', facts: { Maximum: '9' } });
    expect(entry('size').lists).toEqual({});
  });

  test('conditions nest, and one that goes without saying is left out', () => {
    const { entry } = schema(`
      {"$defs": {}, "if": {"type": "object"}, "then": {"required": ["a"], "properties": {"a": {}},
       "dependentSchemas": {"a": {"dependentSchemas": {"b": {"properties": {"c": {}}}}}}}}`);
    expect(entry('a').required).toBe(true);
    expect([entry('a').facts, entry('c').facts]).toEqual([{}, { 'Applies when': 'a is set and b is set' }]);
  });

  test('anyOf with null only makes a value optional', () => {
    const { entry } = schema(
      object(
        { db: { anyOf: [ref('Db'), { type: 'null' }] } },
        { $defs: { Db: object({ url: string }, { description: 'Store.' }) } },
      ),
    );
    expect(entry('db')).toMatchObject({ type: 'object or null', description: 'Store.' });
    expect(entry('db.url').facts).toEqual({});
  });

  test('then and else give a type', () => {
    const { entry } = schema(`{"properties": {"a": {"items":
      {"if": {"type": "object"}, "then": {"properties": {"b": {}}}, "else": {"type": "string"}}}}}`);
    expect(entry('a').type).toBe('array of (object or string)');
  });

  test('if and then give conditions', () => {
    const { entry } = schema(`
      {"properties": {"tls": {}, "key": {}}, "if": {"properties": {"tls": {"const": true}}},
       "then": {"required": ["key"], "properties": {"ca": {}}}}`);
    expect(entry('key').facts).toEqual({ 'Required when': 'tls is true' });
    expect(entry('ca').facts).toEqual({ 'Applies when': 'tls is true' });
  });
});

describe('$ref', () => {
  const shared = object(
    { from: ref('Place'), to: ref('Place') },
    { $defs: { Place: object({ city: string }), Unused: string } },
  );

  test('is expanded in place, and unused definitions are kept', () => {
    expect(schema(shared).names).toEqual(['from', 'from.city', 'to', 'to.city', 'Unused']);
  });

  test('need not lead to a definition inside a property for that to be kept', () => {
    const { names } = schema(object({ app: { definitions: { Icon: object({ size: string }) } } }));
    expect(names).toEqual(['app', 'Icon', 'Icon.size']);
  });

  test('is a link on request', () => {
    const { names, entry } = schema(shared, { refs: 'link' });
    expect(names).toEqual(['from', 'to', 'Place', 'Place.city', 'Unused']);
    expect(entry('to').links).toEqual(['Place']);
  });

  test('is a link when expanding would explode', () => {
    const level = (n) => [`L${n}`, n < 40 ? object({ a: ref(`L${n + 1}`), b: ref(`L${n + 1}`) }) : string];
    const $defs = Object.fromEntries(Array.from({ length: 41 }, (_, n) => level(n)));
    const { reference, names } = schema(object({ top: ref('L0') }, { $defs }));
    expect([reference.refs, names.length]).toEqual(['link', 122]);
  });

  test('is a link when unions that name each other would multiply', () => {
    const all = Array.from({ length: 20 }, (_, index) => `T${index}`);
    const $defs = Object.fromEntries(all.map((name) => [name, { items: { oneOf: all.map(ref) } }]));
    expect(schema(object({ a: ref('T0') }, { $defs })).entry('a').links).toEqual(['T0']);
  });

  test('is a link when it recurs', () => {
    const $defs = {
      Node: object({ children: { items: ref('Node') }, root: { $ref: '#' } }),
      List: { items: ref('List') },
    };
    const { names, entry } = schema(object({ tree: ref('Node'), list: ref('List') }, { $defs }));
    expect(names).toEqual(['tree', 'tree.children', 'tree.root', 'list']);
    expect(names.slice(1).map((name) => entry(name).links)).toEqual([['tree'], [''], ['list']]);
  });

  test.each(['expand', 'link'])('does not repeat what a value inherits from around it (%s)', (refs) => {
    const { names, entry } = schema(
      object({ a: string, nested: { allOf: [{ $ref: '#' }, object({ b: string })] } }),
      { refs },
    );
    expect(names).toEqual(['a', 'nested', 'nested.b']);
    expect(entry('nested').type).toBe('object, extending (top level)');
  });

  test('does not take a shared base for recursion', () => {
    const based = (more) => ({ allOf: [ref('Base'), object(more)] });
    const { names } = schema({
      ...based({ child: based({ own: string }) }),
      $defs: { Base: object({ id: string }) },
    });
    expect(names).toEqual(['id', 'child', 'child.id', 'child.own']);
  });

  test('crosses files, and finds anchors, ids and escaped keys', () => {
    const { entry, diagnostics, dependencies } = read({
      'schema.json': object(
        {
          file: { $ref: 'parts/my%20db.yaml#/$defs/a~1b' },
          anchor: { $ref: '#here' },
          id: { $ref: 'urn:x:y' },
          published: { $ref: 'https://example.org/s/flag.json' },
        },
        {
          $id: 'https://example.org/s/schema.json',
          $defs: { a: { $anchor: 'here', type: 'number' }, b: { $id: 'urn:x:y', type: 'null' } },
        },
      ),
      'parts/my db.yaml': '$defs:\n  a/b: {$ref: "../flag.json"}\n',
      'flag.json': { type: 'boolean' },
    });
    expect(['file', 'anchor', 'id', 'published'].map((name) => entry(name).type)).toEqual([
      'boolean',
      'number',
      'null',
      'boolean',
    ]);
    expect(diagnostics).toEqual([]);
    expect(dependencies.map((file) => path.basename(file))).toEqual([
      'schema.json',
      'my db.yaml',
      'flag.json',
    ]);
  });

  test('to a folder is reported where it stands', () => {
    expect(schema(object({ a: { $ref: '.' } })).error).toMatchObject({
      ruleId: 'schema-ref-broken',
      line: 5,
    });
  });

  test('to a URL is shown as a link', () => {
    const { entry, diagnostics } = schema(object({ a: { $ref: 'https://schemas.invalid/a.json#/b' } }));
    expect(entry('a').links).toEqual(['https://schemas.invalid/a.json#/b']);
    expect(diagnostics).toMatchObject([{ ruleId: 'schema-ref-remote', severity: 'info' }]);
  });

  test.each(['../outside.json', 'link.json'])('cannot leave the repository by %s', ($ref) => {
    const folder = tree({
      'repo/.git/HEAD': '',
      'repo/schema.json': object({ a: { $ref } }),
      'outside.json': string,
    });
    symlinkSync('../outside.json', path.join(folder, 'repo/link.json'));
    const inputs = [path.join(folder, 'repo/schema.json')];
    expect(generateReference({ inputs }).diagnostics).toMatchObject([{ ruleId: 'outside-root' }]);
    expect(generateReference({ inputs, root: folder }).diagnostics).toEqual([]);
  });
});

test.each([
  [{ required: ['a', 'b'] }, { 'Must not have': 'a together with b' }],
  [{ anyOf: [{ required: ['a'] }, { required: ['b'] }] }, { 'Must not have': 'a, b' }],
  [{ anyOf: [{ enum: ['a', 1] }, { const: null }] }, { 'Must not be': '"a", 1, null' }],
  [{ required: ['a'], type: 'object' }, { 'Must not match': '{"required":["a"],"type":"object"}' }],
  [{}, { 'Must not match': '{}' }],
])('not: %j is put into words where it can be', (not, facts) => {
  expect(read({ 'schema.json': object({ x: { not } }) }).entry('x').facts).toEqual(facts);
});

test.each(['a.json', 'a.jsonc', 'schema'])('%s may have comments and trailing commas', (name) => {
  const text = `// Saved by an editor.
    {"properties": { /* one, */
      "url": {"default": "http://a/*b*/,]", "enum": ["x", "http://a/*b*/,]", /* last */ ],},
      "size": {"type": "Integer", "default": 18446744073709551615}, // two
    },}`;
  const { entry, diagnostics } = read({ [name]: text });
  expect(entry('url')).toMatchObject({ default: '"http://a/*b*/,]"', values: ['"x"', '"http://a/*b*/,]"'] });
  expect(entry('size').default).toBe('18446744073709551615');
  expect(diagnostics).toMatchObject([{ ruleId: 'schema-unknown-type', line: 4, column: 16 }]);
});

test.each(['[,]', '[1,,]', '{"a": ,}', '{"a": 1 /* open'])('%s is still no JSON', (value) => {
  expect(read({ 'a.json': `// A\n{"default": ${value}}` }).error).toMatchObject({
    ruleId: 'schema-syntax',
    line: 2,
  });
});

test("the document inside a string has its fields under the string's name", () => {
  const contentSchema = {
    type: 'array',
    minItems: 1,
    items: object({ depth: string }, { required: ['depth'] }),
  };
  const { entry, names } = read({ 'a.json': object({ payload: { ...string, contentSchema } }) });
  expect(names).toEqual(['payload', 'payload[].depth']);
  expect(entry('payload').facts).toEqual({ Content: 'array of object', 'Content, minimum items': '1' });
  expect(entry('payload[].depth').required).toBe(true);
});
