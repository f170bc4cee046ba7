import { type Context, Hono } from 'hono';
import { Registry } from '../execution/registry.ts';
import { defaultLimits, type Limits } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { readJson } from './input.ts';
import { openApiDocument } from './openapi.ts';
import { allowOrigins } from './origins.ts';
import { apiPage } from './page.ts';
import { RateLimiter } from './rate-limiter.ts';
import { handlerOf, type Route } from './route.ts';
import { routeGroups } from './routes.ts';

export interface SchedulerOptions {
  limits?: Partial<Limits>;
  /** The origins whose pages may call it, or `*`. By default, pages served from this machine. */
  origins?: readonly string[];
  /** Real time in milliseconds, for the rate limit and for expiry. */
  clock?: () => number;
  /** Hears of a fault in the scheduler itself. The client gets a 500 with no detail. */
  onError?: (error: Error) => void;
}

export interface Caller {
  /** Who is asking, such as an IP address. The limits on a client apply only to requests that name one. */
  client?: string | undefined;
}

export interface Scheduler {
  fetch(request: Request, caller?: Caller): Promise<Response>;
}

type Environment = { Bindings: Caller };

/** The scheduler as a Fetch-API app: serve it over HTTP, or call it directly. */
export function createScheduler(options: SchedulerOptions = {}): Scheduler {
  const { origins, clock = () => performance.now(), onError = console.error } = options;
  const limits = { ...defaultLimits, ...options.limits };
  const registry = new Registry(limits, clock);
  const rateLimiter = new RateLimiter(limits.requestsPerSecond, clock);

  async function answer(route: Route, context: Context<Environment>): Promise<Response> {
    const handle = handlerOf(route, context.req.param(), registry, context.env.client);
    const reply = handle(route.body && (await readJson(context.req.raw, limits.bodyBytes)));
    return route.reply ? context.json(reply as object) : context.body(null, 200);
  }

  const app = new Hono<Environment>();
  app.use(allowOrigins(origins), (context, next) => {
    if (context.env.client !== undefined) rateLimiter.admit(context.env.client);
    return next();
  });
  const routes = routeGroups.flatMap((group) => group.routes);
  for (const route of routes)
    app.on(route.method, toPattern(route.path), (context) => answer(route, context));
  for (const path of new Set(routes.map((route) => route.path))) {
    const methods = routes.filter((route) => route.path === path).map(({ method }) => method.toUpperCase());
    const allowed = methods.join(', ');
    app.all(toPattern(path), ({ req }) => {
      throw new Refusal(405, `${path} takes ${allowed}, not ${req.method}.`, { Allow: allowed });
    });
  }
  app.get('/v3/api-docs', (context) => context.json(openApiDocument()));
  app.get('/swagger-ui.html', (context) => context.html(apiPage()));
  app.get('/', (context) => context.redirect('swagger-ui.html'));
  app.notFound((context) => context.json({ error: 'There is no such route. /v3/api-docs lists them.' }, 404));
  app.onError((error, context) => {
    if (error instanceof Refusal) return context.json({ error: error.message }, error.status, error.headers);
    onError(error);
    return context.json({ error: 'The scheduler failed on this request.' }, 500);
  });

  return { fetch: async (request, caller) => app.fetch(request, caller ?? {}) };
}

function toPattern(path: string): string {
  return path.replace(/\{(\w+)\}/g, ':$1');
}
