import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { object, read, string } from './support.ts';

const crd = (kind, versions) => ({
  kind: 'CustomResourceDefinition',
  spec: { group: 'acme.test', names: { kind }, scope: 'Namespaced', versions },
});
const version = (name, spec, rest = {}) => ({ name, schema: { openAPIV3Schema: object({ spec }) }, ...rest });
const file = (...documents) => ({ 'crds.yaml': documents.map((one) => stringify(one)).join('---\n') });

test('several CRDs among other objects give a group for each version', () => {
  const kiln = crd('Kiln', [
    version('v1alpha1', object({ old: string }), { deprecated: true, deprecationWarning: 'Use v1.' }),
    version(
      'v1',
      object({
        heat: { 'x-kubernetes-int-or-string': true, 'x-kubernetes-validations': [{ rule: 'self > 0' }] },
      }),
    ),
  ]);
  const { reference, entry } = read(file(kiln, { kind: 'Namespace' }, null, crd('Pot', [{ name: 'v1' }])));
  expect(reference.groups).toMatchObject([
    { title: 'Kiln v1alpha1', deprecated: true, description: 'Use v1.' },
    { title: 'Kiln v1' },
    { title: 'Pot v1', entries: [] },
  ]);
  expect(entry('spec.heat')).toMatchObject({
    namespace: 'Kiln/v1',
    type: 'integer or string',
    facts: { Rule: 'self > 0' },
  });
});

test('the minimal manifest is valid, and has only what is required', () => {
  const required = {
    mode: { enum: ['on', 'off'] },
    size: { type: 'integer', exclusiveMinimum: 10, multipleOf: 4 },
    below: { type: 'number', maximum: -0.5 },
    window: { type: 'string', pattern: '^[0-9]+(ms|s)$' },
    hash: { type: 'string', pattern: '^[a-f]+$', minLength: 12 },
    code: { type: 'string', maxLength: 2 },
    pots: {
      type: 'array',
      minItems: 2,
      items: object({ name: string, extra: string }, { required: ['name'] }),
    },
    source: object({ git: string, url: string }, { oneOf: [{ required: ['git'] }, { required: ['url'] }] }),
    labels: { type: 'object', minProperties: 1, additionalProperties: string },
  };
  const spec = object({ ...required, optional: string }, { required: Object.keys(required) });
  const { reference } = read(file(crd('Kiln', [version('v1', spec)])));
  const manifest = parse(reference.groups[0].examples[0].code, { version: '1.1' });
  expect(manifest).toMatchObject({ apiVersion: 'acme.test/v1', kind: 'Kiln', metadata: { name: 'example' } });
  expect(Object.keys(manifest.spec)).toEqual(Object.keys(required));
  const validate = new Ajv({ strict: false, allErrors: true }).compile(spec);
  validate(manifest.spec);
  expect(validate.errors).toBeNull();
});

test.each([
  [['has(self.git) != has(self.url)'], { git: 'example' }],
  [['[has(self.url), has(self.git)].exists_one(x, x)'], { url: 'example' }],
  [['has(self.git) || has(self.url)', '!has(self.git)'], { url: 'example' }],
  [['has(self.namespace) && has(self.max__dash__age)'], { namespace: 'example', 'max-age': 1 }],
  [['self.mode == "local" || has(self.url)'], {}],
  [['self.mode != "local" || self.max__dash__age % 2 == 1'], { 'max-age': 1 }],
  [['has(self.git) && !has(oldSelf.git)'], {}],
  [['isURL(self.mode)', '((('], {}],
])('a manifest has the optional fields that the rules %j ask for', (rules, expected) => {
  const fields = {
    git: string,
    url: string,
    namespace: string,
    'max-age': { type: 'integer' },
    mode: { default: 'local' },
  };
  const spec = object(fields, { 'x-kubernetes-validations': rules.map((rule) => ({ rule })) });
  const { reference } = read(file(crd('Kiln', [version('v1', spec)])));
  expect(parse(reference.groups[0].examples[0].code).spec).toEqual(expected);
});

test('apiextensions.k8s.io/v1beta1 keeps its schema on the spec', () => {
  const { spec, kind } = crd('Kiln', undefined);
  const old = {
    kind,
    spec: {
      ...spec,
      version: 'v1',
      validation: { openAPIV3Schema: object({ spec: object({ a: string }) }) },
    },
  };
  expect(read(file(old)).names).toEqual(['spec', 'spec.a']);
});
