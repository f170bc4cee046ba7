import { expect, test } from 'vitest';
import { read } from './support.ts';

const swagger = `swagger: "2.0"
info: {title: Locks, version: "1"}
host: locks.example.org
basePath: /v2
schemes: [http]
produces: [application/json]
security: [{login: []}]
securityDefinitions:
  login: {type: basic}
  app: {type: oauth2, flow: accessCode, tokenUrl: "https://example.org/token", scopes: {open: Opens a gate}}
parameters:
  ids: {in: query, name: ids, required: true, type: array, items: {type: integer}, x-example: [1, 2]}
paths:
  /gates/{id}:
    parameters: [{in: path, name: id, type: integer, minimum: 1}]
    put:
      parameters: [{$ref: "#/parameters/ids"}, {$ref: "parts/body.yaml"}]
      responses:
        "200":
          description: Done
          schema: {$ref: "#/definitions/Gate"}
          headers: {X-Level: {type: number}}
          examples: {application/json: {width: 4}}
    post:
      parameters:
        - {in: formData, name: plan, type: file, required: true}
        - {in: formData, name: note, type: string, description: Why.}
      responses: {"200": {description: A copy, schema: {type: file}}, "404": {$ref: "#/responses/Gone"}}
responses:
  Gone: {description: No such gate}
definitions:
  Gate: {properties: {width: {type: integer}}}
`;
const parts = {
  'parts/body.yaml': '{in: body, name: gate, required: true, schema: {$ref: "change.yaml"}}',
  'parts/change.yaml': '{required: [open], properties: {open: {type: boolean}}}',
};
const { entry, names, diagnostics } = read({ 'api.yaml': swagger, ...parts });

test('Swagger 2.0 gives operations, schemes and definitions, with no complaint', () => {
  expect(diagnostics).toEqual([]);
  expect(names).toEqual(expect.arrayContaining(['login', 'PUT /gates/{id}', 'Gate.width', 'change.open']));
  expect(entry('app').lists.Flows.authorizationCode.lists.Scopes.open.description).toBe('Opens a gate');
});

test('its parameters, body and replies are those of OpenAPI 3', () => {
  const { lists, examples } = entry('PUT /gates/{id}');
  expect(lists['Path parameters'].id).toMatchObject({
    type: 'integer',
    required: true,
    facts: { Minimum: '1' },
  });
  expect(lists['Request body']['']).toMatchObject({ type: 'change in application/json', required: true });
  expect(lists.Replies[200].type).toBe('Gate in application/json');
  expect(lists.Replies[200].lists.Headers['X-Level'].type).toBe('number');
  expect(lists.Replies[200].examples[0].code).toContain('"width"');
  expect(examples[0].code).toMatch(/'http:\/\/locks.example.org\/v2\/gates\/1\?ids=1%2C2'.*--user.*"open"/s);
});

test('form fields make one body, which can carry a file', () => {
  const { lists, examples } = entry('POST /gates/{id}');
  expect(lists['Request body'][''].lists.Properties).toMatchObject({
    plan: { type: 'string', required: true },
    note: { description: 'Why.' },
  });
  expect(lists.Replies[404].description).toBe('No such gate');
  expect(examples[0].code).toContain("--form 'plan=@file'");
});

test('a mistake is reported at its place in the Swagger file', () => {
  const wrong = read({
    'api.yaml': swagger.replace('type: integer, minimum', 'type: int, minimum'),
    ...parts,
  });
  expect(wrong.diagnostics[0]).toMatchObject({ ruleId: 'schema-unknown-type', line: 15 });
  expect(wrong.diagnostics[0].reason).toContain('/paths/~1gates~1{id}/parameters/0/type');
});
