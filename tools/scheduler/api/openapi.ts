import * as z from 'zod';
import { parameterNames, type Route } from './route.ts';
import { routeGroups } from './routes.ts';
import { errorReply, namedSchemas, pathParameters } from './schemas.ts';

type JsonObject = Record<string, unknown>;

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  tags: { name: string; description: string }[];
  paths: Record<string, Record<string, JsonObject>>;
  components: { schemas: Record<string, JsonObject> };
}

const apiInfo: OpenApiDocument['info'] = {
  title: 'Common Workflow Scheduler demo',
  version: '1',
  description: 'A workflow-aware scheduler in front of a simulated cluster. It runs no user code.',
};

const uri = (id: string): string => `#/components/schemas/${id}`;

const conversion = {
  io: 'input',
  // Zod bounds every integer by what a double can hold, which tells the reader nothing.
  override: ({ jsonSchema }: { jsonSchema: JsonObject }): void => {
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  },
} as const;

function embedded({ $schema: _dialect, $id: _id, ...schema }: JsonObject): JsonObject {
  return schema;
}

function toJsonSchema(schema: z.core.$ZodType): JsonObject {
  const id = namedSchemas.get(schema)?.id;
  if (id) return { $ref: uri(id) };
  if (schema instanceof z.ZodArray) return { type: 'array', items: toJsonSchema(schema.element) };
  return embedded(z.toJSONSchema(schema, conversion));
}

function jsonContent(schema: z.ZodType): JsonObject {
  return { content: { 'application/json': { schema: toJsonSchema(schema) } } };
}

function describeOperation(route: Route, tag: string): JsonObject {
  const { operationId, summary, description, body, reply, notFound } = route;
  const refusal = (when: string): JsonObject => ({ description: when, ...jsonContent(errorReply) });
  const parameters = parameterNames(route).map((name) => {
    const { description, ...schema } = toJsonSchema(pathParameters[name]);
    return { name, in: 'path', required: true, description, schema };
  });
  return {
    operationId,
    tags: [tag],
    summary,
    ...(description && { description }),
    parameters,
    ...(body && { requestBody: { required: true, ...jsonContent(body) } }),
    responses: {
      200: { description: 'Done.', ...(reply && jsonContent(reply)) },
      ...(parameters.length > 0 && {
        400: refusal('The request is invalid, or does not suit the execution.'),
      }),
      ...(notFound && { 404: refusal(notFound) }),
      ...(body && { 413: refusal('The body is too large.') }),
      429: refusal('A limit was reached. `Retry-After` says when to try again.'),
    },
  };
}

/** The scheduler's API in OpenAPI 3.1, made from the same declarations that validate its requests. */
export function openApiDocument(): OpenApiDocument {
  const paths: OpenApiDocument['paths'] = {};
  for (const { name, routes } of routeGroups) {
    for (const route of routes) {
      paths[route.path] = { ...paths[route.path], [route.method]: describeOperation(route, name) };
    }
  }
  const named = Object.entries(z.toJSONSchema(namedSchemas, { ...conversion, uri }).schemas);
  return {
    openapi: '3.1.0',
    info: apiInfo,
    tags: routeGroups.map(({ name, description }) => ({ name, description })),
    paths,
    components: { schemas: Object.fromEntries(named.map(([id, schema]) => [id, embedded(schema)])) },
  };
}
