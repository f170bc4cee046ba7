import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { spanText } from '../../tools/reference/spans.ts';
import { object, read, string } from './support.ts';

const json = (schema) => ({ content: { 'application/json': { schema } } });
const pot = { $ref: '#/components/schemas/Pot' };
const api = {
  openapi: '3.1.0',
  info: { title: 'Kiln', version: '2' },
  servers: [{ url: 'https://{region}.acme.test/v2/', variables: { region: { default: 'eu' } } }],
  security: [{ key: [] }],
  paths: {
    '/pots/{id}': {
      parameters: [{ $ref: '#/components/parameters/id' }, { name: 'dry', in: 'query', schema: string }],
      put: {
        tags: ['Pots'],
        parameters: [{ name: 'dry', in: 'query', required: true, schema: { type: 'boolean' } }],
        requestBody: { required: true, ...json(pot) },
        responses: {
          200: { description: 'Done.', ...json({ items: pot }) },
          404: { $ref: 'errors.yaml#/Missing' },
        },
      },
      post: {
        security: [],
        servers: [{ url: '/files' }],
        requestBody: {
          content: { 'multipart/form-data': { schema: object({ photo: { ...string, format: 'binary' } }) } },
        },
      },
    },
  },
  webhooks: { fired: { post: { requestBody: json(pot) } } },
  components: {
    parameters: { id: { name: 'id', in: 'path', required: true, schema: string, example: 'a b/c' } },
    securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } },
    schemas: {
      Pot: object(
        {
          id: { ...string, readOnly: true },
          name: { ...string, nullable: true, example: "it's $(id) `x`" },
          lid: pot,
        },
        { required: ['id', 'name'] },
      ),
    },
  },
};
const { reference, names, entry } = read({
  'api.json': api,
  'errors.yaml':
    'Missing:\n  description: No such pot.\n  content:\n    text/json: {schema: {properties: {why: {}}}}\n',
});

/** The arguments that a shell would hand to curl. */
function argumentsOf(name) {
  const script = `curl() { printf '%s\\0' "$@"; }\n${entry(name).examples[0].code}`;
  const env = { PATH: process.env.PATH, API_KEY: 'k', BASE_URL: 'base' };
  return execFileSync('sh', ['-c', script], { encoding: 'utf8', env }).split('\0').slice(0, -1);
}

test('groups operations by tag, between authentication and schemas', () => {
  expect(reference.groups.map(({ title }) => title)).toEqual([
    'Authentication',
    'Pots',
    'Other operations',
    'Webhooks',
    'Schemas',
  ]);
  expect(names).toEqual([
    'key',
    'PUT /pots/{id}',
    'POST /pots/{id}',
    'POST fired',
    'Pot',
    'Pot.id',
    'Pot.name',
    'Pot.lid',
  ]);
  expect([entry('Pot.name').type, entry('Pot.lid').links]).toEqual(['string or null', ['Pot']]);
});

test('an operation has its path’s parameters, its body and its replies', () => {
  expect(entry('PUT /pots/{id}').lists).toMatchObject({
    'Path parameters': { id: { required: true } },
    'Query parameters': { dry: { type: 'boolean' } },
    'Request body': { '': { links: ['Pot'], required: true, type: 'Pot in application/json' } },
    Replies: {
      200: { type: 'array of Pot in application/json' },
      404: { description: 'No such pot.', lists: { Properties: { why: {} } } },
    },
  });
});

test('the curl example survives a shell', () => {
  const given = argumentsOf('PUT /pots/{id}');
  expect(JSON.parse(given.pop())).toEqual({ name: "it's $(id) `x`" });
  expect(given.join(' | ')).toBe(
    '-X | PUT | https://eu.acme.test/v2/pots/a%20b%2Fc?dry=false | -H | X-Key: k | -H | Content-Type: application/json | --data-raw',
  );
  expect(argumentsOf('POST /pots/{id}')).toEqual([
    '-X',
    'POST',
    'base/files/pots/a%20b%2Fc',
    '--form',
    'photo=@file',
  ]);
});

describe('less common parts', () => {
  const { reference, names, entry } = read({
    'api.yaml': `
openapi: 3.1.0
info: {title: Kiln, version: 1.10}
servers: [{url: 'https://{zone}.acme.test', variables: {zone: {default: eu, enum: [eu, us]}}}]
tags: [{name: Paging, description: Ask for one page.}]
security: [{key: []}]
paths:
  /pots:
    $ref: '#/components/pathItems/pots'
    patch:
      security: []
      requestBody:
        content:
          application/json: {schema: {properties: {id: {readOnly: true}, name: {example: Urn}}}}
    post:
      requestBody:
        content:
          multipart/form-data:
            schema: {required: [photos], properties: {photos: {items: {type: string, format: binary}}}}
components:
  parameters:
    ids: {name: ids, in: query, explode: false, description: Any ids.}
  pathItems:
    pots:
      parameters: [{$ref: '#/components/parameters/ids', description: Ids of pots.}]
      get: {responses: {200: {links: {next: {operationId: listPots}}}}}
  schemas:
    Pot: {discriminator: {propertyName: kind, mapping: {tall: '#/components/schemas/Vase'}}}
`,
  });

  test('of the document', () => {
    expect(reference.version).toBe('1.10');
    expect(spanText(reference.facts.at(-1).value)).toBe('{zone}, by default eu, one of eu, us');
    expect(reference.groups[0]).toMatchObject({ title: 'Paging', description: 'Ask for one page.' });
    expect(entry('Pot').facts).toEqual({ 'Chosen by': 'kind ("tall" for Vase)' });
  });

  test('of a path', () => {
    expect(names).toEqual(['PATCH /pots', 'POST /pots', 'GET /pots', 'Pot']);
    expect(entry('PATCH /pots')).toMatchObject({
      facts: { Authentication: 'none' },
      lists: { 'Query parameters': { ids: { description: 'Ids of pots.', facts: { Explode: 'false' } } } },
    });
    expect(entry('GET /pots').lists.Replies[200].lists.Links.next.facts).toEqual({ Operation: 'listPots' });
  });

  test('of a body', () => {
    expect(entry('PATCH /pots').examples[0].code).toMatch(/'\{\s+"name": "Urn"\s+\}'$/);
    expect(entry('POST /pots').examples[0].code).toMatch(/\.test\/pots' \\\n {2}--form 'photos=@file'$/);
  });
});
