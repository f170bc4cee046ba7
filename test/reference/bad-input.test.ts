import { describe, expect, test } from 'vitest';
import { object, read, string } from './support.ts';

const laughs = [
  'a0: &a0 [x, x]',
  ...Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`),
];
const nested = (depth) => (depth ? object({ a: nested(depth - 1) }) : string);

test.each([
  ['a.json', '{\n  "type": "object",,\n}', 'schema-syntax', /Invalid JSON: Expected double-quoted/, 2],
  ['a.json', '{\n  "a": 1,\n  "type": object\n}', 'schema-syntax', /Unexpected token 'o'\.$/, 3],
  ['a.json', '', 'schema-syntax', /it is empty/, 1],
  ['a.yaml', 'type: object\ntype: array\n', 'schema-syntax', /unique/, 2],
  ['a.yaml', 'type: object\nitems: *none\n', 'schema-syntax', /\*none has no anchor/, 2],
  ['a.yaml', 'items: &a\n  items: *a\n', 'schema-limit', /contains itself/, 2],
  ['a.yaml', laughs.join('\n'), 'schema-limit', /limit of 1000000 values/, 18],
  ['a.json', `${'['.repeat(5000)}${']'.repeat(5000)}`, 'schema-limit', /256 levels/, undefined],
  ['a.json', JSON.stringify(nested(70)), 'schema-limit', /64 levels/, 1],
  ['a.json', object({ 'a/b': 5 }), 'schema-invalid', /^At \/properties\/a~1b: expected a schema/, 4],
  ['a.json', { type: 'object', properties: [] }, 'schema-invalid', /^At \/properties: expected an object/, 3],
  [
    'a.json',
    object({ a: { enum: 'x' } }),
    'schema-invalid',
    /\/a\/enum: expected an array, but found "x"/,
    5,
  ],
  [
    'a.json',
    object({ a: { $ref: '#/$defs/nod' } }, { $defs: { node: {} } }),
    'schema-ref-broken',
    /mean "node"/,
    5,
  ],
  ['a.json', object({ a: { $ref: 'gone.json' } }), 'schema-ref-broken', /"gone.json" does not exist/, 5],
  ['a.json', object({ a: { $ref: '#/properties/a' } }), 'schema-ref-broken', /back to itself/, 4],
  ['a.json', { name: 'package' }, 'schema-unknown-format', /not a schema/, undefined],
  [
    'a.yaml',
    'apiVersion: v1\nkind: Pod\n',
    'schema-unknown-format',
    /no CustomResourceDefinition/,
    undefined,
  ],
  ['a.yaml', 'swagger: "1.2"\n', 'schema-unknown-format', /version 1.2 is not supported/, 1],
  [
    'a.yaml',
    'kind: CustomResourceDefinition\nspec:\n  names: {}\n',
    'schema-invalid',
    /\/spec\/names: "kind"/,
    3,
  ],
  [
    'a.json',
    { pluginRelease: { spec: '{"a": ' } },
    'schema-syntax',
    /\/pluginRelease\/spec: Invalid JSON/,
    3,
  ],
  [
    'a.json',
    { definitions: [{ type: 'Function', spec: {} }] },
    'schema-invalid',
    /\/definitions\/0\/spec: "name"/,
    5,
  ],
  ['a.json', { format: 'demyst-reference', version: 2 }, 'schema-unknown-format', /format version 2/, 3],
  [
    'a.json',
    { format: 'demyst-reference', version: 1, references: [{}] },
    'schema-invalid',
    /references\/0\/title/,
    5,
  ],
  [
    'A.groovy',
    '@ScopeName("a")\nclass A {\n  String b = "c\n}',
    'schema-syntax',
    /string is never closed/,
    3,
  ],
  ['a.json', new Uint8Array([1, 0, 0, 0, 2]), 'file-unreadable', /binary/, undefined],
])('%s is refused with its place and cause (%#)', (file, contents, ruleId, reason, line) => {
  const { error } = read({ [file]: contents });
  expect(error).toMatchObject({ ruleId, line, reason: expect.stringMatching(reason) });
  expect(error.file).toContain(file);
});

describe.each(['a.json', 'a.yaml'])('%s', (file) => {
  const text = JSON.stringify(object({ größe: { description: 'Größe' } }), null, 2).replaceAll('\n', '\r\n');
  test.each([
    ['a BOM and CRLF', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('may have %s', (_, bytes) => {
    expect(read({ [file]: bytes }).entry('größe').description).toBe('Größe');
  });
});

test('YAML may use many aliases, and merge keys', () => {
  const uses = Array.from({ length: 150 }, (_, n) => `  p${n}: {<<: *text, minLength: ${n}}`);
  const { entry } = read({ 'a.yaml': ['properties:', '  first: &text {type: string}', ...uses].join('\n') });
  expect(entry('p149')).toMatchObject({ type: 'string', facts: { 'Minimum length': '149' } });
});

test('a misspelt type is shown as written, with one warning', () => {
  const { diagnostics, entry } = read({ 'schema.json': object({ a: { type: ['strng', 'null'] } }) });
  expect(diagnostics).toMatchObject([
    {
      severity: 'warning',
      reason: 'At /properties/a/type: "strng" is not a JSON Schema type. Did you mean "string"?',
    },
  ]);
  expect(entry('a').type).toBe('strng or null');
});
