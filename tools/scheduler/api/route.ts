import type * as z from 'zod';
import type { Execution } from '../execution/execution.ts';
import type { Registry } from '../execution/registry.ts';
import { validate } from './input.ts';
import { pathParameters } from './schemas.ts';

export interface Call<Body> {
  /** Already validated. */
  body: Body;
  registry: Registry;
  client: string | undefined;
  /** The path's `{execution}`. */
  name: string;
  /** The path's `{id}`. */
  id: number;
  /** The execution of that name. An unknown one is refused. */
  execution(): Execution;
}

/** The one declaration of a route: routing, validation and the OpenAPI document all read it. */
export interface Route<Body = unknown, Reply = unknown> {
  operationId: string;
  method: 'get' | 'post' | 'put' | 'delete';
  /** With parameters in braces, as OpenAPI writes them. */
  path: string;
  summary: string;
  description?: string;
  body?: z.ZodType<Body>;
  reply?: z.ZodType<Reply>;
  /** When the route answers 404. */
  notFound?: string;
  handle(call: Call<Body>): NoInfer<Reply>;
}

/** Types a handler from the route's schemas. */
export function route<Body = undefined, Reply = void>(declaration: Route<Body, Reply>): Route {
  return declaration;
}

export function parameterNames({ path }: Route): ('execution' | 'id')[] {
  return (['execution', 'id'] as const).filter((name) => path.includes(`{${name}}`));
}

/** Checks a path's parameters, and gives the function that checks a body and answers it. */
export function handlerOf(
  route: Route,
  parameters: Record<string, string | undefined>,
  registry: Registry,
  client?: string,
): (body: unknown) => unknown {
  for (const key of parameterNames(route)) validate(pathParameters[key], parameters[key], `path's ${key}`);
  const name = parameters.execution ?? '';
  return (body) =>
    route.handle({
      body: route.body && validate(route.body, body, 'body'),
      registry,
      client,
      name,
      id: Number(parameters.id),
      execution: () => registry.get(name),
    });
}
